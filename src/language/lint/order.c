/* Compares rules as they are written. A comparison that cannot tell says no, so it never alarms. */
#include "language/lint/lint.h"

typedef struct {
    const Grammar *grammar;
    Map bound; /* from a metavariable's Name to the term that it stands for */
    bool took_sequence;
} Instance;

static bool same_inputs(const Judgment *judgment, const Term *a, const Term *b) {
    for (size_t i = 0; i < a->count; i++)
        if (!judgment_is_output(judgment, i) && !written_same(a->args[i], b->args[i]))
            return false;
    return true;
}

static bool admits(const Instance *instance, const Term *meta, const Term *term) {
    return sort_includes(instance->grammar->sorts.items[meta->sort], term->sort);
}

/* Whether the list is one sequence of a metavariable, from 1, which matches any list. */
static bool is_any_list(const Term *list) {
    if (list->count != 3 || list->args[0]->kind != TERM_META ||
        list->args[1]->kind != TERM_ELLIPSIS)
        return false;
    const char *index = strrchr(list->args[0]->name->text, '_');
    return index && strcmp(index, "_1") == 0;
}

static bool has_ellipsis(const Term *list) {
    for (size_t i = 0; i < list->count; i++)
        if (list->args[i]->kind == TERM_ELLIPSIS)
            return true;
    return false;
}

/* A second sequence may be tied to the first by its length, so only one is followed. */
static bool covers_sequence(Instance *instance, const Term *general, const Term *list) {
    if (instance->took_sequence)
        return false;
    instance->took_sequence = true;
    if (!is_any_list(general))
        return written_same(general, list);
    for (size_t i = 0; i < list->count; i++)
        if (list->args[i]->kind != TERM_ELLIPSIS &&
            !admits(instance, general->args[0], term_meaning(list->args[i])))
            return false;
    return true;
}

/* Whether `general` matches whatever `special` does. */
static bool covers(Instance *instance, const Term *general, const Term *special) {
    general = term_meaning(general);
    special = term_meaning(special);
    if (general->kind == TERM_UNKNOWN)
        return true;
    if (general->kind == TERM_META) {
        const Term *earlier = map_get(&instance->bound, general->name);
        map_put(&instance->bound, general->name, special);
        return earlier ? written_same(earlier, special)
                       : special->kind != TERM_ELLIPSIS && admits(instance, general, special);
    }
    if (general->kind == TERM_LIST && has_ellipsis(general))
        return covers_sequence(instance, general, special);
    bool covered = written_alike(general, special);
    for (size_t i = 0; covered && term_has_arguments(general) && i < general->count; i++)
        covered = covers(instance, general->args[i], special->args[i]);
    return covered;
}

static bool covers_inputs(const Grammar *grammar, const Rule *general, const Rule *special) {
    Instance instance = {.grammar = grammar};
    bool covered = true;
    for (size_t i = 0; covered && i < general->written_conclusion->count; i++)
        covered = judgment_is_output(general->judgment, i) ||
                  covers(&instance, general->written_conclusion->args[i],
                         special->written_conclusion->args[i]);
    map_free(&instance.bound);
    return covered;
}

static bool has_premise(const Rule *rule, const Premise *like) {
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        if (strcmp(premise->text, like->text) == 0 &&
            strcmp(premise->range_text ? premise->range_text : "",
                   like->range_text ? like->range_text : "") == 0)
            return true;
    }
    return false;
}

static bool hides(const Grammar *grammar, const Rule *earlier, const Rule *later) {
    if (earlier->judgment != later->judgment)
        return false;
    if (earlier->premise_count == 0)
        return covers_inputs(grammar, earlier, later);
    bool hidden =
        same_inputs(later->judgment, earlier->written_conclusion, later->written_conclusion);
    for (size_t i = 0; hidden && i < earlier->premise_count; i++)
        hidden = has_premise(later, &earlier->premises[i]);
    return hidden;
}

static void check_hidden(const Language *language, size_t index, Diagnostics *diagnostics) {
    const Rule *rule = language->rules.items[index];
    for (size_t i = 0; i < index; i++) {
        const Rule *earlier = language->rules.items[i];
        if (!hides(&language->grammar, earlier, rule))
            continue;
        bool may_be_claimed = rule->judgment->outputs && !judgment_is_side(rule->judgment) &&
                              rule->judgment->stage == STAGE_TYPING;
        diagnostics_add(diagnostics, SEVERITY_WARNING, rule->place,
                        "the rule %s %s: %s comes first, and holds whenever it would", rule->name,
                        may_be_claimed ? "applies only where a statement claims its result"
                                       : "can never apply",
                        earlier->name);
        if (earlier->inherited && !rule->inherited)
            diagnostics_help(diagnostics, "to replace the inherited rule, name this one %s",
                             earlier->name);
        else
            diagnostics_help(diagnostics,
                             "rules are chosen by their inputs alone; put the more special one "
                             "before that on line %zu",
                             place_position(earlier->place).line);
        return;
    }
}

void lint_order(const Language *language, size_t rule, Diagnostics *diagnostics) {
    const Rule *own = language->rules.items[rule];
    if (own->judgment->searched) /* a search tries every rule, and does not loop */
        return;
    check_hidden(language, rule, diagnostics);
    for (size_t i = 0; i < own->premise_count; i++) {
        const Premise *premise = &own->premises[i];
        if (premise->implied || premise->judgment != own->judgment ||
            !same_inputs(own->judgment, premise->written, own->written_conclusion))
            continue;
        diagnostics_add(diagnostics, SEVERITY_WARNING, premise->place,
                        "this premise repeats the conclusion of %s, so the rule can loop for ever",
                        own->name);
        diagnostics_help(diagnostics, "a premise should be about a part of the conclusion's input, "
                                      "or the rule `declarative`");
    }
}
