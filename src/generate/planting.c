/* A failing program is a derivation in which exactly one use of one premise is made false, and all
 * the others hold. So it has one error, and mending that premise mends the program. */
#include "generate/blemishes.h"
#include "generate/tree.h"
#include "logic/unify.h"

enum { PLANTING_PERCENT = 60, MISCOUNT_PERCENT = 65, MOST_ELEMENTS = 8 };

bool plant_here(Search *search, const Premise *premise) {
    if (search->planted || premise != search->fault.premise)
        return false;
    search->planted = random_chance(&search->random, PLANTING_PERCENT);
    return search->planted;
}

bool plant_in_condition(Search *search, const Use *use, const Premise *premise) {
    Store *store = search_store(search);
    if (premise->kind == PREMISE_SAME)
        return true;
    const Pattern *pattern = premise->pattern->children[premise->kind == PREMISE_LOOKUP];
    choose_lengths(search, use, pattern);
    Term *term = pattern_build(pattern, &use->bindings);
    if (!term)
        return false;
    if (premise->kind == PREMISE_DISTINCT)
        return term->count > 1 &&
               unify(store, term->args[0], term->args[term->count - 1]) == FAULT_NONE;
    /* The name is left unknown, and so becomes one that the draft has not used. */
    return term_meaning(term)->kind == TERM_UNKNOWN;
}

/* The type with one element more or fewer in its sequence; NULL if it has none. */
static Term *miscounted(Search *search, const Term *type) {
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

static bool is_near_miss(const Search *search, size_t node, const Term *needed, const Term *found) {
    const Goal *goal = &node_at(search, node)->goal;
    /* Were the result taken apart in turn, it would look like a second error. */
    if (goal->purpose == PURPOSE_PRINCIPAL)
        return node_at(search, goal->parent)->goal.purpose != PURPOSE_PRINCIPAL &&
               node_is_leaf(search, node) &&
               (node_at(search, node)->name || node_at(search, node)->primitive);
    if (needed->count != 0)
        return found->count == 0 || found->form == needed->form;
    return found->count == 0 || node_at(search, node)->name;
}

bool plant_in_goal(Search *search, const Goal *goal) {
    /* A helper is simply not consulted, and the engine tells whether it then fails. */
    if (!purpose_types_program(goal->purpose))
        return true;
    Store *store = search_store(search);
    Term *needed = goal_type(goal);
    if (needed->kind == TERM_UNKNOWN && !fill_unknowns(search, needed))
        return false;
    needed = term_meaning(needed);
    Term *other = NULL;
    if (goal->purpose == PURPOSE_PRINCIPAL && random_chance(&search->random, MISCOUNT_PERCENT))
        other = miscounted(search, needed);
    bool miscounts = other != NULL;
    Goal astray = *goal;
    size_t result = (size_t)goal->judgment->result;
    astray.statement = term_node(&store->heap, goal->statement->form, goal->statement->args);
    astray.statement->args[result] =
        miscounts
            ? other
            : term_unknown(&store->heap, form_argument(goal->judgment->form, result)->sort->id);
    size_t node = search->nodes.count;
    if (!search_solve(search, &astray))
        return false;
    Term *found = goal_type(&astray);
    if (found->kind == TERM_UNKNOWN && !fill_unknowns(search, found))
        return false;
    /* Another type of the same form would be at odds with the later premises too. */
    if (goal->purpose == PURPOSE_PRINCIPAL && !miscounts &&
        term_meaning(found)->form == needed->form)
        return false;
    return !unifiable(store, needed, found) &&
           (is_near_miss(search, node, needed, term_meaning(found)) ||
            tolerates(search, BLEMISH_WILD_ERROR));
}
