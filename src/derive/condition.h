/* The built-in side conditions, within an engine's limits. */
#ifndef VDASH_DERIVE_CONDITION_H
#define VDASH_DERIVE_CONDITION_H

#include "derive/engine.h"
#include "logic/conditions.h"

/* See ConditionCheck for `args` and `choice`. */
static inline Fault condition_choose(Engine *engine, const Premise *premise,
                                     const Bindings *bindings, Term **args, size_t *choice) {
    ConditionCheck check = {
        &engine->store,        &engine->limits,         premise, bindings, args, *choice,
        engine->options.write, engine->options.context, false};
    Fault fault = condition_decide(&check);
    *choice = check.choice;
    if (check.too_large)
        engine->stop = STOP_NUMBER_SIZE;
    return fault;
}

/* The first way in which it holds. */
static inline Fault condition_check(Engine *engine, const Premise *premise,
                                    const Bindings *bindings, Term **args) {
    return condition_choose(engine, premise, bindings, args, &(size_t){0});
}

/* A premise as far as an attempt has bound it, without its `not`. */
static inline Term *premise_sketch(Engine *engine, const Attempt *attempt, const Premise *premise) {
    const Language *language = engine->store.language;
    Bindings bindings = engine_bindings(engine, attempt);
    return pattern_sketch(premise->pattern, &bindings, &language->grammar, &attempt->rule->scope);
}

#endif
