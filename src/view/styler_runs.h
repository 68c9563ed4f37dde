/* Turns the printer's pieces into runs. Only the styler uses this. */
#ifndef VDASH_VIEW_STYLER_RUNS_H
#define VDASH_VIEW_STYLER_RUNS_H

#include "view/styler.h"

typedef enum { WRITE_STATEMENT, WRITE_PHRASE, WRITE_TERM } Writing;

Styled styler_write(Styler *styler, Writing writing, const Term *term, Emphasis emphasis);
/* The bindings that `environment` has beyond `base`, an ancestor or NULL. */
Styled styler_write_bindings(Styler *styler, const Term *environment, const Term *base);

#endif
