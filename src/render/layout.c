/* From the leaves down, each step cuts out its widest premises until it fits. That makes the fewest
 * cuts, because no cut higher up could leave less behind than a figure's name. While cuts are
 * chosen, long judgments leave out what their premises repeat; afterwards they grow back into
 * whatever room is left. */
#include "render/layout.h"

/* More premises than this are stacked in rows, rather than nearly all cut out. */
enum { MOST_IN_ONE_ROW = 8 };

typedef struct {
    Arena *arena;
    Layout layout;
    const Measure *measure;
    VECTOR(Box *) finished; /* boxes that wait for their conclusion */
} Planner;

static size_t less_by(size_t amount, size_t part) {
    return amount > part ? amount - part : 0;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Neither a rule's name nor, while cuts are chosen, a judgment should take more than this. */
static size_t fair_share(const Measure *measure) {
    return measure->max_width * 3 / 5;
}

static Styled label_of(Planner *planner, const ViewNode *node) {
    return fit_truncate(planner->arena, planner->measure, node->rule, fair_share(planner->measure));
}

static size_t label_width(const Measure *measure, Styled label) {
    return label.count ? measure->label_gap + measure_styled(measure, label) : 0;
}

static Paragraph fit_node(Planner *planner, const Box *box, size_t wanted) {
    Arena *arena = planner->arena;
    const Measure *measure = planner->measure;
    /* The bar under it reaches as far as it does, and then the parent's label must still fit. */
    size_t beside = box->label_width;
    if (box->node->parent) {
        size_t below = label_width(measure, label_of(planner, box->node->parent));
        beside = below > beside ? below : beside;
    }
    size_t width = less_by(measure->max_width, beside);
    return fit_judgment(arena, measure, node_marked_judgment(arena, box->node),
                        smaller(wanted, width), width);
}

static Box *box_for(Planner *planner, const ViewNode *node) {
    Box *box = ARENA_NEW(planner->arena, Box);
    box->node = node;
    box->has_bar = node->rule.count || node->first_premise;
    box->label = label_of(planner, node);
    box->label_width = label_width(planner->measure, box->label);
    box->text = fit_node(planner, box, fair_share(planner->measure));
    if (node->state == NODE_UNREACHED && !box->has_bar)
        styled_add(planner->arena, &box->note, "(not reached)", (Style){ROLE_PROSE, MARK_FAINT});
    return box;
}

/* Cutting */

static Styled figure_name(Planner *planner, size_t number) {
    Arena *arena = planner->arena;
    Styled name = {0};
    styled_add(arena, &name, arena_format(arena, "D%zu", number), (Style){ROLE_CUT, 0});
    return name;
}

/* Makes `box` a reference to a figure of that number. */
static void become_reference(Planner *planner, Box *box, size_t number) {
    Arena *arena = planner->arena;
    const Measure *measure = planner->measure;
    size_t width = less_by(measure->max_width, fair_share(measure) + measure->label_gap);
    ViewNode stand_in = {.judgment = figure_name(planner, number),
                         .state = box->node ? box->node->state : NODE_HOLDS};
    *box = (Box){.kind = BOX_REFERENCE,
                 .node = box->node,
                 .figure = number,
                 .parent = box->parent,
                 .next_premise = box->next_premise,
                 .text = fit_wrap(arena, measure, node_marked_judgment(arena, &stand_in), width)};
    box_arrange(box, measure);
}

static void cut_out(Planner *planner, Box *box) {
    Box *root = arena_copy(planner->arena, box, sizeof *box);
    root->parent = root->next_premise = NULL;
    for (Box *premise = root->first_premise; premise; premise = premise->next_premise)
        premise->parent = root;
    size_t number = planner->layout.figures.count + 1;
    Figure figure = {number, figure_name(planner, number), root};
    ARENA_PUSH(planner->arena, planner->layout.figures, figure);
    become_reference(planner, box, number);
}

static bool is_too_high(const Measure *measure, size_t height) {
    return measure->max_height && height > measure->max_height;
}

static bool fits(Box *box, const Measure *measure) {
    box_arrange(box, measure);
    return box->width <= measure->max_width && !is_too_high(measure, box->height);
}

/* The premise that it helps most to cut out, or NULL. The one that fails is cut last. */
static Box *worst_premise(const Box *box, const Measure *measure) {
    Box *worst = NULL;
    size_t most = 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        if (premise->kind == BOX_REFERENCE || !premise->has_bar)
            continue;
        size_t size = premise->width;
        size_t reach = premise->text_x + premise->text.width + box->label_width;
        if (!premise->next_premise && reach > size)
            size = reach;
        if (is_too_high(measure, box->height))
            size = premise->height;
        if (size > most) {
            worst = premise;
            most = size;
        }
    }
    return worst;
}

/* Tries cuts on the premises themselves, then puts them back and makes the cuts from the left, so
 * that figures are numbered in order. False, with nothing cut, if one row cannot be made to fit. */
static bool fit_in_one_row(Planner *planner, Box *box, size_t count) {
    const Measure *measure = planner->measure;
    if (count > MOST_IN_ONE_ROW || (measure->max_premises && count > measure->max_premises))
        return !measure->max_premises && fits(box, measure);
    Box whole[MOST_IN_ONE_ROW];
    size_t i = 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise)
        whole[i++] = *premise;
    bool fitted = fits(box, measure);
    for (Box *worst = NULL; !fitted && (worst = worst_premise(box, measure));) {
        become_reference(planner, worst, planner->layout.figures.count + count);
        fitted = fits(box, measure);
    }
    i = 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        bool is_cut = premise->kind == BOX_REFERENCE;
        *premise = whole[i++];
        if (is_cut && fitted)
            cut_out(planner, premise);
    }
    return fitted;
}

/* Rows */

static bool is_one_step(const Box *box) {
    for (const Box *premise = box->first_premise; premise; premise = premise->next_premise)
        if (premise->has_bar || premise->kind == BOX_REFERENCE)
            return false;
    return true;
}

/* Only single steps are stacked: above a larger tree, a row would read as part of it. */
static void break_into_rows(Planner *planner, Box *box) {
    const Measure *measure = planner->measure;
    size_t width = less_by(measure->max_width, box->label_width);
    size_t x = 0;
    size_t count = 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        if (premise->kind != BOX_REFERENCE && (!is_one_step(premise) || premise->width > width))
            cut_out(planner, premise);
        premise->starts_row =
            count > 0 && (x + premise->width > width || count == measure->max_premises);
        if (premise->starts_row)
            x = count = 0;
        x += premise->width + measure->premise_gap;
        count++;
    }
    box_arrange(box, measure);
}

/* Takes as many premises from `first` on as one page holds, and at least two. Returns a reference
 * to them, linked to the premise after. */
static Box *bundle_premises(Planner *planner, Box *first) {
    const Measure *measure = planner->measure;
    Box *bundle = ARENA_NEW(planner->arena, Box);
    *bundle = (Box){.kind = BOX_BUNDLE, .parent = first->parent, .first_premise = first};
    size_t top = first->y;
    Box *last = first;
    for (const Box *next = first->next_premise; next && !next->starts_row;
         next = next->next_premise)
        top = smaller(top, next->y);
    while (last->next_premise &&
           (last == first ||
            !is_too_high(measure, last->next_premise->y + last->next_premise->height - top)))
        last = last->next_premise;
    bundle->next_premise = last->next_premise;
    last->next_premise = NULL;
    first->starts_row = false;
    box_arrange(bundle, measure);
    cut_out(planner, bundle);
    return bundle;
}

static void fit_in_rows(Planner *planner, Box *box) {
    break_into_rows(planner, box);
    while (is_too_high(planner->measure, box->height) && box->first_premise &&
           box->first_premise->next_premise) {
        for (Box **link = &box->first_premise; *link; link = &(*link)->next_premise)
            *link = bundle_premises(planner, *link);
        break_into_rows(planner, box);
    }
}

static void plan_node(Planner *planner, const ViewNode *node) {
    Box *box = box_for(planner, node);
    size_t count = 0;
    for (const ViewNode *premise = node->first_premise; premise; premise = premise->next_premise) {
        Box *above = VECTOR_POP(planner->finished);
        above->parent = box;
        above->next_premise = box->first_premise;
        box->first_premise = above;
        count++;
    }
    if (!fit_in_one_row(planner, box, count))
        fit_in_rows(planner, box);
    box_arrange(box, planner->measure);
    VECTOR_PUSH(planner->finished, box);
}

/* Growing back */

static bool is_stacked(const Box *box) {
    for (const Box *premise = box->first_premise; premise; premise = premise->next_premise)
        if (premise->starts_row)
            return true;
    return false;
}

/* The room that a box has to spare is shared among the premises that could use it. */
static void share_room(Box *box) {
    size_t takers = 0;
    size_t used = 0;
    for (const Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        size_t reach = premise->text_x + premise->text.width + box->label_width;
        takers += premise->text.shortened;
        used = premise->x + (reach > premise->width ? reach : premise->width);
    }
    size_t share = takers && !is_stacked(box) ? less_by(box->room, used) / takers : 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        size_t extra = premise->text.shortened ? share : 0;
        premise->room = premise->width + extra;
        premise->text_room = less_by(premise->room, premise->label_width);
        if (!premise->next_premise)
            premise->text_room = smaller(premise->text_room, premise->text.width + extra);
    }
}

static void arrange_figure(Box *root, const Measure *measure) {
    for (Box *box = box_first_leaf(root); box; box = box_next_upward(box))
        box_arrange(box, measure);
}

typedef struct {
    Box *box;
    Paragraph text;
} EarlierText;

static void grow_back(Planner *planner, Box *root) {
    VECTOR(EarlierText) earlier = {0};
    root->room = planner->measure->max_width;
    root->text_room = less_by(root->room, root->label_width);
    for (Box *box = root; box; box = box_next(box)) {
        share_room(box);
        if (box->text.shortened && box->text_room > box->text.width) {
            VECTOR_PUSH(earlier, (EarlierText){box, box->text});
            box->text = fit_node(planner, box, box->text_room);
        }
    }
    arrange_figure(root, planner->measure);
    /* A centred judgment that grows can also push its neighbours aside. */
    if (!fits(root, planner->measure)) {
        for (size_t i = 0; i < earlier.count; i++)
            earlier.items[i].box->text = earlier.items[i].text;
        arrange_figure(root, planner->measure);
    }
    VECTOR_FREE(earlier);
}

static void place_boxes(Box *root) {
    root->x = root->y = 0;
    for (Box *box = box_next(root); box; box = box_next(box)) {
        box->x += box->parent->x;
        box->y += box->parent->y;
    }
}

Layout layout_tree(Arena *arena, const ViewNode *root, const Measure *measure) {
    Planner planner = {.arena = arena, .measure = measure};
    for (const ViewNode *node = view_first_leaf(root); node; node = view_next_upward(node, root))
        plan_node(&planner, node);
    ARENA_PUSH(arena, planner.layout.figures, (Figure){.root = planner.finished.items[0]});
    VECTOR_FREE(planner.finished);
    for (size_t i = 0; i < planner.layout.figures.count; i++) {
        grow_back(&planner, planner.layout.figures.items[i].root);
        place_boxes(planner.layout.figures.items[i].root);
    }
    return planner.layout;
}
