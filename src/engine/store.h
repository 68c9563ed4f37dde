/* The state of the unknowns. Every solution goes on a trail, so it can be taken back and redone. */
#ifndef VDASH_ENGINE_STORE_H
#define VDASH_ENGINE_STORE_H

#include "language/language.h"

/* With no `solution`, the entry records that `term` was found to hold no open unknown. */
typedef struct {
    Term *term, *solution;
} TrailEntry;

typedef struct {
    const Term *expected, *found;
} TermPair;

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
} Store;

static inline size_t store_mark(const Store *store) {
    return store->trail.count;
}

void store_solve(Store *store, Term *unknown, Term *solution);
void store_undo(Store *store, size_t mark);
void store_redo(Store *store, const TrailEntry *entries, size_t count);
void store_free(Store *store);

#endif
