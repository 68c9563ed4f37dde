/* A node taken apart by its binders: the names that it binds, and which scopes each of its other
 * parts lies in. Only binder.c uses this. */
#ifndef VDASH_TERM_SCOPE_H
#define VDASH_TERM_SCOPE_H

#include "term/term.h"

typedef enum {
    SCOPED_LEAF,   /* an ordinary subterm */
    SCOPED_BINDER, /* a name that is bound here */
    SCOPED_PATH,   /* a list, a declaration or a pattern on the way to binders */
} ScopedKind;

typedef struct {
    const Term *term;
    Term *result;     /* what takes its place; it starts as the term */
    const Sort *slot; /* the sort of its position */
    const Sort *top;  /* the same for the node's argument that holds it */
    size_t parent;    /* the path that it is an argument of */
    uint32_t argument;
    uint8_t kind;         /* a ScopedKind */
    uint8_t binds, under; /* a bit for each of the form's scopings */
} ScopedPart;

typedef VECTOR(ScopedPart) ScopedParts;

/* Adds the node or list, as a path, and then its parts. `slot` is the sort of a list's elements. */
void scope_take_apart(ScopedParts *parts, const Term *node, const Sort *slot);
/* Takes off the parts from `first`, and returns their node with each one's result in place. */
Term *scope_put_together(Arena *arena, ScopedParts *parts, size_t first);

#endif
