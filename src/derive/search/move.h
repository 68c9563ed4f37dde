/* The moves by which a rule is applied to a goal that may hold unknowns anywhere. The search tries
 * them, and rebuild.c makes again those that led to a derivation. Where too little is known to
 * tell whether a move can be made, the fault is FAULT_UNDETERMINED. */
#ifndef VDASH_DERIVE_SEARCH_MOVE_H
#define VDASH_DERIVE_SEARCH_MOVE_H

#include "derive/engine.h"

typedef struct Plan Plan;

/* One use of a premise, and the way in which it holds. */
typedef struct {
    Cursor at;
    size_t order;     /* its place among the rule's moves, as the rule is written */
    size_t way;       /* for a premise that is decided */
    const Plan *plan; /* for one that is searched for */
} Move;

/* How a goal is derived: the moves are in the order in which they were made. */
struct Plan {
    const Rule *rule;
    size_t guess; /* see move_begin */
    size_t count;
    const Move *moves;
};

/* Any other premise is decided on the spot: a helper without declarative rules is a function. */
static inline bool premise_is_searched(const Premise *premise) {
    const Judgment *judgment = premise->judgment;
    return judgment && !premise->negated && judgment->role != JUDGMENT_ASSUMED &&
           (!judgment_is_side(judgment) || judgment->searched);
}

/* A copy of the judgment's statement with a new unknown for each output that is NULL. */
Term *statement_with_unknowns(Store *store, const Judgment *judgment, Term *const *args);

/* What one way of a choice binds must not be there for the next. */
Slot *slots_copy(Engine *engine, const Rule *rule, const Slot *slots);

/* Matches the rule's conclusion with the goal. Unless `guess` is 0, each sequence whose length the
 * goal leaves open ends at the index `guess - 1`. */
Fault move_begin(Store *store, const Rule *rule, const Term *goal, size_t guess,
                 const Bindings *bindings);
/* The goal that a premise poses, with the outputs that the rule has already fixed; or NULL. */
Term *move_pose(Store *store, const Premise *premise, const Bindings *bindings);
/* Decides a premise in the way numbered `*way` or a later one, and sets that to the next way to
 * try, or to NO_WAY. `derivation` gets that of a judgment. */
Fault move_decide(Engine *engine, const Premise *premise, const Bindings *bindings, size_t *way,
                  Derivation **derivation);
/* Builds the conclusion's outputs, and puts them in place of the goal's in `args`. */
Fault move_conclude(Store *store, const Rule *rule, const Bindings *bindings, Term **args);

#endif
