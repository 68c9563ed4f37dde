/* The geometry of one step. Premises stand side by side on one base line, and the bar reaches
 * under their judgments and over the conclusion. */
#include "layout/box.h"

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

bool box_is_stacked(const Box *box) {
    for (const Box *premise = box->first_premise; premise; premise = premise->next_premise)
        if (premise->starts_row)
            return true;
    return false;
}

/* Text */

/* Neither a rule's name nor, while cuts are chosen, a judgment should take more than this. */
static size_t fair_share(const Measure *measure) {
    return measure->max_width * 3 / 5;
}

static Styled label_of(Arena *arena, const ViewNode *node, const Measure *measure) {
    return fit_truncate(arena, measure, node->rule, fair_share(measure));
}

static size_t label_width(const Measure *measure, Styled label) {
    return label.count ? measure->label_gap + measure_styled(measure, label) : 0;
}

/* The bar under a judgment reaches as far as it does, and then that bar's label must still fit. */
static Paragraph fit_node(Arena *arena, const Box *box, const ViewNode *below, size_t wanted,
                          const Measure *measure) {
    size_t beside = below ? label_width(measure, label_of(arena, below, measure)) : 0;
    size_t width = less_by(measure->max_width, larger(box->label_width, beside));
    return fit_judgment(arena, measure, node_marked_judgment(arena, box->node),
                        smaller(wanted, width), width);
}

Box *box_new(Arena *arena, const ViewNode *node, const Measure *measure) {
    Box *box = ARENA_NEW(arena, Box);
    box->node = node;
    box->has_bar = node->rule.count || node->first_premise;
    box->label = label_of(arena, node, measure);
    box->label_width = label_width(measure, box->label);
    box->text = fit_node(arena, box, node->parent, fair_share(measure), measure);
    if (node->state == NODE_UNREACHED && !box->has_bar)
        styled_add(arena, &box->note, "(not reached)", (Style){ROLE_PROSE, MARK_FAINT});
    return box;
}

Styled figure_name(Arena *arena, size_t number) {
    Styled name = {0};
    styled_add(arena, &name, arena_format(arena, "D%zu", number), (Style){ROLE_CUT, 0});
    return name;
}

void box_refer(Arena *arena, Box *box, size_t number, const Measure *measure) {
    size_t width =
        less_by(measure->max_width, fair_share(measure) + measure->label_gap + measure->indent);
    ViewNode stand_in = {.judgment = figure_name(arena, number),
                         .state = box->node ? box->node->state : NODE_HOLDS};
    *box = (Box){.kind = BOX_REFERENCE,
                 .node = box->node,
                 .figure = number,
                 .cut = box->cut,
                 .parent = box->parent,
                 .next_premise = box->next_premise,
                 .starts_row = box->starts_row,
                 .text = fit_wrap(arena, measure, node_marked_judgment(arena, &stand_in), width)};
    box_arrange(box, measure);
}

/* Geometry */

/* What the premises take up, and the stretch from `left` to `right` that the bar must reach. */
typedef struct {
    size_t width, height, left, right;
} Extent;

/* Returns the first premise of the next row. */
static Box *arrange_row(Box *first, size_t x, const Measure *measure, Extent *extent) {
    Box *end = first;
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
    size_t indent = box_is_stacked(box) ? measure->indent : 0;
    for (Box *row = box->first_premise; row;) {
        row = arrange_row(row, indent, measure, &extent);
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

bool box_fits(Box *box, const Measure *measure) {
    box_arrange(box, measure);
    return box->width <= measure->max_width && !is_too_high(measure, box->height);
}

/* Growing back */

/* The room that a box has to spare is shared among the premises that could use it. */
static void share_room(Box *box) {
    size_t takers = 0;
    size_t used = 0;
    bool stacked = box_is_stacked(box);
    for (const Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        takers += premise->can_grow;

        used = premise->x +
               larger(premise->width, premise->text_x + premise->text.width + box->label_width);
    }
    size_t share = takers && !stacked ? less_by(box->room, used) / takers : 0;
    size_t given = 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        bool is_last = !premise->next_premise && !stacked;
        size_t extra = premise->can_grow ? share : 0;
        premise->room = is_last ? less_by(box->room, premise->x + given) : premise->width + extra;
        premise->text_room =
            less_by(premise->room, larger(premise->label_width, is_last ? box->label_width : 0));
        given += extra;
    }
}

static void arrange_figure(Box *root, const Measure *measure) {
    for (Box *box = box_first_leaf(root); box; box = box_next_upward(box)) {
        box_arrange(box, measure);
        box->can_grow = box->can_grow || box->text.shortened;
        if (box->parent && box->can_grow)
            box->parent->can_grow = true;
    }
}

typedef struct {
    Box *box;
    Paragraph text;
} EarlierText;

static void grow_back(Arena *arena, Box *root, const Measure *measure) {
    VECTOR(EarlierText) earlier = {0};
    root->room = measure->max_width;
    root->text_room = less_by(root->room, root->label_width);
    for (Box *box = root; box; box = box_next(box)) {
        share_room(box);
        bool is_cramped = box->text.shortened || (box == root && box->text.lines.count > 1);
        if (!is_cramped || box->text_room <= box->text.width)
            continue;
        VECTOR_PUSH(earlier, (EarlierText){box, box->text});
        box->text =
            fit_node(arena, box, box->parent ? box->node->parent : NULL, box->text_room, measure);
    }
    arrange_figure(root, measure);
    /* A centred judgment that grows can also push its neighbours aside. */
    if (!box_fits(root, measure)) {
        for (size_t i = 0; i < earlier.count; i++)
            earlier.items[i].box->text = earlier.items[i].text;
        arrange_figure(root, measure);
    }
    VECTOR_FREE(earlier);
}

void figure_finish(Arena *arena, Box *root, const Measure *measure) {
    arrange_figure(root, measure);
    grow_back(arena, root, measure);
    root->x = root->y = 0;
    for (Box *box = box_next(root); box; box = box_next(box)) {
        box->x += box->parent->x;
        box->y += box->parent->y;
    }
}
