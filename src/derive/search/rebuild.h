/* Makes a Derivation of what the search found. */
#ifndef VDASH_DERIVE_SEARCH_REBUILD_H
#define VDASH_DERIVE_SEARCH_REBUILD_H

#include "derive/search/table.h"

/* What to show for a goal. Without a plan, no rule is to blame more than another. */
typedef struct {
    const Plan *plan;
    bool holds;
    Term *goal; /* the goal itself, or the same with its outputs open */
} Showing;

/* Chooses what to show for a goal that has no derivation. */
typedef Showing (*ExplainGoal)(void *context, const Judgment *judgment, Term *goal);

/* NULL when the engine had to stop. */
Derivation *rebuild_derivation(Engine *engine, const Judgment *judgment, Showing root,
                               ExplainGoal explain, void *context);
/* retell.c: gives an observer the events of a loop that had gone straight to this derivation. */
void retell_derivation(Engine *engine, Derivation *root, const DeriveOptions *options);

#endif
