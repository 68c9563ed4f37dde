/* Comparing a rule's patterns with terms. It binds metavariables and may solve unknowns; after a
 * failure it leaves both as they were. */
#ifndef VDASH_LOGIC_MATCH_H
#define VDASH_LOGIC_MATCH_H

#include "logic/store.h"

Fault match(Store *store, const Pattern *pattern, const Term *term, const Bindings *bindings);
/* Compares those arguments of a PATTERN_NODE that have their bit in `which`. */
Fault match_arguments(Store *store, const Pattern *node, Term *const *args, unsigned which,
                      const Bindings *bindings);

/* match_arguments, with its commonest case inline: one argument, whose pattern stands for that very
 * term or is a metavariable that takes any. */
__attribute__((always_inline)) static inline Fault match_outputs(Store *store, const Pattern *node,
                                                                 Term *const *args, unsigned which,
                                                                 const Bindings *bindings) {
    if (which && !(which & (which - 1))) {
        const Pattern *pattern = node->children[__builtin_ctz(which)];
        Term *term = args[__builtin_ctz(which)];
        const Term *wanted = pattern_bound(pattern, bindings->slots);
        if (pattern->kind == PATTERN_META && !wanted && !pattern->narrows)
            wanted = bindings->slots[pattern->slot].term = term;
        if (wanted == term || (wanted && term_is_same_constant(wanted, term)))
            return FAULT_NONE;
    }
    return match_arguments(store, node, args, which, bindings);
}

/* Matches the inputs of a rule's conclusion. After a failure the bindings are of no more use. */
bool match_conclusion(Store *store, const Rule *rule, Term *const *args, const Bindings *bindings);

/* The same for a rule that judgment_candidates gave for `args`, which may have settled it. */
static inline bool match_candidate(Store *store, const Rule *rule, Term *const *args,
                                   const Bindings *bindings) {
    if (!rule->takes_any || args[rule->judgment->subject]->kind > TERM_NODE)
        return match_conclusion(store, rule, args, bindings);
    for (unsigned rest = rule->takes_any; rest; rest &= rest - 1) {
        const Pattern *input = rule->conclusion->children[__builtin_ctz(rest)];
        bindings->slots[input->slot].term = args[__builtin_ctz(rest)];
    }
    return true;
}

/* Whether match_arguments would succeed. It binds and solves nothing. */
bool match_possible(Store *store, const Pattern *node, Term *const *args, unsigned which,
                    const Bindings *bindings);

/* opening.c, for the matcher: gives a node the bound names in `names`. Where one is free in a term
 * `around` it, a name that was `given` is refused, and any other is replaced by a variant. */
Fault binders_open(Store *store, const Term **node, TermVector *names, bool given,
                   Term *const *around, size_t count);

/* unify.c. Comparing terms. The result is FAULT_NONE or how the comparison failed, and a failure
 * leaves the unknowns as they were before. */

/* Unification with an occurs check. Terms are equal up to their bound names, and environments as
 * their Structure says. */
Fault unify(Store *store, const Term *expected, const Term *found);

/* unify, with its commonest cases inline. They leave no `clash`. */
static inline Fault match_terms(Store *store, const Term *expected, const Term *found) {
    if (expected->kind == TERM_NODE && found->kind == TERM_NODE &&
        (expected->count == 0 || expected->form != found->form))
        return expected->form == found->form ? FAULT_NONE : FAULT_MISMATCH;
    return expected == found ? FAULT_NONE : unify(store, expected, found);
}

/* Whether they could be made equal. It solves nothing. */
bool unifiable(Store *store, const Term *a, const Term *b);

#endif
