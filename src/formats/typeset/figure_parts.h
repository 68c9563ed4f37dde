/* Draws a laid-out tree as texts and lines at exact places, measured from the top left corner of
 * its figure. */
#ifndef VDASH_FORMATS_TYPESET_FIGURE_PARTS_H
#define VDASH_FORMATS_TYPESET_FIGURE_PARTS_H

#include "formats/typeset/column.h"

typedef struct {
    size_t x, y, width, height;
} Rectangle;

typedef struct {
    void *context;
    void (*text)(void *context, size_t x, size_t base_line, Styled text);
    void (*line)(void *context, Rectangle line);
    const Measure *measure;
} FigureOutput;

void figure_draw(const FigureOutput *output, const Box *root);
/* Nothing for a box without one. */
void figure_draw_rail(const FigureOutput *output, const Box *box);

#endif
