/* Rows of styled text, to be printed with or without colour, or read cell by cell. */
#ifndef VDASH_FORMATS_TEXT_GRID_H
#define VDASH_FORMATS_TEXT_GRID_H

#include "layout/fit.h"

typedef struct GridText GridText;

/* Start with `{.width = …, .ascii = …}`. It points at the text that is put on it, which must
 * outlive it; `arena` is a good place for that. */
typedef struct {
    size_t width; /* what text is wrapped to */
    bool ascii;
    Arena arena;
    VECTOR(GridText *) rows;
} TextGrid;

typedef struct {
    const char *text; /* one character with its accents; NULL in the second column of a wide one */
    size_t length;
    Style style;
} Cell;

/* Rows and columns count from 0. What is put on one row must not overlap. */
void grid_put(TextGrid *grid, size_t row, size_t column, Styled text);
void grid_put_paragraph(TextGrid *grid, size_t row, size_t column, Paragraph paragraph);
void grid_put_bar(TextGrid *grid, size_t row, size_t column, size_t width, unsigned marks);

/* These add rows at the bottom. */
void grid_add_blank(TextGrid *grid);
/* Returns the column at which the text ends. */
size_t grid_add_wrapped(TextGrid *grid, size_t column, Styled text);

Measure grid_measure(const TextGrid *grid);
void grid_print(Buffer *out, const TextGrid *grid, bool color);
/* Fills in the first `count` cells of a row; an empty one holds a space. */
void grid_read_row(const TextGrid *grid, size_t row, Cell *cells, size_t count);
void grid_free(TextGrid *grid);

#endif
