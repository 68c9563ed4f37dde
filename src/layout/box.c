/* The geometry of one step. Its premises stand abreast on one base line if they fit. If not, they
 * are stacked in rows, beside a rail that comes down to the bar, and each has nearly the whole
 * width to itself. Rails nest only a few deep and a figure is only so tall, which bounds the
 * recursion. */
#include "layout/box.h"

#include "layout/silhouette.h"

#define NEVER_FLAT SIZE_MAX

Box *boxes_of(Arena *arena, const ViewNode *root, const Map *repeats, size_t *count) {
    Box *first = ARENA_NEW(arena, Box);
    first->node = root;
    *count = 0;
    for (Box *box = first; box; box = box_next(box), ++*count) {
        box->is_repeat = map_get(repeats, box->node) != NULL;
        box->has_bar = !box->is_repeat && (box->node->rule.count || box->node->first_premise);
        Box **link = &box->first_premise;
        for (const ViewNode *node = box->node->first_premise; node && !box->is_repeat;
             node = node->next_premise, link = &(*link)->next_premise) {
            *link = ARENA_NEW(arena, Box);
            **link = (Box){.node = node, .parent = box};
        }
    }
    return first;
}

/* Text */

static Styled note_of(Arena *arena, const Box *box) {
    Style faint = {ROLE_PROSE, MARK_FAINT};
    if (box->is_repeat)
        return styled_word(arena, "(derived elsewhere)", faint);
    if (box->kind == BOX_NODE && !box->has_bar && box->node->state == NODE_UNREACHED)
        return styled_word(arena, "(not reached)", faint);
    return (Styled){0};
}

static void write_step(const Arranger *arranger, Box *box) {
    const Measure *measure = &arranger->measure;
    const ViewNode *node = box->node;
    box->judgment = node_marked_judgment(arranger->arena, node);
    if (box->has_bar)
        box->label = fit_truncate(arranger->arena, measure, node->rule, measure->max_width / 2);
    if (box->label.count)
        box->label_width = measure->label_gap + measure_styled(measure, box->label);
}

/* A judgment is shortened only where it is too long for its line. */
static void fit_text(const Arranger *arranger, Box *box, size_t room) {
    const Measure *measure = &arranger->measure;
    room = smaller(room, box->judgment_width);
    if (box->kind == BOX_BUNDLE || (box->text.lines.count && room == box->text_room))
        return;
    box->text_room = room;
    box->note = fit_truncate(arranger->arena, measure, note_of(arranger->arena, box), room);
    box->text = box->is_repeat ? fit_wrap(arranger->arena, measure, box->judgment, room)
                               : fit_shortened(arranger->arena, measure, box->judgment, room);
    box->text.width = larger(box->text.width, measure_styled(measure, box->note));
}

/* Rows */

/* Premises side by side, with the first at 0. Some may reach further left. */
typedef struct {
    Box *first, *end;
    ptrdiff_t left, right;
    ptrdiff_t start, stop; /* of their conclusions */
    size_t height;
    Silhouette silhouette;
} PremiseRow;

/* False, with nothing done, if the row would be too wide. It always takes its first premise. */
static bool row_take(const Arranger *arranger, PremiseRow *row, size_t room) {
    const Measure *measure = &arranger->measure;
    Box *box = row->end;
    ptrdiff_t x = 0;
    if (box != row->first) {
        if (!box->is_flat || !row->first->is_flat)
            return false;
        x = (ptrdiff_t)measure->premise_gap +
            (arranger->tucks
                 ? silhouette_distance(&row->silhouette, box->silhouette, measure->row_gap)
                 : row->right);
    }
    ptrdiff_t left = x < row->left ? x : row->left;
    ptrdiff_t right =
        x + (ptrdiff_t)box->width > row->right ? x + (ptrdiff_t)box->width : row->right;
    if (box != row->first && (size_t)(right - left) > room)
        return false;
    if (box == row->first)
        row->start = (ptrdiff_t)box->text_x;
    if (box->is_flat && arranger->tucks)
        row->silhouette = silhouette_join(&row->silhouette, box->silhouette, x);
    box->starts_row = false;
    box->offset = x;
    row->left = left;
    row->right = right;
    row->stop = x + (ptrdiff_t)(box->text_x + box->text.width);
    row->height = larger(row->height, box->height);
    row->end = box->next_premise;
    return true;
}

static PremiseRow row_from(const Arranger *arranger, Box *first, size_t room) {
    PremiseRow row = {.first = first, .end = first};
    while (row.end && row_take(arranger, &row, room))
        continue;
    return row;
}

static void row_place(const PremiseRow *row, ptrdiff_t x, size_t top) {
    for (Box *box = row->first; box != row->end; box = box->next_premise) {
        box->x = (size_t)(box->offset + x);
        box->y = top + row->height - box->height;
    }
}

/* Puts the bar and the judgment under premises of that size. `bar_x` and `bar_width` are set. */
static void conclude(const Measure *measure, Box *box, size_t width, size_t height) {
    box->text_x = box->bar_x + (measure->centered ? (box->bar_width - box->text.width) / 2 : 0);
    box->bar_y = height;
    box->text_y = height + (box->has_bar      ? measure->bar_height
                            : box->note.count ? measure->line_height
                                              : 0);
    box->width = larger(width, box->bar_x + box->bar_width + box->label_width);
    box->height = box->text_y + box->text.lines.count * measure->line_height;
}

static void trace_silhouette(const Arranger *arranger, Box *box, const PremiseRow *row,
                             ptrdiff_t x) {
    if (!box->silhouette)
        box->silhouette = ARENA_NEW(arranger->arena, Silhouette);
    Silhouette *own = box->silhouette;
    size_t base = box->height - box->bar_y;
    size_t text = box->has_bar ? box->height - box->text_y : base;
    own->count = 0;
    silhouette_add(
        own, (Band){text, (ptrdiff_t)box->text_x, (ptrdiff_t)(box->text_x + box->text.width)});
    if (box->has_bar)
        silhouette_add(own, (Band){base, (ptrdiff_t)box->bar_x,
                                   (ptrdiff_t)(box->bar_x + box->bar_width + box->label_width)});
    for (size_t i = 0; i < row->silhouette.count; i++) {
        Band band = row->silhouette.bands[i];
        silhouette_add(own, (Band){base + band.top, band.left + x, band.right + x});
    }
}

/* The bar reaches under the premises' conclusions and over its own. A centred one is moved aside
 * where it would leave the room. */
static void arrange_abreast(const Arranger *arranger, Box *box, size_t room) {
    const Measure *measure = &arranger->measure;
    PremiseRow row = row_from(arranger, box->first_premise, SIZE_MAX);
    box->arrangement = PREMISES_ABREAST;
    box->bar_width = larger(box->text.width, (size_t)(row.stop - row.start));
    ptrdiff_t bar = measure->centered ? (row.start + row.stop - (ptrdiff_t)box->bar_width) / 2 : 0;
    if (!box->is_flat) {
        ptrdiff_t least = row.right - (ptrdiff_t)room;
        ptrdiff_t most = (ptrdiff_t)less_by(room, box->bar_width + box->label_width);
        if (bar < least || bar > most)
            box->arrangement = PREMISES_PLACED;
        bar = bar > most ? most : bar < least ? least : bar;
    }
    ptrdiff_t x = bar < row.left ? -bar : -row.left;
    row_place(&row, x, 0);
    box->bar_x = (size_t)(bar + x);
    conclude(measure, box, (size_t)(row.right + x), row.height);
    if (box->is_flat && arranger->tucks)
        trace_silhouette(arranger, box, &row, x);
}

static bool has_steps_above(const Box *box) {
    for (const Box *premise = box->first_premise; premise; premise = premise->next_premise)
        if (premise->has_bar || premise->note.count)
            return true;
    return false;
}

static void arrange_rows(const Arranger *arranger, Box *box, size_t room, size_t row_room) {
    const Measure *measure = &arranger->measure;
    bool has_rail = box_is_stacked(box);
    size_t gap = has_steps_above(box) ? measure->row_gap : 0;
    size_t width = 0;
    for (Box *first = box->first_premise; first && !has_rail;) {
        PremiseRow row = row_from(arranger, first, row_room);
        width = larger(larger(width, box->text.width), (size_t)(row.right - row.left));
        first = row.end;
    }
    size_t height = 0;
    size_t reach = width;
    for (Box *first = box->first_premise; first;) {
        PremiseRow row = row_from(arranger, first, row_room);
        size_t left = has_rail ? measure->indent : (width - (size_t)(row.right - row.left)) / 2;
        ptrdiff_t x = (ptrdiff_t)left - row.left;
        first->starts_row = first != box->first_premise;
        height += first->starts_row ? gap : 0;
        row_place(&row, x, height);
        height += row.height;
        width = larger(width, (size_t)(row.right + x));
        reach = larger(reach, (size_t)(row.stop + x));
        first = row.end;
    }
    box->bar_x = 0;
    box->bar_width = larger(box->text.width, smaller(reach, less_by(room, box->label_width)));
    conclude(measure, box, width, height);
}

/* Fitting */

static void flatten(const Arranger *arranger, Box *box) {
    if (box->is_flat)
        return;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise)
        flatten(arranger, premise);
    box->is_flat = true;
    box->crowding = CROWDING_NONE;
    fit_text(arranger, box, SIZE_MAX);
    arrange_abreast(arranger, box, SIZE_MAX);
}

void box_measure(const Arranger *arranger, Box *box) {
    const Measure *measure = &arranger->measure;
    if (box->kind == BOX_NODE && !box->judgment.count)
        write_step(arranger, box);
    box->judgment_width = larger(measure_styled(measure, box->judgment),
                                 measure_styled(measure, note_of(arranger->arena, box)));
    box->steps = box->has_bar;
    box->premise_count = 0;
    bool can_be_flat = box->kind != BOX_BUNDLE && box->judgment_width <= measure->max_width;
    for (const Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        box->steps += premise->steps;
        box->premise_count++;
        can_be_flat = can_be_flat && premise->flat_width <= measure->max_width;
    }
    box->is_flat = false;
    if (can_be_flat)
        flatten(arranger, box);
    box->flat_width = can_be_flat ? box->width : NEVER_FLAT;
}

/* `beside` is what the label of the bar below needs to the right of the judgment. */
static void fit_within(const Arranger *arranger, Box *box, size_t room, size_t beside,
                       size_t rails) {
    const Measure *measure = &arranger->measure;
    if (box->flat_width <= room && box->judgment_width + beside <= room) {
        flatten(arranger, box);
        return;
    }
    box->is_flat = false;
    fit_text(arranger, box, less_by(room, larger(box->label_width, beside)));
    box->crowding = CROWDING_NONE;
    bool is_stacked = box->premise_count > 1;
    bool has_rail = is_stacked && (!measure->centered || has_steps_above(box));
    size_t inner = less_by(room, has_rail ? measure->indent : is_stacked ? box->label_width : 0);
    if (has_rail && rails >= arranger->most_nested)
        box->crowding = CROWDING_DEEP;
    if (has_rail && inner < measure->max_width * 3 / 4)
        box->crowding = CROWDING_NARROW;
    bool all_flat = true;
    for (Box *premise = box->first_premise; premise; premise = premise->next_premise) {
        fit_within(arranger, premise, inner, is_stacked ? 0 : box->label_width, rails + has_rail);
        box->crowding = premise->crowding > box->crowding ? premise->crowding : box->crowding;
        all_flat = all_flat && premise->is_flat;
    }
    if (!is_stacked || (all_flat && box->kind != BOX_BUNDLE)) {
        arrange_abreast(arranger, box, room);
        /* Only its own judgment may have been too long. */
        if (!is_stacked || (box->width <= room && box->arrangement == PREMISES_ABREAST)) {
            box->crowding = is_stacked ? CROWDING_NONE : box->crowding;
            return;
        }
    }
    box->arrangement = has_rail ? PREMISES_ON_RAIL : PREMISES_PLACED;
    arrange_rows(arranger, box, room, inner);
}

void box_fit(const Arranger *arranger, Box *box) {
    fit_within(arranger, box, arranger->measure.max_width, 0, 0);
}
