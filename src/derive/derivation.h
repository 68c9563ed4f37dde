/* A derivation as the engine leaves it: finished, or stopped at its first failing premise. */
#ifndef VDASH_DERIVE_DERIVATION_H
#define VDASH_DERIVE_DERIVATION_H

#include "derive/cursor.h"
#include "logic/store.h"

typedef struct Derivation Derivation;
typedef struct Step Step;
typedef struct Attempt Attempt;

typedef enum {
    STEP_HOLDS,
    STEP_FAILS,     /* the premise that is blamed */
    STEP_INSIDE,    /* the blame lies within its derivation */
    STEP_UNREACHED, /* its statement is a sketch, with metavariables */
    STEP_PENDING,   /* being derived; only an observer sees this */
} StepState;

/* One use of a premise. */
struct Step {
    Step *next;
    const Premise *premise;
    size_t index; /* the value of its `for all` index, if it has one */
    StepState state;
    /* What was derived or looked up; a failed or unreached condition as it was asked. */
    Term *statement;
    /* For a judgment that was posed. Trees show it only if premise_is_subtree. */
    Derivation *derivation;
};

/* Whether it only finishes matching the conclusion, so that a rule that fails it does not apply. */
static inline bool premise_is_matching(const Premise *premise) {
    bool matching = premise->kind == PREMISE_SPLIT || premise->kind == PREMISE_SUBSTITUTE;
    for (const Premise *earlier = premise->rule->premises; matching && earlier <= premise;
         earlier++)
        matching = earlier->number == 0;
    return matching;
}

#define NO_WAY SIZE_MAX

/* A premise that can hold in several ways, and the way to try next, or NO_WAY. */
typedef struct Pick Pick;
struct Pick {
    Cursor at;
    size_t way, next_way;
    const Pick *earlier;
};

/* One rule tried on one goal. */
struct Attempt {
    const Rule *rule;
    Step *steps, *last_step; /* all of them only when the tree is kept */
    Cursor cursor;
    size_t progress; /* two for each premise that held, one for a premise derived but not matched */
    Fault fault;
    Attempt *earlier;        /* the attempt that failed before this one */
    const TrailEntry *trail; /* what it had solved when it was set aside */
    size_t trail_count;
    const Step *reusable; /* where a later rule should look first for a premise that it shares */
    /* Its picks, newest first. A rule that fails is tried again until they have no way left, and
     * `resumed` is then the pick of the attempt before that is to change. */
    const Pick *picks, *resumed;
    Slot slots[]; /* by the rule's scope */
};

struct Derivation {
    const Judgment *judgment;
    Term *statement; /* its outputs are NULL until it holds */
    bool holds;
    /* The attempt that holds or that got furthest; NULL if no rule matched, for a statement that
     * is assumed, and for a finished derivation when the tree is not kept. */
    Attempt *attempt;
    Attempt *latest; /* the last rule tried; `earlier` leads to the rest */
    Derivation *parent;
    /* The engine's own, while it works on this goal. */
    const Rule *const *untried;

    size_t trail_mark, trail_end, heap_mark, scratch_mark;
};

static inline Term *derivation_subject(const Derivation *derivation) {
    return statement_subject(derivation->judgment, derivation->statement);
}

#endif
