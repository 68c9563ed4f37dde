/* Cuts an outline into lines. The language's own scanner does the looking, so that nothing inside a
 * string or a comment is taken for a line end or a `by`. */
#ifndef VDASH_VERIFY_LINES_H
#define VDASH_VERIFY_LINES_H

#include "syntax/parse/parser.h"

enum { MOST_BYS = 4 };

typedef struct {
    Place text; /* without its indentation and comment; never empty */
    size_t indentation;
    /* Where the last few words `by` start, the last first. A program may use that word too. */
    uint32_t bys[MOST_BYS];
    size_t by_count;
} OutlineLine;

/* Takes the next line that is not blank or a comment off `rest`. False if there is none. */
bool outline_next_line(const Reading *reading, Place *rest, OutlineLine *line);

/* The line's text on either side of one of its `bys`. */
Place outline_before_by(const OutlineLine *line, size_t which);
Place outline_after_by(const OutlineLine *line, size_t which);

/* Like place_trim, for no-break and zero-width spaces too. */
Place outline_trim(Place text);
/* If the text starts with `prefix`, in any letter case, moves past that and any space after it. */
bool outline_take(Place *text, const char *prefix);
/* The same for the name that it starts with, which is returned; it may be empty. */
Place outline_take_name(Place *text);

#endif
