/* The outline of a subtree, by which a narrow one is tucked under a wide neighbour. Only the layout
 * uses this. */
#ifndef VDASH_LAYOUT_SILHOUETTE_H
#define VDASH_LAYOUT_SILHOUETTE_H

#include <stddef.h>

/* It reaches from the band before it up to `top`, which is measured from the base line. */
typedef struct {
    size_t top;
    ptrdiff_t left, right;
} Band;

/* The last band takes in all that is higher, so a tall tree costs no more than a short one. */
enum { MOST_BANDS = 12 };

/* A zeroed one is empty. */
typedef struct Silhouette {
    size_t count;
    Band bands[MOST_BANDS];
} Silhouette;

/* Adds a band on top. */
void silhouette_add(Silhouette *silhouette, Band band);
/* Both on one base line, with the second moved right by `x`. */
Silhouette silhouette_join(const Silhouette *first, const Silhouette *second, ptrdiff_t x);
/* How far right the second must move to touch the first at no height, nor come within `clearance`
 * above or below it. */
ptrdiff_t silhouette_distance(const Silhouette *first, const Silhouette *second, size_t clearance);

#endif
