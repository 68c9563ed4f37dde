/* Gives open unknowns names in the order in which they are first asked for: T1, T2, …, unless the
 * language spells its type variables otherwise. */
#ifndef VDASH_SYNTAX_PRINT_NAMING_H
#define VDASH_SYNTAX_PRINT_NAMING_H

#include "base/map.h"
#include "term/term.h"

/* Start with `{.grammar = …}`. */
typedef struct {
    const Grammar *grammar;
    Arena arena;
    Map given, taken;
    size_t last;
    size_t most_links; /* how many bindings of an environment naming_avoid looks at; 0 for all */
} Naming;

/* Keeps the type variables that `term` spells, its environments included, from being given. */
void naming_avoid(Naming *naming, const Term *term);
/* Names the term's open unknowns now, so that they get the lowest numbers. */
void naming_number(Naming *naming, const Term *term);
const char *naming_name(Naming *naming, const Term *unknown);
void naming_free(Naming *naming);

#endif
