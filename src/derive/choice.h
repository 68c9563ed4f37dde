/* A finished premise is never reopened, so a rule that solves an unknown while another rule is
 * still untried may doom a later premise. These choices are noted, for the failure to name. */
#ifndef VDASH_DERIVE_CHOICE_H
#define VDASH_DERIVE_CHOICE_H

#include "derive/failure.h"

/* Notes what the goal's latest attempt has itself solved since `mark`. */
void choice_note(Engine *engine, const Derivation *goal, size_t mark);
/* Fills in the failure's `chosen` and `untried`, if a noted choice lies behind its comparison. */
void choice_blame(Engine *engine, Failure *failure);

#endif
