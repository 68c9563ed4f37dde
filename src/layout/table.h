/* Sets a table's entries in columns, in any measure. */
#ifndef VDASH_LAYOUT_TABLE_H
#define VDASH_LAYOUT_TABLE_H

#include "layout/fit.h"
#include "view/article.h"

typedef struct {
    size_t x;
    Styled text;
} PlacedText;

typedef VECTOR(PlacedText) PlacedLine; /* from left to right */
typedef VECTOR(PlacedLine) PlacedLines;

PlacedLines layout_table(Arena *arena, const Measure *measure, const Block *block);
/* Wraps the text to the right of `x`. Prose is set flush, and a formula with a hanging indent. */
PlacedLines layout_text(Arena *arena, const Measure *measure, size_t x, Styled text);

#endif
