/* Rules for one goal often share a premise. A rule that fails is set aside with what it had solved,
 * so that a later rule can take over a derivation instead of making it again. */
#ifndef VDASH_DERIVE_REUSE_H
#define VDASH_DERIVE_REUSE_H

#include "derive/engine.h"

/* Takes back what the goal's latest attempt solved, and keeps a record of it. */
void attempt_set_aside(Engine *engine, const Derivation *goal);
/* An earlier attempt's derivation, holding or not, of these inputs from this same state of the
 * unknowns. What it solved is solved again. NULL if there is none. */
Derivation *reuse_derivation(Engine *engine, const Derivation *goal, const Judgment *judgment,
                             Term *const *args);

#endif
