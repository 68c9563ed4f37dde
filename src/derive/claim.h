/* Statements, whose outputs are claimed. The plain loop takes the first output of each premise, so
 * where it does not bear a claim out, a search tells whether another would. */
#ifndef VDASH_DERIVE_CLAIM_H
#define VDASH_DERIVE_CLAIM_H

#include "derive/failure.h"

/* In both, an output that is NULL is not claimed. */

/* What checking the statement would come to. It leaves no trace, and reports nothing. */
Verdict claim_decide(Engine *engine, const Judgment *judgment, Term *const *args);
/* As engine_derive. If what it gives is not what was claimed, `standing` says what that shows. */
Derivation *claim_derive(Engine *engine, const Judgment *judgment, Term *const *args,
                         const DeriveOptions *options, FailureStanding *standing);

#endif
