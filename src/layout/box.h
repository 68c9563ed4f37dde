/* One step of a layout: what it says and where its parts stand. Only the layout uses this. */
#ifndef VDASH_LAYOUT_BOX_H
#define VDASH_LAYOUT_BOX_H

#include "layout/layout.h"

typedef struct {
    Arena *arena;
    Measure measure;
    bool tucks;         /* premises are packed by their outlines, not as rectangles */
    size_t most_nested; /* rails side by side */
} Arranger;

/* A box for each node that is drawn, with no text or size yet. Sets how many there are. */
Box *boxes_of(Arena *arena, const ViewNode *root, const Map *repeats, size_t *count);
/* Adds to the set each subtree that looks the same as an earlier one. */
void find_repeats(const ViewNode *root, Map *repeats);

/* Gives the box its text, and finds how wide it is with every premise abreast. Its premises must
 * have been measured, and it must be measured again when one of them changes. */
void box_measure(const Arranger *arranger, Box *box);
/* Arranges the box and all above it within the page's width. Its `crowding` tells how that went. */
void box_fit(const Arranger *arranger, Box *box);

#endif
