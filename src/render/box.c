/* The geometry of one step. Premises stand side by side on one base line, and the bar reaches
 * under their judgments and over the conclusion. */
#include "render/layout.h"

Box *box_next(const Box *box) {
    if (box->first_premise)
        return box->first_premise;
    while (box && !box->next_premise)
        box = box->parent;
    return box ? box->next_premise : NULL;
}

Box *box_first_leaf(const Box *box) {
    while (box->first_premise)
        box = box->first_premise;
    return (Box *)box;
}

Box *box_next_upward(const Box *box) {
    return box->next_premise ? box_first_leaf(box->next_premise) : box->parent;
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

/* What the premises take up, and the stretch from `left` to `right` that the bar must reach. */
typedef struct {
    size_t width, height, left, right;
} Extent;

/* Returns the first premise of the next row. */
static Box *arrange_row(Box *first, const Measure *measure, Extent *extent) {
    Box *end = first;
    size_t x = 0;
    size_t height = 0;
    do {
        end->x = x;
        x += end->width + measure->premise_gap;
        height = larger(height, end->height);
        extent->width = larger(extent->width, end->x + end->width);
        extent->right = larger(extent->right, end->x + end->text_x + end->text.width);
        end = end->next_premise;
    } while (end && !end->starts_row);
    extent->height += height;
    for (Box *premise = first; premise != end; premise = premise->next_premise)
        premise->y = extent->height - premise->height;
    return end;
}

static Extent arrange_premises(Box *box, const Measure *measure) {
    Extent extent = {.left = box->first_premise ? box->first_premise->text_x : 0};
    for (Box *row = box->first_premise; row;) {
        row = arrange_row(row, measure, &extent);
        if (row) {
            extent.height += measure->row_gap;
            extent = (Extent){extent.width, extent.height, 0, extent.width};
        }
    }
    return extent;
}

static void center_conclusion(Box *box, Extent *extent) {
    size_t middle = (extent->left + extent->right) / 2;
    size_t half = box->text.width / 2;
    size_t shift = half > middle ? half - middle : 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise)
        premise->x += shift;
    *extent = (Extent){extent->width + shift, extent->height, extent->left + shift,
                       extent->right + shift};
    box->text_x = middle + shift - half;
}

void box_arrange(Box *box, const Measure *measure) {
    Extent extent = arrange_premises(box, measure);
    box->text_x = 0;
    if (measure->centered)
        center_conclusion(box, &extent);
    size_t end = larger(extent.right, box->text_x + box->text.width);
    box->bar_x = extent.left < box->text_x ? extent.left : box->text_x;
    box->bar_width = end - box->bar_x;
    box->bar_y = box->text_y = extent.height;
    if (box->has_bar)
        box->text_y += measure->bar_height;
    else if (box->note.count)
        box->text_y += measure->line_height;
    box->width = larger(larger(extent.width, end + box->label_width),
                        box->text_x + measure_styled(measure, box->note));
    box->height = box->text_y + box->text.lines.count * measure->line_height;
}
