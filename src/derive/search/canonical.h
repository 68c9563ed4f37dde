/* Canonical copies of terms: two terms that differ only in the names of their unknowns, in sugar
 * or in where they were read have the same copy, so they are compared by address. A copy outlasts
 * backtracking, and its own unknowns are never solved. */
#ifndef VDASH_DERIVE_SEARCH_CANONICAL_H
#define VDASH_DERIVE_SEARCH_CANONICAL_H

#include "base/buffer.h"
#include "logic/store.h"

typedef struct CopyFrame CopyFrame;

/* Start with `{.store = …}`. */
typedef struct {
    Store *store;
    Arena arena;
    TermVector copies; /* all of them, parts first, by the id of their key */
    NameTable keys;
    Map closed;          /* from each copy that holds no unknown to its key */
    TermVector unknowns; /* of the last term given or made, in order of appearance */
    VECTOR(CopyFrame) frames;
    TermVector made;
    Buffer key;
} Canon;

/* NULL for a term that holds itself, through a context. */
Term *canonical_copy(Canon *canon, const Term *term);
/* A canonical copy with new unknowns, on the store's heap. */
Term *canonical_instance(Canon *canon, const Term *copy);
void canon_free(Canon *canon);

#endif
