/* Indexes each judgment's rules by the form, or the token sort, of the subject. */
#include "language/load/loader.h"

/* `form` is NULL for a token of the sort. */
static bool could_match(const Pattern *subject, size_t sort, const Form *form) {
    if (subject->kind == PATTERN_NODE)
        return subject->form == form;
    if (subject->kind == PATTERN_CONSTANT && subject->constant->kind == TERM_NODE)
        return subject->constant->form == form;
    if (subject->kind == PATTERN_CONSTANT)
        return !form && subject->constant->sort == sort;
    if (subject->kind == PATTERN_META || subject->kind == PATTERN_MEMBER)
        return sort_includes(sort_widened(subject->sort), sort);
    return true;
}

static const Rule **candidates_for(Language *language, const Judgment *judgment, size_t key) {
    static const Rule *none[] = {NULL};
    const Form *form = key > MAX_SORTS ? language->grammar.forms.items[key - MAX_SORTS - 1] : NULL;
    VECTOR(const Rule *) found = {0};
    for (size_t i = 0; i < judgment->rules.count; i++) {
        const Rule *rule = judgment->rules.items[i];
        if (key == MAX_SORTS || could_match(rule->conclusion->children[judgment->subject],
                                            form ? form->sort->id : key, form))
            ARENA_PUSH(&language->arena, found, rule);
    }
    if (found.count == 0)
        return none;
    ARENA_PUSH(&language->arena, found, NULL);
    return found.items;
}

static bool needs_search(const Judgment *judgment) {
    bool needs = judgment->role == JUDGMENT_ASSUMED;
    for (size_t i = 0; i < judgment->rules.count; i++) {
        const Rule *rule = judgment->rules.items[i];
        needs |= rule->declarative;
        for (size_t j = 0; j < rule->premise_count; j++)
            needs |= rule->premises[j].judgment && rule->premises[j].judgment->searched;
    }
    return needs;
}

static void mark_searched(const Language *language) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < language->judgments.count; i++) {
            Judgment *judgment = language->judgments.items[i];
            if (!judgment->searched && needs_search(judgment))
                changed = judgment->searched = true;
        }
    }
}

static unsigned inputs_taking_any(const Rule *rule) {
    const Judgment *judgment = rule->judgment;
    unsigned inputs = 0;
    for (size_t i = 0; i < rule->conclusion->count; i++) {
        const Pattern *input = rule->conclusion->children[i];
        bool is_subject = (int)i == judgment->subject;
        if (judgment_is_output(judgment, i) ||
            (is_subject && input->kind == PATTERN_CONSTANT && input->constant->kind == TERM_NODE &&
             input->constant->count == 0))
            continue;
        if (input->kind != PATTERN_META || (input->narrows && (!is_subject || input->sort->within)))
            return 0;
        for (size_t j = 0; j < i; j++)
            if (((inputs >> j) & 1U) && rule->conclusion->children[j]->slot == input->slot)
                return 0;
        inputs |= 1U << i;
    }
    return inputs;
}

static bool is_leaf(const Rule *rule) {
    bool leaf = !rule->error && rule->scope.count <= MAX_LEAF_SLOTS;
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        leaf &= !premise->judgment && premise->range.slot == NO_SLOT &&
                premise->kind != PREMISE_WRITE && !premise_is(premise, CONDITION_CHOOSES);
    }
    return leaf;
}

void index_rules(Language *language) {
    size_t keys = MAX_SORTS + 1 + language->grammar.forms.count;
    for (size_t i = 0; i < language->rules.count; i++) {
        Rule *rule = language->rules.items[i];
        rule->id = i;
        rule->takes_any = inputs_taking_any(rule);
        rule->is_leaf = is_leaf(rule);
        language->declarative |= rule->declarative;
    }
    for (size_t i = 0; i < language->judgments.count; i++) {
        Judgment *judgment = language->judgments.items[i];
        for (size_t j = 0; j < language->rules.count; j++)
            if (language->rules.items[j]->judgment == judgment)
                ARENA_PUSH(&language->arena, judgment->rules, language->rules.items[j]);
        judgment->candidates = ARENA_ARRAY(&language->arena, const Rule **, keys);
        for (size_t key = 0; key < keys; key++)
            judgment->candidates[key] = candidates_for(language, judgment, key);
    }
    mark_searched(language);
}
