/* A tree is laid out from the leaves down. A step that no longer fits, even with its premises in
 * rows, gives up its largest premise as a figure of its own. */
#include "layout/box.h"

#include <assert.h>

enum {
    MOST_NESTED = 5,    /* rails side by side, beyond which the eye loses them */
    SMALL_TREE = 12,    /* steps: its rails may nest as deep as the width allows */
    LEAST_PIECE = 4,    /* steps */
    MANY_PREMISES = 12, /* more are put into bundles, rather than cut out one by one */
    MOST_LINES = 120,   /* of a figure, where no page bounds it */
    MOST_JUDGMENT_LINES = 6,
    SHRINKING = 10, /* percent at a time */
};

typedef struct {
    Arranger arranger;
    const ViewNode *root;
    Map repeats;
    size_t width, height; /* of the page */
    bool is_paged;        /* nothing may be taller than `max_height` */
    size_t widest_name;   /* stands for every figure's number, until they are all known */
    size_t percent, cuts;
    size_t uncut; /* steps in no piece so far */
} Planner;

static Styled figure_name(Arena *arena, size_t number) {
    return styled_word(arena, arena_format(arena, "D%zu", number), (Style){ROLE_CUT, 0});
}

static Styled reference_text(Arena *arena, const Box *box, size_t number) {
    ViewNode stand_in = box->node ? *box->node : (ViewNode){0};
    stand_in.judgment = figure_name(arena, number);
    return node_marked_judgment(arena, &stand_in);
}

static void cut_out(Planner *planner, Box *box) {
    Arena *arena = planner->arranger.arena;
    Box *root = arena_copy(arena, box, sizeof *box);
    root->parent = root->next_premise = NULL;
    for (Box *premise = root->first_premise; premise; premise = premise->next_premise)
        premise->parent = root;
    planner->uncut -= box->steps;
    planner->cuts++;
    *box = (Box){.kind = BOX_REFERENCE,
                 .node = box->node,
                 .cut = root,
                 .parent = box->parent,
                 .next_premise = box->next_premise,
                 .judgment = reference_text(arena, box, planner->widest_name)};
    box_measure(&planner->arranger, box);
}

static bool is_too_high(const Planner *planner, const Box *box) {
    return box->height > planner->arranger.measure.max_height;
}

static bool fits(const Planner *planner, Box *box) {
    box_fit(&planner->arranger, box);
    return !box->crowding && !is_too_high(planner, box);
}

/* The premise of at least so many steps that it helps most to cut out, or NULL. */
static Box *worst_premise(const Box *box, size_t steps) {
    Box *worst = NULL;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise)
        if (premise->steps >= steps && (premise->crowding || !box->crowding) &&
            (!worst || premise->height > worst->height))
            worst = premise;
    return worst;
}

/* What is left must make a piece too, so near the root the cut is made higher up. */
static Box *choose_cut(const Planner *planner, const Box *box) {
    Box *piece = NULL;
    for (const Box *below = box; below && below->premise_count <= MANY_PREMISES; below = piece) {
        piece = worst_premise(below, LEAST_PIECE);
        if (piece && planner->uncut - piece->steps >= LEAST_PIECE)
            return piece;
    }
    if (box->crowding == CROWDING_NARROW)
        return worst_premise(box, 1);
    if (box->crowding && box->premise_count > MANY_PREMISES)
        return worst_premise(box, LEAST_PIECE);
    return planner->is_paged && is_too_high(planner, box) && box->premise_count == 1
               ? worst_premise(box, 1)
               : NULL;
}

/* Takes as many rows from `first` on as one page holds. Returns a reference to them, linked to the
 * premise after. */
static Box *bundle_premises(Planner *planner, Box *first) {
    size_t top = first->y;
    for (const Box *next = first->next_premise; next && !next->starts_row;
         next = next->next_premise)
        top = smaller(top, next->y);
    Box *bundle = ARENA_NEW(planner->arranger.arena, Box);
    *bundle = (Box){.kind = BOX_BUNDLE, .parent = first->parent, .first_premise = first};
    Box *last = first;
    while (last->next_premise && last->next_premise->y + last->next_premise->height - top <=
                                     planner->arranger.measure.max_height)
        last = last->next_premise;
    bundle->next_premise = last->next_premise;
    last->next_premise = NULL;
    if (last == first) {
        first->next_premise = bundle->next_premise;
        bundle = first;
    }
    box_measure(&planner->arranger, bundle);
    if (bundle->kind != BOX_REFERENCE)
        cut_out(planner, bundle);
    return bundle;
}

static void plan_step(Planner *planner, Box *box) {
    size_t bundled = SIZE_MAX;
    while (!fits(planner, box)) {
        Box *piece = choose_cut(planner, box);
        bool bundles = planner->is_paged && box->premise_count > 1 && box->premise_count < bundled;
        if (!piece && !(bundles && is_too_high(planner, box)))
            break;
        if (piece) {
            cut_out(planner, piece);
            for (Box *below = piece->parent; below != box; below = below->parent)
                box_measure(&planner->arranger, below);
        } else {
            bundled = box->premise_count + (bundled == SIZE_MAX);
            for (Box **link = &box->first_premise; *link; link = &(*link)->next_premise)
                *link = bundle_premises(planner, *link);
        }
        box_measure(&planner->arranger, box);
    }
}

/* Returns the main tree. Without `tucks`, it gives up with NULL unless the tree fits as it is. */
static Box *plan_tree(Planner *planner, size_t percent, bool tucks) {
    Arranger *arranger = &planner->arranger;
    Box *main_tree =
        boxes_of(arranger->arena, planner->root, &planner->repeats, &planner->widest_name);
    planner->percent = percent;
    arranger->measure.max_width = percent == 100 ? planner->width : planner->width * 100 / percent;
    arranger->measure.max_height = planner->height * 100 / percent;
    planner->uncut = planner->cuts = 0;
    for (const Box *box = main_tree; box; box = box_next(box))
        planner->uncut += box->has_bar;
    arranger->tucks = tucks;
    arranger->most_nested = planner->uncut <= SMALL_TREE ? SIZE_MAX : MOST_NESTED;
    for (Box *box = box_first_leaf(main_tree); box; box = box_next_upward(box, main_tree)) {
        box_measure(arranger, box);
        if (box->flat_width <= arranger->measure.max_width && !is_too_high(planner, box))
            continue;
        if (!tucks)
            return NULL;
        plan_step(planner, box);
    }
    return main_tree;
}

/* Pieces count for more than the rails of the main tree. */
static size_t untidiness(const Planner *planner, const Box *main_tree) {
    size_t rails = 0;
    for (const Box *box = main_tree; box && !planner->cuts; box = box_next(box))
        rails += box_is_stacked(box);
    return planner->cuts ? planner->widest_name + planner->cuts : rails;
}

/* A tree is shrunk only as far as that makes it tidier. */
static Box *plan_best(Planner *planner, size_t least) {
    Arena *arena = planner->arranger.arena;
    size_t mark = arena_mark(arena);
    Box *main_tree = plan_tree(planner, 100, false);
    if (main_tree)
        return main_tree;
    arena_release(arena, mark);
    size_t best = least < 100 ? untidiness(planner, plan_tree(planner, least, true)) : 0;
    for (size_t percent = 100;; percent -= SHRINKING) {
        arena_release(arena, mark);
        main_tree = plan_tree(planner, percent, true);
        if (percent <= least || untidiness(planner, main_tree) <= best)
            return main_tree;
    }
}

static void add_figure(const Planner *planner, Layout *layout, Box *root, size_t number) {
    Arena *arena = planner->arranger.arena;
    assert(root);
    box_fit(&planner->arranger, root);
    root->x = root->y = 0;
    root->starts_row = false;
    for (Box *box = box_next(root); box; box = box_next(box)) {
        box->x += box->parent->x;
        box->y += box->parent->y;
        if (box->kind == BOX_REFERENCE) /* in the room that was kept for the widest name */
            box->text.lines = fit_wrap(arena, &planner->arranger.measure,
                                       reference_text(arena, box, box->figure), box->text.width)
                                  .lines;
    }
    ARENA_PUSH(arena, layout->figures,
               (Figure){number, number ? figure_name(arena, number) : (Styled){0}, root,
                        planner->percent});
}

/* Figures are numbered as a reader finishes them: from the left, each after those that it uses. */
static void add_figures(const Planner *planner, Layout *layout, Box *main_tree) {
    VECTOR(Box *) references = {0};
    for (Box *box = main_tree; box || references.count;) {
        if (!box) {
            Box *reference = VECTOR_POP(references);
            reference->figure = layout->figures.count + 1;
            add_figure(planner, layout, reference->cut, reference->figure);
            box = box_next(reference);
        } else if (box->kind == BOX_REFERENCE) {
            VECTOR_PUSH(references, box);
            box = box->cut;
        } else {
            box = box_next(box);
        }
    }
    VECTOR_FREE(references);
    add_figure(planner, layout, main_tree, 0);
}

Layout layout_tree(Arena *arena, const ViewNode *root, const Measure *measure) {
    Planner planner = {.arranger = {.arena = arena, .measure = *measure},
                       .root = root,
                       .width = measure->max_width,
                       .height = measure->max_height ? measure->max_height
                                                     : MOST_LINES * measure->line_height,
                       .is_paged = measure->max_height > 0};
    planner.arranger.measure.most_lines = MOST_JUDGMENT_LINES;
    if (measure->draws_repeats_once)
        find_repeats(root, &planner.repeats);
    Layout layout = {0};
    add_figures(&planner, &layout,
                plan_best(&planner, measure->least_percent ? measure->least_percent : 100));
    map_free(&planner.repeats);
    return layout;
}
