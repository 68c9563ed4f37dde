/* Draws a laid-out tree as texts and lines at exact places, measured from the top left corner of
 * its figure. */
#ifndef VDASH_FORMATS_TYPESET_PAINTER_H
#define VDASH_FORMATS_TYPESET_PAINTER_H

#include "formats/typeset/sheet.h"

typedef struct {
    size_t x, y, width, height;
} Rectangle;

typedef struct {
    void *context;
    void (*text)(void *context, size_t x, size_t base_line, Styled text);
    void (*line)(void *context, Rectangle line);
    const Measure *measure;
    size_t line_height;
} Painter;

/* All that stands above the box's bar. */
void paint_premises(const Painter *painter, const Box *box);
void paint_tree(const Painter *painter, const Box *root);

#endif
