#include "derive/search/move.h"

#include "derive/condition.h"
#include "derive/search/search.h"
#include "logic/match.h"

Term *statement_with_unknowns(Store *store, const Judgment *judgment, Term *const *args) {
    Term *statement = term_node(&store->heap, judgment->form, args);
    for (size_t i = 0; i < statement->count; i++)
        if (!args[i])
            statement->args[i] =
                term_unknown(&store->heap, form_argument(judgment->form, i)->sort->id);
    statement->flags = TERM_INHERITED;
    return statement;
}

Slot *slots_copy(Engine *engine, const Rule *rule, const Slot *slots) {
    Slot *copy = arena_copy(&engine->scratch, slots, rule->scope.count * sizeof *slots);
    for (size_t i = 0; i < rule->scope.count; i++) {
        const Family *family = rule->scope.items[i].kind == SLOT_FAMILY ? slots[i].family : NULL;
        if (!family)
            continue;
        copy[i].family = arena_copy(&engine->scratch, family,
                                    sizeof *family + family->capacity * sizeof(Term *));
        engine->store.work += family->capacity / VISITS_PER_STEP / VISITS_PER_STEP;
    }
    return copy;
}

static bool is_negative(const Premise *premise) {
    return premise->negated || premise_is(premise, CONDITION_DENIES);
}

static void end_sequences(const Pattern *pattern, Slot *slots, size_t guess) {
    if (pattern->kind == PATTERN_SEQUENCE && !pattern->row && !slots[pattern->index.slot].successor)
        slots[pattern->index.slot].successor = guess;
    for (size_t i = 0; i < pattern->count; i++)
        end_sequences(pattern->children[i], slots, guess);
}

/* One input may fix the length that another needs, or rule the match out whatever that is. */
static Fault match_inputs(Store *store, const Rule *rule, const Term *goal, size_t guess,
                          const Bindings *bindings) {
    unsigned inputs = ~rule->judgment->outputs;
    Fault fault = match_arguments(store, rule->conclusion, goal->args, inputs, bindings);
    if (fault != FAULT_UNDETERMINED)
        return fault;
    for (size_t i = 0; i < goal->count; i++) {
        fault = match_arguments(store, rule->conclusion, goal->args, inputs & (1U << i), bindings);
        if (fault != FAULT_NONE && fault != FAULT_UNDETERMINED)
            return fault;
    }
    for (size_t i = 0; guess && i < goal->count; i++)
        if ((inputs >> i) & 1U)
            end_sequences(rule->conclusion->children[i], bindings->slots, guess);
    return match_arguments(store, rule->conclusion, goal->args, inputs, bindings);
}

Fault move_begin(Store *store, const Rule *rule, const Term *goal, size_t guess,
                 const Bindings *bindings) {
    unsigned outputs = rule->judgment->outputs;
    Fault fault = match_inputs(store, rule, goal, guess, bindings);
    /* In a negative premise, a metavariable that nothing has bound yet means "anything". */
    for (size_t i = 0; !rule->declarative && i < rule->premise_count; i++)
        if (is_negative(&rule->premises[i]))
            return fault;
    for (; fault == FAULT_NONE && outputs; outputs &= outputs - 1) {
        unsigned output = (unsigned)__builtin_ctz(outputs);
        const Term *claim = term_meaning(goal->args[output]);
        if (claim->kind != TERM_UNKNOWN && claim->kind != TERM_ENVIRONMENT)
            fault = match_arguments(store, rule->conclusion, goal->args, 1U << output, bindings);
        if (fault == FAULT_UNDETERMINED)
            fault = FAULT_NONE; /* it is compared when the rule concludes */
    }
    return fault;
}

static bool is_bound(const Pattern *pattern, const Bindings *bindings) {
    if (pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER) {
        Term **cell = bindings_cell(bindings, pattern);
        return cell && *cell;
    }
    bool bound = pattern->kind != PATTERN_SEQUENCE && pattern->kind != PATTERN_ENVIRONMENT;
    for (size_t i = 0; bound && i < pattern->count; i++)
        bound = is_bound(pattern->children[i], bindings);
    return bound;
}

Term *move_pose(Store *store, const Premise *premise, const Bindings *bindings) {
    Term *args[MAX_JUDGMENT_ARITY];
    if (!premise_build_inputs(premise, bindings, args))
        return NULL;
    for (size_t i = 0; i < premise->pattern->count; i++)
        if (!args[i] && is_bound(premise->pattern->children[i], bindings))
            args[i] = pattern_build(premise->pattern->children[i], bindings);
    return statement_with_unknowns(store, premise->judgment, args);
}

static bool is_known(void *unused, const Term *part) {
    (void)unused;
    return part->kind != TERM_UNKNOWN;
}

/* In a declarative rule, a metavariable that a later premise will bind is as good as unknown. */
static bool holds_unknown(const Rule *rule, const Pattern *pattern, const Slot *slots) {
    if (pattern->kind == PATTERN_META && !slots[pattern->slot].term)
        return rule->declarative && rule->scope.items[pattern->slot].uses > 1;
    if (pattern->kind == PATTERN_META)
        return !term_visit(slots[pattern->slot].term, TERM_HAS_UNKNOWN, is_known, NULL);
    const Family *family = pattern->kind == PATTERN_MEMBER ? slots[pattern->slot].family : NULL;
    bool holds = false;
    for (size_t i = 0; !holds && family && i < family->capacity; i++)
        holds = !term_visit(family->members[i], TERM_HAS_UNKNOWN, is_known, NULL);
    for (size_t i = 0; !holds && pattern->kind != PATTERN_ENVIRONMENT && i < pattern->count; i++)
        holds = holds_unknown(rule, pattern->children[i], slots);
    return holds;
}

static bool holds_unknowns(const Premise *premise, const Slot *slots, unsigned arguments) {
    for (size_t i = 0; i < premise->pattern->count; i++)
        if (((arguments >> i) & 1U) &&
            holds_unknown(premise->rule, premise->pattern->children[i], slots))
            return true;
    return false;
}

/* An obligation that is open on one side is first made trivial, with both sides alike. */
static Fault assume(Engine *engine, const Premise *premise, const Bindings *bindings, size_t *way,
                    Derivation **derivation) {
    Term *statement = move_pose(&engine->store, premise, bindings);
    if (!statement)
        return FAULT_UNDETERMINED;
    Term *const *sides = statement->args + (statement->count < 2 ? 0 : statement->count - 2);
    bool made_trivial = *way == 0 && statement->count >= 2 &&
                        (term_meaning(sides[0])->kind == TERM_UNKNOWN) !=
                            (term_meaning(sides[1])->kind == TERM_UNKNOWN) &&
                        unify(&engine->store, sides[0], sides[1]) == FAULT_NONE;
    *way = made_trivial ? 1 : NO_WAY;
    *derivation = derivation_leaf(engine, premise->judgment, statement->args);
    return match_outputs(&engine->store, premise->pattern, statement->args, premise->outputs,
                         bindings);
}

static Fault refute_by_search(Engine *engine, const Premise *premise, const Bindings *bindings) {
    Term *goal = move_pose(&engine->store, premise, bindings);
    SearchResult result = goal ? search_decide(engine, premise->judgment, goal->args) : SEARCH_OPEN;
    if (result == SEARCH_EXHAUSTED)
        return FAULT_NONE;
    /* A pattern that was not passed on might refuse this output and take no other. */
    for (size_t i = 0; result == SEARCH_FOUND && i < goal->count; i++)
        if (premise->pattern->children[i]->kind != PATTERN_META &&
            term_meaning(goal->args[i])->kind == TERM_UNKNOWN)
            result = SEARCH_OPEN;
    return result == SEARCH_FOUND ? FAULT_CONDITION : FAULT_UNDETERMINED;
}

static Fault call(Engine *engine, const Premise *premise, const Bindings *bindings,
                  Derivation **derivation) {
    Store *store = &engine->store;
    Term *args[MAX_JUDGMENT_ARITY];
    if (!premise_build_inputs(premise, bindings, args))
        return FAULT_UNDETERMINED;
    size_t mark = store_mark(store);
    bool is_open = holds_unknowns(premise, bindings->slots, ~premise->outputs);
    const Derivation *derived = *derivation = engine_call(engine, premise->judgment, args);
    map_free(&engine->choices);
    if (!derived)
        return FAULT_UNDETERMINED;
    /* The loop solves an unknown input in the first way that it can. */
    engine->search.guessed = is_open && store_mark(store) > mark;
    Term *const *found = derived->statement->args;
    if (!premise->negated)
        return derived->holds
                   ? match_outputs(store, premise->pattern, found, premise->outputs, bindings)
                   : FAULT_CONDITION;
    bool holds = derived->holds &&
                 match_possible(store, premise->pattern, found, premise->outputs, bindings);
    store_undo(store, mark);
    return holds ? FAULT_CONDITION : FAULT_NONE;
}

static Fault check(Engine *engine, const Premise *premise, const Bindings *bindings, size_t *way,
                   Derivation **derivation) {
    Term *args[MAX_JUDGMENT_ARITY];
    if (!premise->judgment)
        return condition_choose(engine, premise, bindings, args, way);
    *way = NO_WAY;
    return premise->judgment->searched ? refute_by_search(engine, premise, bindings)
                                       : call(engine, premise, bindings, derivation);
}

Fault move_decide(Engine *engine, const Premise *premise, const Bindings *bindings, size_t *way,
                  Derivation **derivation) {
    *derivation = NULL;
    if (premise->judgment && premise->judgment->role == JUDGMENT_ASSUMED && !premise->negated)
        return assume(engine, premise, bindings, way, derivation);
    bool needs_inputs = premise->negated || (premise->judgment && premise->rule->declarative);
    if (needs_inputs && holds_unknowns(premise, bindings->slots, ~premise->outputs))
        return FAULT_UNDETERMINED;
    Fault fault = check(engine, premise, bindings, way, derivation);
    /* A name that is not the conclusion's own was found with a binder, which could be renamed. */
    if (fault != FAULT_NONE && premise->kind == PREMISE_NOT_FREE && premise->rule->declarative) {
        const Pattern *name = premise->pattern->children[0];
        engine->search.guessed =
            name->slot != NO_SLOT && !premise->rule->scope.items[name->slot].binds;
    }
    /* A test that fails on an unknown might pass once that is solved. */
    bool is_test = fault == FAULT_CONDITION || fault == FAULT_UNBOUND || fault == FAULT_REPEATED;
    return is_test && holds_unknowns(premise, bindings->slots,
                                     is_negative(premise) ? ~0U : ~premise->outputs)
               ? FAULT_UNDETERMINED
               : fault;
}

Fault move_conclude(Store *store, const Rule *rule, const Bindings *bindings, Term **args) {
    Fault fault = FAULT_NONE;
    for (unsigned rest = rule->judgment->outputs; fault == FAULT_NONE && rest; rest &= rest - 1) {
        int output = __builtin_ctz(rest);
        Term *built = pattern_build(rule->conclusion->children[output], bindings);
        fault = built ? unify(store, args[output], built) : FAULT_UNDETERMINED;
        args[output] = built;
    }
    return fault;
}
