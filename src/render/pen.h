/* Turns the printer's pieces into runs. Only the scribe uses this. */
#ifndef VDASH_RENDER_PEN_H
#define VDASH_RENDER_PEN_H

#include "render/scribe.h"

typedef enum { WRITE_STATEMENT, WRITE_PHRASE, WRITE_TERM } Writing;

Styled pen_write(Scribe *scribe, Writing writing, const Term *term, Emphasis emphasis);
/* The bindings that `environment` has beyond `base`, an ancestor or NULL. */
Styled pen_write_bindings(Scribe *scribe, const Term *environment, const Term *base);

#endif
