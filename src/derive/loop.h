/* What the loop of engine.c calls on between its turns. */
#ifndef VDASH_DERIVE_LOOP_H
#define VDASH_DERIVE_LOOP_H

#include "derive/engine.h"
#include "derive/failure.h"

/* choice.c. A finished premise is never reopened, so a rule that solves an unknown while another
 * rule is still untried may doom a later premise. These choices are noted, for the failure to name.
 */

/* Notes what the goal's latest attempt has itself solved since `mark`. */
void choice_note(Engine *engine, const Derivation *goal, size_t mark);
/* Fills in the failure's `chosen` and `untried`, if a noted choice lies behind its comparison. */
void choice_blame(Engine *engine, Failure *failure);

/* reuse.c. Rules for one goal often share a premise. A rule that fails is set aside with what it
 * had solved, so that a later rule can take over a derivation instead of making it again. */

/* Takes back what the goal's latest attempt solved, and keeps a record of it. */
void attempt_set_aside(Engine *engine, const Derivation *goal);
/* An earlier attempt's derivation, holding or not, of these inputs from this same state of the
 * unknowns. What it solved is solved again. NULL if there is none. */
Derivation *reuse_derivation(Engine *engine, const Derivation *goal, const Judgment *judgment,
                             Term *const *args);

/* stop.c. The limits on one derivation. */

/* Charges the budget, if there is one, with the work since last time. False once it is spent. */
bool stop_charge(Engine *engine);
/* Sets `engine->stop` if a limit is passed, and says when to look again. */
void stop_check(Engine *engine);

#endif
