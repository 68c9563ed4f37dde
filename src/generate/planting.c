/* A failing program is a derivation in which exactly one use of one premise is made false, and all
 * the others hold. So it has one error, and mending that premise mends the program. */
#include "generate/blemishes.h"
#include "generate/choices.h"
#include "logic/match.h"

enum { PLANTING_PERCENT = 60, MISCOUNT_PERCENT = 65, MOST_ELEMENTS = 8 };

bool plant_here(DraftSearch *search, const Premise *premise) {
    if (search->planted || premise != search->fault)
        return false;
    search->planted = random_chance(&search->random, PLANTING_PERCENT);
    return search->planted;
}

bool plant_in_condition(DraftSearch *search, const RuleUse *use, const Premise *premise) {
    Store *store = search_store(search);
    if (premise->kind == PREMISE_SAME)
        return true;
    Term *term = build_argument(search, use, premise, premise->kind == PREMISE_LOOKUP);
    if (!term)
        return false;
    if (premise->kind == PREMISE_DISTINCT)
        return term->count > 1 &&
               unify(store, term->args[0], term->args[term->count - 1]) == FAULT_NONE;
    /* The name is left unknown, and so becomes one that the draft has not used. */
    return term_meaning(term)->kind == TERM_UNKNOWN;
}

/* The type with one element more or fewer in its sequence; NULL if it has none. */
static Term *miscounted(DraftSearch *search, const Term *type) {
    Arena *heap = &search_store(search)->heap;
    for (size_t i = 0; type->kind == TERM_NODE && i < type->count; i++) {
        const Term *list = type->args[i];
        if (list->kind != TERM_LIST || list->count >= MOST_ELEMENTS)
            continue;
        Term *elements[MOST_ELEMENTS];
        memcpy(elements, list->args, list->count * sizeof(Term *));
        elements[list->count] = term_unknown(heap, form_argument(type->form, i)->sort->id);
        Term *other = term_node(heap, type->form, type->args);
        other->args[i] =
            term_list(heap, elements, list->count > 1 ? list->count - 1 : list->count + 1);
        return term_seal(other);
    }
    return NULL;
}

static bool is_near_miss(const DraftSearch *search, size_t node, const Term *needed,
                         const Term *found) {
    const DraftGoal *goal = &node_at(search, node)->goal;
    /* Were the result taken apart in turn, it would look like a second error. */
    if (goal->purpose == PURPOSE_PRINCIPAL)
        return node_at(search, goal->parent)->goal.purpose != PURPOSE_PRINCIPAL &&
               node_is_leaf(search, node) &&
               (node_at(search, node)->name || node_at(search, node)->primitive);
    if (needed->count != 0)
        return found->count == 0 || found->form == needed->form;
    return found->count == 0 || node_at(search, node)->name;
}

bool decoy_for(DraftSearch *search, const DraftGoal *goal, Decoy *decoy) {
    Arena *heap = &search_store(search)->heap;
    Term *needed = goal_type(goal);
    if (needed->kind == TERM_UNKNOWN && !fill_unknowns(search, needed))
        return false;
    *decoy = (Decoy){.goal = *goal, .needed = term_meaning(needed), .node = search->nodes.count};
    Term *other = NULL;
    if (goal->purpose == PURPOSE_PRINCIPAL && random_chance(&search->random, MISCOUNT_PERCENT))
        other = miscounted(search, decoy->needed);
    decoy->miscounts = other != NULL;
    size_t result = (size_t)goal->judgment->result;
    decoy->goal.statement = term_node(heap, goal->statement->form, goal->statement->args);
    decoy->goal.statement->args[result] =
        other ? other : term_unknown(heap, form_argument(goal->judgment->form, result)->sort->id);
    return true;
}

bool decoy_misses(DraftSearch *search, const Decoy *decoy) {
    Term *found = goal_type(&decoy->goal);
    if (found->kind == TERM_UNKNOWN && !fill_unknowns(search, found))
        return false;
    /* Another type of the same form would be at odds with the later premises too. */
    if (decoy->goal.purpose == PURPOSE_PRINCIPAL && !decoy->miscounts &&
        term_meaning(found)->form == decoy->needed->form)
        return false;
    return !unifiable(search_store(search), decoy->needed, found) &&
           (is_near_miss(search, decoy->node, decoy->needed, term_meaning(found)) ||
            tolerates(search, BLEMISH_WILD_ERROR));
}
