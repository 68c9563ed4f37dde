/* One step of a layout: what it says and how large it is. Only the layout uses this. */
#ifndef VDASH_LAYOUT_BOX_H
#define VDASH_LAYOUT_BOX_H

#include "layout/layout.h"

/* A box without its premises, whose judgment is as short as it gets without loss. */
Box *box_new(Arena *arena, const ViewNode *node, const Measure *measure);
/* Makes the box stand for the figure of that number. */
void box_refer(Arena *arena, Box *box, size_t number, const Measure *measure);
Styled figure_name(Arena *arena, size_t number);

/* Sets the size of a box from those of its premises, and their places relative to it. */
void box_arrange(Box *box, const Measure *measure);
/* Arranges the box, and tells whether the page holds it. */
bool box_fits(Box *box, const Measure *measure);
/* Lets shortened judgments grow into the room that is left, and places every box in the figure. */
void figure_finish(Arena *arena, Box *root, const Measure *measure);

static inline bool is_too_high(const Measure *measure, size_t height) {
    return measure->max_height && height > measure->max_height;
}

#endif
