/* Searches for a shallowest derivation, with backtracking. It serves declarative rules, and any
 * statement for which the plain loop of engine.c found another output first. */
#ifndef VDASH_DERIVE_SEARCH_SEARCH_H
#define VDASH_DERIVE_SEARCH_SEARCH_H

#include "derive/engine.h"

typedef enum {
    SEARCH_FOUND,
    SEARCH_EXHAUSTED, /* every choice was tried: there is no derivation */
    SEARCH_OPEN,      /* none was found, but there may be one */
} SearchResult;

/* In both, an output that is not NULL is claimed. */

/* Solves nothing. It sets the engine's `stop` only if it meets a limit. */
SearchResult search_decide(Engine *engine, const Judgment *judgment, Term *const *args);
/* As engine_derive. Where there is no derivation, it gives one of another output if it can, and
 * else the attempt that got furthest. An observer is told of that one alone. */
Derivation *search_derive(Engine *engine, const Judgment *judgment, Term *const *args,
                          const DeriveOptions *options);

#endif
