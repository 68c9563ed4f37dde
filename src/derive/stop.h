/* The limits on one derivation. */
#ifndef VDASH_DERIVE_STOP_H
#define VDASH_DERIVE_STOP_H

#include "derive/engine.h"

/* Charges the budget, if there is one, with the work since last time. False once it is spent. */
bool stop_charge(Engine *engine);
/* Sets `engine->stop` if a limit is passed, and says when to look again. */
void stop_check(Engine *engine);

#endif
