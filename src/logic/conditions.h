/* Decides the built-in side conditions that language/conditions.h lists. */
#ifndef VDASH_LOGIC_CONDITIONS_H
#define VDASH_LOGIC_CONDITIONS_H

#include "logic/store.h"

#define NO_MORE_CHOICES SIZE_MAX

typedef struct {
    Store *store;
    const Limits *limits;
    const Premise *premise;
    const Bindings *bindings;
    Term *
        *args; /* room for MAX_JUDGMENT_ARITY; it gets the inputs, and each output that was found */
    /* Of a condition that can hold in several ways, the first to try, from 0. Once it holds this is
     * where to go on, when its bindings and solutions have been taken back; or NO_MORE_CHOICES. */
    size_t choice;
    void (*write)(void *context, const char *text, size_t length); /* or NULL */
    void *context;
    bool too_large; /* a value passed the limit on its size */
} ConditionCheck;

/* Checks the premise, `not` included, and binds its outputs. */
Fault condition_decide(ConditionCheck *check);

/* Builds a premise's inputs into `args`, and sets its outputs to NULL. False if too little is
 * bound. */
static inline bool premise_build_inputs(const Premise *premise, const Bindings *bindings,
                                        Term **args) {
    const Pattern *const *part = premise->pattern->children;
    Term **end = args + premise->pattern->count;
    for (unsigned outputs = premise->outputs; args < end; args++, part++, outputs >>= 1U) {
        *args = outputs & 1U ? NULL : pattern_build(*part, bindings);
        if (!*args && !(outputs & 1U))
            return false;
    }
    return true;
}

/* The second of the first two equal elements of a list, or NULL. */
const Term *list_repeated(Store *store, const Term *list);

/* The table's functions. Each works out the outputs from the inputs. */
typedef Fault ConditionFunction(ConditionCheck *check);
extern ConditionFunction *const CONDITION_FUNCTIONS[PREMISE_KINDS];
ConditionFunction check_absent, check_lookup, check_member, check_split, check_provide,
    check_current, check_arithmetic, check_fresh, check_not_free, check_substitute;

static inline Term *check_input(const ConditionCheck *check, size_t position) {
    return term_meaning(check->args[position]);
}

static inline Fault holds_if(bool holds) {
    return holds ? FAULT_NONE : FAULT_CONDITION;
}

#endif
