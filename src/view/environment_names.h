/* Names environments after their sort's first metavariable, with a number. Two that bind the same
 * names to the same things share a name, in whatever order they were built. */
#ifndef VDASH_VIEW_ENVIRONMENT_NAMES_H
#define VDASH_VIEW_ENVIRONMENT_NAMES_H

#include "syntax/print/printer.h"

typedef struct {
    const char *name;
    const Term *environment;
    const Term *base; /* the nearest ancestor that was named before it, or NULL */
    const char *base_name;
} NamedEnvironment;

/* Start with `{.grammar = …}`. */
typedef struct {
    const Grammar *grammar;
    const Term *avoided; /* no token of this statement is given as a name; may be NULL */
    VECTOR(NamedEnvironment) named;
    /* A large environment, whose definition is to list only the links in `looked_up`; or NULL. */
    const Term *abridged;
    ConstTermVector looked_up;
    Map is_looked_up;

    Arena arena;
    Map hashes, names, tokens;
    NameTable interned;
    Naming unknowns;
    size_t last[MAX_SORTS];
    bool has_tokens;
} EnvironmentNames;

/* NULL for an empty environment, which needs no name. */
const char *environment_name(EnvironmentNames *names, const Term *environment);
void environment_names_free(EnvironmentNames *names);

#endif
