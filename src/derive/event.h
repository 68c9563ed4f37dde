/* What the engine tells an observer as it works. During the call, unknowns, metavariables and the
 * tree are as they stand at that moment. Observing keeps the tree, so the pointers stay good. */
#ifndef VDASH_DERIVE_EVENT_H
#define VDASH_DERIVE_EVENT_H

#include "derive/derivation.h"

typedef enum {
    EVENT_GOAL,     /* `goal` is posed; for a premise, `step` is its step in the parent's attempt */
    EVENT_RULE,     /* the conclusion of `attempt` matches the goal */
    EVENT_REUSED,   /* `step` takes a derivation that an earlier rule for this goal made */
    EVENT_COMPARE,  /* the derivation of `step` is done, and is about to be compared */
    EVENT_PREMISE,  /* `step`, a judgment or a side condition, holds */
    EVENT_REJECTED, /* `attempt` fails at `step`, by its `fault`; another rule may follow */
    EVENT_HOLDS,    /* the goal's conclusion is closed */
    EVENT_FAILS,    /* no rule is left for the goal; `attempt` got furthest, or is NULL */
} EventKind;

typedef struct {
    EventKind kind;
    const Derivation *goal;
    const Attempt *attempt;
    const Step *step;
} Event;

/* Unknowns solved since the last event are on the store's trail, from its `lowest` up. */
typedef void (*Observer)(void *context, const Event *event, Store *store);

#endif
