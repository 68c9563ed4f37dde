/* Indexes each judgment's rules by the form, or the token sort, of the subject. */
#include "base/memory.h"
#include "language/load/loader.h"
#include "language/rule_parts.h"

/* For a subject with no one form. The key is a token's sort, or else stands for a form. */
static bool could_match(const Grammar *grammar, const Pattern *subject, size_t key) {
    if (subject->kind == PATTERN_CONSTANT)
        return subject->constant->sort == key;
    size_t sort = key < MAX_SORTS ? key : grammar->forms.items[key - MAX_SORTS - 1]->sort->id;
    return !pattern_is_metavariable(subject) || sort_includes(sort_widened(subject->sort), sort);
}

static void index_judgment(Language *language, Judgment *judgment) {
    static const Rule *none[] = {NULL};
    Arena *arena = &language->arena;
    size_t keys = MAX_SORTS + 1 + language->grammar.forms.count;
    RuleVector *found = memory_zeroed(keys, sizeof *found);
    for (size_t i = 0; i < judgment->rules.count; i++) {
        const Rule *rule = judgment->rules.items[i];
        const Pattern *subject = rule_subject(rule);
        const Form *form = pattern_form(subject);
        ARENA_PUSH(arena, found[MAX_SORTS], rule);
        if (form)
            ARENA_PUSH(arena, found[MAX_SORTS + 1 + form->id], rule);
        for (size_t key = 0; !form && key < keys; key++)
            if (key != MAX_SORTS && could_match(&language->grammar, subject, key))
                ARENA_PUSH(arena, found[key], rule);
    }
    judgment->candidates = ARENA_ARRAY(arena, const Rule **, keys);
    for (size_t key = 0; key < keys; key++) {
        if (found[key].count)
            ARENA_PUSH(arena, found[key], NULL);
        judgment->candidates[key] = found[key].count ? found[key].items : none;
    }
    free(found);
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
                !premise_is(premise, CONDITION_WRITES | CONDITION_CHOOSES);
    }
    return leaf;
}

void index_rules(Language *language) {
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
        index_judgment(language, judgment);
    }
    mark_searched(language);
}
