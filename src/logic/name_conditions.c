/* The side conditions about bound and free names. */
#include "logic/conditions.h"
#include "logic/match.h"
#include "term/environment.h"

Fault check_not_free(ConditionCheck *check) {
    if (check_input(check, 0)->kind != TERM_TOKEN)
        return FAULT_UNDETERMINED;
    /* The implied one looks again at what matching has seen, which only unknowns can change. */
    if (check->premise->implied && !(check_input(check, 1)->flags & TERM_HAS_VARIABLE))
        return FAULT_NONE;
    Rewriter rewriter = store_rewriter(check->store);
    bool is_free = binder_is_free(&rewriter, check->args[0], check->args[1]);
    Fault fault = store_account(check->store, &rewriter);
    return is_free ? FAULT_CONDITION : fault;
}

Fault check_substitute(ConditionCheck *check) {
    Rewriter rewriter = store_rewriter(check->store);
    Term *result = substitution_apply(&rewriter, check->args[0]);
    Fault fault = store_account(check->store, &rewriter);
    check->args[1] = fault == FAULT_NONE ? result : NULL;
    return fault;
}

/* A name is fresh if the conclusion's inputs do not use it freely, as a key or otherwise. */
static Fault check_given_name(const ConditionCheck *check, const Term *name, Term *const *inputs,
                              size_t count) {
    Rewriter rewriter = store_rewriter(check->store);
    bool is_used = false;
    for (size_t i = 0; !is_used && i < count; i++) {
        const Term *input = term_meaning(inputs[i]);
        is_used = (input->kind == TERM_ENVIRONMENT && environment_find(input, name->name)) ||
                  binder_is_free(&rewriter, name, input);
    }
    Fault fault = store_account(check->store, &rewriter);
    return is_used ? FAULT_CONDITION : fault;
}

/* One that is made up differs too from those made so far, which the trail holds. */
static Term *make_name(const ConditionCheck *check, const Sort *sort, Term *const *inputs,
                       size_t count) {
    Store *store = check->store;
    Map taken = {0};
    for (size_t i = 0; i < count; i++)
        names_take(&taken, inputs[i]);
    for (size_t i = 0; i < store->trail.count; i++) {
        const Term *solution = store->trail.items[i].solution;
        if (solution && solution->kind == TERM_TOKEN)
            map_add(&taken, solution->name);
    }
    Rewriter rewriter = store_rewriter(store);
    Term *name = name_fresh(&rewriter, sort, &taken);
    store->work += (taken.count + store->trail.count + rewriter.visits) / VISITS_PER_STEP;
    store_solve(store, term_unknown(&store->heap, sort->id), name);
    map_free(&taken);
    return name;
}

Fault check_fresh(ConditionCheck *check) {
    const Rule *rule = check->premise->rule;
    Term *inputs[MAX_JUDGMENT_ARITY];
    size_t count = 0;
    for (size_t i = 0; rule && i < rule->conclusion->count; i++) {
        if (judgment_is_output(rule->judgment, i))
            continue;
        inputs[count] = pattern_build(rule->conclusion->children[i], check->bindings);
        if (!inputs[count++])
            return FAULT_UNDETERMINED;
    }
    check->choice = NO_MORE_CHOICES;
    const Pattern *pattern = check->premise->pattern->children[0];
    const Term *name = pattern_build(pattern, check->bindings);
    if (name && term_meaning(name)->kind == TERM_TOKEN)
        return check_given_name(check, check->args[0] = term_meaning(name), inputs, count);
    if (!name || check->premise->negated)
        return FAULT_UNDETERMINED;
    check->args[0] = make_name(check, pattern->sort, inputs, count);
    return match(check->store, pattern, check->args[0], check->bindings);
}
