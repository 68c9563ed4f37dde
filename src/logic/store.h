/* The state of the unknowns. Every solution goes on a trail, so it can be taken back and redone. */
#ifndef VDASH_LOGIC_STORE_H
#define VDASH_LOGIC_STORE_H

#include "language/language.h"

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
} Store;

static inline size_t store_mark(const Store *store) {
    return store->trail.count;
}

void store_solve(Store *store, Term *unknown, Term *solution);
/* The term holds no open unknown. */
void store_note_closed(Store *store, Term *term);
/* No link from this one down to `open`, exclusive, has a free type variable. */
void store_note_shortcut(Store *store, Term *link, Term *open);
void store_undo(Store *store, size_t mark);
void store_redo(Store *store, const TrailEntry *entries, size_t count);
void store_free(Store *store);

#endif
