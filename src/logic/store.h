/* The state of the unknowns. Every solution goes on a trail, so it can be taken back and redone. */
#ifndef VDASH_LOGIC_STORE_H
#define VDASH_LOGIC_STORE_H

#include "language/language.h"
#include "term/binder.h"

/* Usually an unknown and its solution. An entry for any other kind of term records something found
 * out about it that depends on the solutions before it: see the store_note functions. */
typedef struct {
    Term *term, *solution;
} TrailEntry;

typedef struct {
    const Term *expected, *found;
} TermPair;

/* A metavariable that a match under way has bound. */
typedef struct {
    int slot;
    bool is_member;
    size_t member;
} BoundSlot;

/* How many parts of a term can be visited for the cost of one step. */
enum { VISITS_PER_STEP = 8 };
/* A part that is rewritten goes into hash maps, which costs as much as a few rules. */
enum { STEPS_PER_REWRITE = 4 };

/* Start with `{.language = …}`. */
typedef struct {
    const Language *language;
    Arena heap; /* terms */
    VECTOR(TrailEntry) trail;
    size_t lowest;      /* the least that the trail has held since someone last set this */
    size_t work;        /* steps taken, with walks over large terms counted in */
    bool literal_sugar; /* sugar equals only the same sugar, as when comparing two programs */
    TermPair clash;     /* the parts at which the last comparison failed */
    VECTOR(TermPair) pairs;
    ConstTermVector walk;
    VECTOR(BoundSlot) bound;
    /* By sort, for implicit inputs: what earlier phrases left, and what a rule has provided since.
     * Any may be NULL, and so may the first array. */
    Term *const *inherited;
    Term *provided[MAX_SORTS];
} Store;

static inline size_t store_mark(const Store *store) {
    return store->trail.count;
}

void store_solve(Store *store, Term *unknown, Term *solution);
/* The term holds no open unknown. */
void store_note_closed(Store *store, Term *term);
/* No link from this one down to `open`, exclusive, has a free type variable. */
void store_note_shortcut(Store *store, Term *link, Term *open);
/* Makes an environment the one that rules use implicitly, until that is undone. */
void store_provide(Store *store, Term *environment);
Term *store_implicit(const Store *store, const Sort *sort);

static inline Rewriter store_rewriter(Store *store) {
    return (Rewriter){&store->language->grammar, .arena = &store->heap};
}

/* Counts what a rewriter did as work, and tells whether its answers hold. */
static inline Fault store_account(Store *store, const Rewriter *rewriter) {
    store->work += rewriter->visits * STEPS_PER_REWRITE;
    return rewriter->undetermined ? FAULT_UNDETERMINED : FAULT_NONE;
}

void store_undo(Store *store, size_t mark);
void store_redo(Store *store, const TrailEntry *entries, size_t count);
void store_free(Store *store);

#endif
