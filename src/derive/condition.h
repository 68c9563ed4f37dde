/* The built-in side conditions. */
#ifndef VDASH_DERIVE_CONDITION_H
#define VDASH_DERIVE_CONDITION_H

#include "derive/engine.h"

/* Builds a premise's inputs into `args`, and sets its outputs to NULL. False if too little is
 * bound. */
static inline bool premise_build_inputs(const Premise *premise, const Bindings *bindings,
                                        Term **args) {
    const Pattern *pattern = premise->pattern;
    for (size_t i = 0; i < pattern->count; i++) {
        bool output = (premise->outputs >> i) & 1U;
        args[i] = output ? NULL : pattern_build(pattern->children[i], bindings);
        if (!output && !args[i])
            return false;
    }
    return true;
}

/* Checks a premise that is not a judgment, `not` included, and binds its outputs. `args` has room
 * for MAX_JUDGMENT_ARITY; it gets the inputs, and each output that was found. */
Fault condition_check(Engine *engine, const Premise *premise, const Bindings *bindings,
                      Term **args);
/* A premise as far as an attempt has bound it, without its `not`. */
Term *premise_sketch(Engine *engine, const Attempt *attempt, const Premise *premise);
/* The second of the first two equal elements of a list, or NULL. */
const Term *list_repeated(Store *store, const Term *list);

#endif
