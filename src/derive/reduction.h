/* Reduces a phrase by a language's small-step rules:
 *
 *     Reduction reduction;
 *     if (reduction_start(&reduction, session, &phrase))
 *         while (reduction_step(&reduction, &options, diagnostics))
 *             … reduction.outcome is the step's …
 *     … reduction.outcome is the value, or why there is none …
 *
 * What it leaves in its contexts, and the value of a definition, last if session_finish keeps the
 * phrase. */
#ifndef VDASH_DERIVE_REDUCTION_H
#define VDASH_DERIVE_REDUCTION_H

#include "derive/session.h"

typedef struct {
    Session *session;
    const Judgment *judgment;
    Term *inputs[MAX_JUDGMENT_ARITY]; /* of the next step: the term in hand, and the contexts */
    Term *name;                       /* that the phrase defines, or NULL */
    size_t steps;
    Outcome outcome;
    const Term *stuck_at; /* the part of the term that is to blame, once it has failed */
    size_t heap_mark, work;
} Reduction;

/* False if no step judgment takes the phrase. */
bool reduction_start(Reduction *reduction, Session *session, const Phrase *phrase);
/* False at the end. Unless the tree is kept, a step's derivation lasts only until the next. */
bool reduction_step(Reduction *reduction, const DeriveOptions *options, Diagnostics *diagnostics);

static inline Term *reduction_term(const Reduction *reduction) {
    return reduction->inputs[reduction->judgment->subject];
}

/* The step that a congruence rule rests on, or NULL if this one is the redex's own. */
const Derivation *step_within(const Derivation *step);

#endif
