#include "verify/step/offers.h"

#include "derive/condition.h"
#include "derive/search/search.h"
#include "logic/match.h"
#include "logic/scheme.h"

static bool has_open_input(const Trial *trial, const Premise *premise) {
    bool denies = premise->negated || premise_is(premise, CONDITION_DENIES);
    for (size_t i = 0; i < premise->pattern->count; i++)
        if ((denies || !((premise->outputs >> i) & 1U)) &&
            !trial_binds(trial, premise->pattern->children[i], true))
            return true;
    return false;
}

bool decide_is_early(const Trial *trial, Cursor at, bool others_wait) {
    cursor_bind(at, trial->bindings.slots);
    /* What a line says of a scheme counts, since it may quantify less than it could. */
    if (premise_is(at.premise, CONDITION_CHOOSES) ||
        (at.premise->kind == PREMISE_GENERALIZE && trial->mode == TRIAL_THOROUGH))
        return !trial_binds(trial, at.premise->pattern, true) || at.premise->kind == PREMISE_FRESH;
    return (others_wait || trial->mode == TRIAL_THOROUGH || trial->rule->declarative) &&
           has_open_input(trial, at.premise);
}

/* Whether what a `?` hides could change the answer. Where the engine has derived all that is
 * hidden, only an input that is wholly unknown could. */
static bool is_undecidable(const Trial *trial, const Premise *premise) {
    if (!trial->is_vague)
        return false;
    Term *args[MAX_JUDGMENT_ARITY] = {NULL};
    if (!premise_build_inputs(premise, &trial->bindings, args))
        return true;
    if (premise->kind == PREMISE_SPLIT && trial_binds(trial, premise->pattern, false))
        return !trial_binds(trial, premise->pattern->children[1], true);
    bool by_name = premise_is(premise, CONDITION_BY_NAME | CONDITION_CHOOSES);
    for (size_t i = 0; i < premise->pattern->count; i++) {
        const Term *input = args[i] ? term_resolve(args[i]) : NULL;
        if (input && trial->derives
                ? input->kind == TERM_UNKNOWN && (premise->judgment || !premise->outputs)
                : input && (input->kind == TERM_ENVIRONMENT ? !by_name && trial->step->has_hole
                                                            : !term_is_closed(input)))
            return true;
    }
    return !trial->derives && (premise_is(premise, CONDITION_DENIES) || premise->negated) &&
           has_open_input(trial, premise);
}

/* A search may find another output first than the one that the step has fixed. */
static bool holds_as_claimed(Trial *trial, const Premise *premise) {
    Term *args[MAX_JUDGMENT_ARITY];
    if (!premise->judgment->searched || !trial_binds(trial, premise->pattern, true))
        return false;
    for (size_t i = 0; i < premise->pattern->count; i++)
        args[i] = pattern_build(premise->pattern->children[i], &trial->bindings);
    return search_decide(trial->meter->engine, premise->judgment, args) == SEARCH_FOUND;
}

static Fault derive_condition(Trial *trial, const Premise *premise, Term **args) {
    Store *store = trial_store(trial);
    if (!premise_build_inputs(premise, &trial->bindings, args))
        return FAULT_UNDETERMINED;
    size_t mark = store_mark(store);
    const Derivation *derived = meter_derive(trial->meter, premise->judgment, args);
    bool holds = derived && derived->holds;
    bool fits = holds && match_possible(store, premise->pattern, derived->statement->args,
                                        premise->outputs, &trial->bindings);
    if (holds && !fits && holds_as_claimed(trial, premise))
        return holds_if(!premise->negated);
    if (premise->negated || !holds) {
        store_undo(store, mark);
        return holds_if(premise->negated && derived && !fits);
    }
    memcpy(args, derived->statement->args, premise->pattern->count * sizeof(Term *));
    return match_arguments(store, premise->pattern, args, premise->outputs, &trial->bindings);
}

/* Whether the premise's scheme is `fullest` with some of its variables left free. */
static bool quantifies_fewer(Trial *trial, const Premise *premise, const Term *fullest) {
    Store *store = trial_store(trial);
    const Term *written = pattern_build(premise->pattern->children[2], &trial->bindings);
    if (!written || !fullest || !term_is_scheme(store, fullest))
        return false;
    Rewriter rewriter = store_rewriter(store);
    rewriter.quantifies_unknowns = true;
    TermVector variables = {0};
    for (size_t i = 0; i < fullest->args[0]->count; i++)
        if (!binder_is_free(&rewriter, fullest->args[0]->args[i], written))
            ARENA_PUSH(trial_scratch(trial), variables, fullest->args[0]->args[i]);
    store_account(store, &rewriter);
    Term *args[] = {term_list(&store->heap, variables.items, variables.count), fullest->args[1]};
    return unify(store, variables.count ? term_node(&store->heap, fullest->form, args) : args[1],
                 written) == FAULT_NONE;
}

static Fault check_condition(Trial *trial, const Premise *premise, Term **args, size_t *way) {
    /* An environment that is hidden is the sum of its parts. */
    if (premise->kind == PREMISE_SPLIT && trial->is_vague &&
        !trial_binds(trial, premise->pattern->children[0], true)) {
        *way = NO_WAY;
        const Term *whole = pattern_build(premise->pattern->children[1], &trial->bindings);
        return whole ? match(trial_store(trial), premise->pattern->children[0], whole,
                             &trial->bindings)
                     : FAULT_UNDETERMINED;
    }
    Fault fault = condition_choose(trial->meter->engine, premise, &trial->bindings, args, way);
    bool is_excused = fault != FAULT_NONE && fault != FAULT_UNDETERMINED && !premise->negated &&
                      premise->kind == PREMISE_GENERALIZE &&
                      quantifies_fewer(trial, premise, args[2]);
    return is_excused ? FAULT_NONE : fault;
}

Taking decide(Trial *trial, Cursor at, size_t *way) {
    const Premise *premise = at.premise;
    cursor_bind(at, trial->bindings.slots);
    Flaw flaw = {FLAW_CONDITION, at, .fault = FAULT_UNDETERMINED};
    if (!is_undecidable(trial, premise))
        flaw.fault = premise->judgment ? derive_condition(trial, premise, flaw.found)
                                       : check_condition(trial, premise, flaw.found, way);
    if (premise->judgment || flaw.fault != FAULT_NONE)
        *way = NO_WAY;
    if (flaw.fault == FAULT_UNDETERMINED)
        return PUT_OFF;
    ARENA_PUSH(trial_scratch(trial), trial->decided, at);
    return flaw.fault == FAULT_NONE ? TAKEN : trial_refuse(trial, flaw);
}

static bool states(Trial *trial, const WrittenStep *line, Cursor at) {
    const Premise *premise = at.premise;
    Store *store = trial_store(trial);
    store->work++;
    if (line->judgment != premise->judgment || line->negated != premise->negated ||
        premise->implied || (line->built_in && line->built_in->kind != premise->kind))
        return false;
    Term *args[MAX_JUDGMENT_ARITY];
    memcpy(args, line->statement->args, line->statement->count * sizeof(Term *));
    /* A primitive may be quoted with its general type. */
    if (premise->kind == PREMISE_PRIMITIVE)
        args[1] = scheme_refresh(store, args[1]);
    cursor_bind(at, trial->bindings.slots);
    if (trial->is_vague)
        return trial_excuses(trial,
                             match_arguments(store, premise->pattern, args, ~0U, &trial->bindings));
    return match_possible(store, premise->pattern, args, ~0U, &trial->bindings);
}

/* A side condition that is false has a ruling of its own, and counts for nothing here.
 */
const WrittenStep *decide_extra_line(Trial *trial) {
    bool *stated = ARENA_ARRAY(trial_scratch(trial), bool, trial->decided.count);
    size_t first = 0;
    for (const WrittenStep *each = trial->step->first_premise; each; each = each->next_premise) {
        const WrittenStep *line = written_original(each);
        if (line->kind != WRITTEN_CONDITION || line->ruling == RULING_WRONG)
            continue;
        while (first < trial->decided.count && stated[first])
            first++;
        size_t i = first;
        while (i < trial->decided.count &&
               (stated[i] || !states(trial, line, trial->decided.items[i])))
            i++;
        if (i == trial->decided.count || !meter_charge(trial->meter, 0))
            return line;
        stated[i] = true;
    }
    return NULL;
}
