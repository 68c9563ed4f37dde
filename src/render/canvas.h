/* Rows of styled text, to be printed with or without colour, or read cell by cell. */
#ifndef VDASH_RENDER_CANVAS_H
#define VDASH_RENDER_CANVAS_H

#include "render/fit.h"

typedef struct Stroke Stroke;

/* Start with `{.width = …, .ascii = …}`. It points at the text that is put on it, which must
 * outlive it; `arena` is a good place for that. */
typedef struct {
    size_t width; /* what text is wrapped to */
    bool ascii;
    Arena arena;
    VECTOR(Stroke *) rows;
} Canvas;

typedef struct {
    const char *text; /* one character with its accents; NULL in the second column of a wide one */
    size_t length;
    Style style;
} Cell;

/* Rows and columns count from 0. What is put on one row must not overlap. */
void canvas_put(Canvas *canvas, size_t row, size_t column, Styled text);
void canvas_put_paragraph(Canvas *canvas, size_t row, size_t column, Paragraph paragraph);
void canvas_put_bar(Canvas *canvas, size_t row, size_t column, size_t width, unsigned marks);

/* These add rows at the bottom. */
void canvas_add_blank(Canvas *canvas);
void canvas_add_wrapped(Canvas *canvas, size_t column, Styled text);

Measure canvas_measure(const Canvas *canvas);
void canvas_print(Buffer *out, const Canvas *canvas, bool color);
/* Fills in the first `count` cells of a row; an empty one holds a space. */
void canvas_read_row(const Canvas *canvas, size_t row, Cell *cells, size_t count);
void canvas_free(Canvas *canvas);

#endif
