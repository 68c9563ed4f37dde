#include "layout/silhouette.h"

#include <stdint.h>

static Band hull(Band a, Band b, size_t top) {
    return (Band){top, a.left < b.left ? a.left : b.left, a.right > b.right ? a.right : b.right};
}

void silhouette_add(Silhouette *silhouette, Band band) {
    Band *last = &silhouette->bands[MOST_BANDS - 1];
    if (silhouette->count == MOST_BANDS)
        *last = hull(*last, band, band.top);
    else
        silhouette->bands[silhouette->count++] = band;
}

Silhouette silhouette_join(const Silhouette *first, const Silhouette *second, ptrdiff_t x) {
    const Band none = {SIZE_MAX, PTRDIFF_MAX, PTRDIFF_MIN};
    Silhouette joined = {0};
    for (size_t i = 0, j = 0; i < first->count || j < second->count;) {
        Band a = i < first->count ? first->bands[i] : none;
        Band b = none;
        if (j < second->count)
            b = (Band){second->bands[j].top, second->bands[j].left + x, second->bands[j].right + x};
        size_t top = a.top < b.top ? a.top : b.top;
        silhouette_add(&joined, hull(a, b, top));
        i += a.top == top;
        j += b.top == top;
    }
    return joined;
}

ptrdiff_t silhouette_distance(const Silhouette *first, const Silhouette *second, size_t clearance) {
    ptrdiff_t distance = PTRDIFF_MIN;
    for (size_t i = 0; i < first->count; i++) {
        for (size_t j = 0; j < second->count; j++) {
            const Band *a = &first->bands[i];
            const Band *b = &second->bands[j];
            if ((i == 0 || a[-1].top < b->top + clearance) &&
                (j == 0 || b[-1].top < a->top + clearance) && a->right - b->left > distance)
                distance = a->right - b->left;
        }
    }
    return distance;
}
