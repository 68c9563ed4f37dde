#include "derive/loop.h"

#include "term/environment.h"

/* Inputs that two rules build alike differ only near the top, and shared premises stand close
 * together, so both searches can be short. */
enum { DEEPEST_COMPARED = 6, MOST_STEPS_SEARCHED = 8 };

void attempt_set_aside(Engine *engine, const Derivation *goal) {
    Store *store = &engine->store;
    Attempt *attempt = goal->latest;
    attempt->trail_count = store_mark(store) - goal->trail_mark;
    if (attempt->trail_count == 0)
        return;
    attempt->trail = arena_copy(&engine->scratch, store->trail.items + goal->trail_mark,
                                attempt->trail_count * sizeof *attempt->trail);
    store_undo(store, goal->trail_mark);
}

static bool same_input(const Term *a, const Term *b, size_t depth) {
    for (; a != b && a->kind == TERM_ENVIRONMENT && b->kind == TERM_ENVIRONMENT;
         a = link_parent(a), b = link_parent(b))
        if (a->count != b->count || !a->count || !depth || link_key(a)->name != link_key(b)->name ||
            !same_input(link_value(a), link_value(b), depth - 1))
            return false;
    if (a == b)
        return true;
    if (a->kind != b->kind || a->count != b->count || depth == 0)
        return false;
    if (a->kind == TERM_TOKEN)
        return a->name == b->name && a->span.start == b->span.start;
    bool same = term_has_arguments(a) && a->form == b->form && a->span.start == b->span.start;
    for (size_t i = 0; same && i < a->count; i++)
        same = same_input(a->args[i], b->args[i], depth - 1);
    return same;
}

static bool is_same_goal(const Step *step, const Judgment *judgment, Term *const *args) {
    const Derivation *derivation = step->derivation;
    if (!derivation || derivation->judgment != judgment || step->premise->negated)
        return false;
    for (size_t i = 0; i < judgment->form->arity; i++)
        if (args[i] && !same_input(args[i], derivation->statement->args[i], DEEPEST_COMPARED))
            return false;
    return true;
}

static Derivation *search(Store *store, const Derivation *goal, Attempt *earlier, const Step *step,
                          const Judgment *judgment, Term *const *args) {
    size_t solved = store_mark(store) - goal->trail_mark;
    for (size_t i = 0; step && i < MOST_STEPS_SEARCHED;
         step = step->next, i += step && step->derivation) {
        if (!is_same_goal(step, judgment, args) ||
            step->derivation->trail_mark != store_mark(store))
            continue;
        store->work += solved / VISITS_PER_STEP / VISITS_PER_STEP;
        if (solved && memcmp(earlier->trail, store->trail.items + goal->trail_mark,
                             solved * sizeof *earlier->trail) != 0)
            continue;
        size_t more = step->derivation->trail_end - step->derivation->trail_mark;
        if (more)
            store_redo(store, earlier->trail + solved, more);
        earlier->reusable = step->next;
        return step->derivation;
    }
    return NULL;
}

Derivation *reuse_derivation(Engine *engine, const Derivation *goal, const Judgment *judgment,
                             Term *const *args) {
    Derivation *found = NULL;
    for (Attempt *earlier = goal->latest->earlier; earlier && !found; earlier = earlier->earlier) {
        found = search(&engine->store, goal, earlier, earlier->reusable, judgment, args);
        if (!found)
            found = search(&engine->store, goal, earlier, earlier->steps, judgment, args);
    }
    return found;
}
