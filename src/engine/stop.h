/* The limits on one derivation. */
#ifndef VDASH_ENGINE_STOP_H
#define VDASH_ENGINE_STOP_H

#include "engine/engine.h"

/* Sets `engine->stop` if a limit is passed, and says when to look again. */
void stop_check(Engine *engine);

#endif
