/* From the leaves down, each step cuts out its widest premises until it fits. That makes the fewest
 * cuts, because no cut higher up could leave less behind than a figure's name. While cuts are
 * chosen, long judgments leave out what their premises repeat; afterwards they grow back into
 * whatever room is left. */
#include "layout/box.h"

#include <assert.h>

/* More premises than this are stacked in rows, rather than nearly all cut out. */
enum { MOST_IN_ONE_ROW = 8, MOST_ONE_DIGIT = 9 };

typedef struct {
    Arena *arena;
    const Measure *measure;
    size_t widest_number; /* stands for every figure's, until they are all known */
    size_t cuts;
    VECTOR(Box *) finished; /* boxes that wait for their conclusion */
} Planner;

static void cut_out(Planner *planner, Box *box) {
    Box *root = arena_copy(planner->arena, box, sizeof *box);
    root->parent = root->next_premise = NULL;
    root->starts_row = false;
    for (Box *premise = root->first_premise; premise; premise = premise->next_premise)
        premise->parent = root;
    box->cut = root;
    box_refer(planner->arena, box, planner->widest_number, planner->measure);
    planner->cuts++;
}

/* One row */

/* The premise that it helps most to cut out, or NULL. */
static Box *worst_premise(const Box *box, const Measure *measure, bool spare_failure) {
    Box *worst = NULL;
    size_t most = 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        if (premise->kind == BOX_REFERENCE || !premise->has_bar ||
            (spare_failure && premise->node->state == NODE_FAILS))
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

typedef struct {
    size_t count; /* SIZE_MAX if no cuts make it fit */
    bool is_cut[MOST_IN_ONE_ROW];
} Cuts;

/* Tries cuts on the premises themselves, and then puts them back. */
static Cuts try_cuts(Planner *planner, Box *box, bool spare_failure) {
    const Measure *measure = planner->measure;
    Box whole[MOST_IN_ONE_ROW];
    size_t i = 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise)
        whole[i++] = *premise;
    Cuts cuts = {0};
    while (cuts.count != SIZE_MAX && !box_fits(box, measure)) {
        Box *worst = worst_premise(box, measure, spare_failure);
        if (worst)
            box_refer(planner->arena, worst, planner->widest_number, measure);
        cuts.count = worst ? cuts.count + 1 : SIZE_MAX;
    }
    i = 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise, i++) {
        cuts.is_cut[i] = premise->kind == BOX_REFERENCE;
        *premise = whole[i];
    }
    return cuts;
}

static bool has_failing_premise(const Box *box) {
    for (const Box *premise = box->first_premise; premise; premise = premise->next_premise)
        if (premise->node->state == NODE_FAILS)
            return true;
    return false;
}

/* False, with nothing cut, if one row cannot be made to fit. The premise that fails stays in place
 * when that takes no more cuts. */
static bool fit_in_one_row(Planner *planner, Box *box, size_t count) {
    const Measure *measure = planner->measure;
    if (measure->max_premises && count > measure->max_premises)
        return false;
    if (box_fits(box, measure))
        return true;
    if (count > MOST_IN_ONE_ROW)
        return false;
    Cuts cuts = try_cuts(planner, box, false);
    if (cuts.count == SIZE_MAX)
        return false;
    Cuts sparing = has_failing_premise(box) ? try_cuts(planner, box, true) : cuts;
    if (sparing.count <= cuts.count)
        cuts = sparing;
    size_t i = 0;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise)
        if (cuts.is_cut[i++])
            cut_out(planner, premise);
    return true;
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
    size_t width = less_by(measure->max_width, box->label_width + measure->indent);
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
        top = next->y < top ? next->y : top;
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
    Box *box = box_new(planner->arena, node, planner->measure);
    size_t count = 0;
    for (const ViewNode *premise = node->first_premise; premise; premise = premise->next_premise) {
        assert(planner->finished.count);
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

/* Plans again, with room for longer names, if there are more figures than was allowed for. */
static Box *plan_tree(Arena *arena, const ViewNode *root, const Measure *measure) {
    size_t mark = arena_mark(arena);
    for (size_t widest = MOST_ONE_DIGIT;;) {
        Planner planner = {.arena = arena, .measure = measure, .widest_number = widest};
        for (const ViewNode *node = view_first_leaf(root); node;
             node = view_next_upward(node, root))
            plan_node(&planner, node);
        assert(planner.finished.count == 1);
        Box *main_tree = planner.finished.items[0];
        VECTOR_FREE(planner.finished);
        if (planner.cuts <= widest)
            return main_tree;
        while (widest < planner.cuts)
            widest = widest * (MOST_ONE_DIGIT + 1) + MOST_ONE_DIGIT;
        arena_release(arena, mark);
    }
}

/* Figures are numbered as a reader finishes them: from the left, each after those that it uses. */
Layout layout_tree(Arena *arena, const ViewNode *root, const Measure *measure) {
    Layout layout = {0};
    Box *main_tree = plan_tree(arena, root, measure);
    VECTOR(Box *) references = {0};
    for (Box *box = main_tree; box || references.count;) {
        if (!box) {
            Box *reference = VECTOR_POP(references);
            size_t number = layout.figures.count + 1;
            Figure figure = {number, figure_name(arena, number), reference->cut};
            ARENA_PUSH(arena, layout.figures, figure);
            box_refer(arena, reference, number, measure);
            box = box_next(reference);
        } else if (box->kind == BOX_REFERENCE) {
            VECTOR_PUSH(references, box);
            box = box->cut;
        } else {
            box = box_next(box);
        }
    }
    VECTOR_FREE(references);
    ARENA_PUSH(arena, layout.figures, (Figure){.root = main_tree});
    for (size_t i = 0; i < layout.figures.count; i++)
        figure_finish(arena, layout.figures.items[i].root, measure);
    return layout;
}
