/* A conclusion stands right under its bar, and a premise right above it, or beside the rail that
 * rises from it. A judgment may be wrapped over several rows, with others to its sides. */
#include "verify/read/layouts.h"
#include "verify/read/strokes.h"

#include "base/memory.h"
#include "base/text.h"

enum { WRAP_INDENT = 2, LABEL_GAP = 2 };

typedef struct DrawnItem DrawnItem;

/* What each stroke has turned out to be. */
typedef struct {
    DrawnItem *item;     /* of text: what it is part of; of a bar: its conclusion */
    const Stroke *label; /* of a bar */
    bool is_label;
} StrokeUse;

/* A judgment, a side condition or the name of a piece. */
struct DrawnItem {
    const Stroke *first, *last, *bar;
    size_t right;
    OpenBrackets open;
    Buffer text;
    const Stroke *conclusion_bar; /* of the step that it is a premise of */
    DrawnItem *next_below;        /* a fellow premise that stands right under it */
    WrittenStep *step;
};

struct DrawnPiece {
    const DrawnPiece *earlier; /* with the same name */
    WrittenSteps roots;
    bool is_used;
};

typedef struct {
    OutlineReader *reader;
    StrokeRows found;
    StrokeUse *uses; /* by stroke */
    VECTOR(DrawnItem *) items;
} Drawing;

static StrokeUse *use_of(const Drawing *drawing, const Stroke *stroke) {
    return &drawing->uses[stroke - drawing->found.strokes.items];
}

/* Text that is not the name of a rule. */
static bool is_item_text(const Drawing *drawing, const Stroke *stroke) {
    return stroke->kind == STROKE_TEXT && !use_of(drawing, stroke)->is_label;
}

static bool is_piece_name(Place text) {
    if (*place_text(text) == 'd' || (!outline_take(&text, "D") && !outline_take(&text, "𝒟")))
        return false;
    for (size_t i = 0; i < place_length(text); i++)
        if (text_is_letter(place_text(text)[i]) || strchr(" :=|(,", place_text(text)[i]))
            return false;
    return true;
}

/* The name in a first line such as `D1:`, which is then taken off; else it is empty. */
static Place take_heading(Place *paragraph) {
    Place rest = *paragraph;
    Place row = outline_trim(outline_take_row(&rest));
    if (place_length(row) > 1 && strchr(":=", place_text(row)[place_length(row) - 1])) {
        Place name = outline_trim(place_until(row, row.span.end - 1));
        if (is_piece_name(name)) {
            *paragraph = rest;
            return name;
        }
    }
    return place_until(row, row.span.start);
}

bool drawn_is_tree(const Grammar *grammar, Place paragraph) {
    return place_length(take_heading(&paragraph)) || paragraph_has_bars(grammar, paragraph);
}

static bool take_label(Drawing *drawing, const Stroke *bar, const Stroke *text, RuleNaming least) {
    if (!is_item_text(drawing, text) ||
        (least != NAMES_NONE && statement_rules_named(drawing->reader, text->place) < least))
        return false;
    use_of(drawing, text)->is_label = true;
    use_of(drawing, bar)->label = text;
    return true;
}

/* A rule's name stands close to the right of its bar, else close to the left, else further off. */
static void find_labels(Drawing *drawing, StrokeRange row) {
    const Stroke *first = &drawing->found.strokes.items[row.first];
    const Stroke *end = first + (row.end - row.first);
    for (const Stroke *bar = first; bar < end; bar++) {
        if (bar->kind != STROKE_BAR)
            continue;
        const Stroke *right = bar + 1 < end ? bar + 1 : NULL;
        bool left_is_near = bar > first && bar->left - bar[-1].right <= LABEL_GAP;
        if (!(right && right->left - bar->right <= LABEL_GAP &&
              take_label(drawing, bar, right, NAMES_NONE)) &&
            !(left_is_near && take_label(drawing, bar, bar - 1, NAMES_SEVERAL)) && right &&
            !memchr(place_text(right->place), ':', place_length(right->place)))
            take_label(drawing, bar, right, NAMES_LOOSELY);
    }
}

static void extend(Drawing *drawing, DrawnItem *item, const Stroke *stroke) {
    if (item->text.length && !item->open.in_string)
        buffer_add_char(&item->text, ' ');
    buffer_add_bytes(&item->text, place_text(stroke->place), place_length(stroke->place));
    item->open = outline_open_brackets(item->open, stroke->place);
    item->last = stroke;
    item->right = stroke->right > item->right ? stroke->right : item->right;
    use_of(drawing, stroke)->item = item;
}

static DrawnItem *start_item(Drawing *drawing, const Stroke *stroke, const Stroke *bar) {
    DrawnItem *item = ARENA_NEW(&drawing->reader->outline->arena, DrawnItem);
    *item = (DrawnItem){.first = stroke, .bar = bar};
    VECTOR_PUSH(drawing->items, item);
    extend(drawing, item, stroke);
    if (bar)
        use_of(drawing, bar)->item = item;
    return item;
}

static bool continues(Drawing *drawing, const DrawnItem *item, const Stroke *stroke) {
    if (item->open.depth > 0 || item->open.in_string)
        return true;
    if (stroke->left == item->first->left || is_piece_name(stroke->place))
        return false;
    return stroke->left == item->first->left + WRAP_INDENT ||
           statement_kind(drawing->reader, stroke->place) == WRITTEN_UNREADABLE;
}

/* The first bar or text in `*row` that shares a column with the stroke. Strokes are asked about
 * from left to right, so the row is used up on the way. */
static const Stroke *overlapping(const Drawing *drawing, StrokeRange *row, size_t left,
                                 size_t right) {
    for (; row->first < row->end; row->first++) {
        const Stroke *other = &drawing->found.strokes.items[row->first];
        const StrokeUse *use = use_of(drawing, other);
        size_t end = other->kind == STROKE_TEXT && use->item ? use->item->right : other->right;
        if (other->kind != STROKE_RAIL && !use->is_label && end > left)
            return other->left < right ? other : NULL;
    }
    return NULL;
}

static size_t count_of(const Drawing *drawing, StrokeRange row, StrokeKind kind) {
    size_t count = 0;
    for (size_t i = row.first; i < row.end; i++)
        count += drawing->found.strokes.items[i].kind == kind && !drawing->uses[i].is_label;
    return count;
}

/* A row of nothing but bars, with as many texts under it, need not be well aligned. */
static bool pair_in_order(Drawing *drawing, StrokeRange row, StrokeRange above) {
    const Stroke *strokes = drawing->found.strokes.items;
    if (count_of(drawing, above, STROKE_TEXT) || count_of(drawing, above, STROKE_ELSEWHERE) ||
        count_of(drawing, above, STROKE_BAR) != count_of(drawing, row, STROKE_TEXT))
        return false;
    for (size_t i = row.first; i < row.end; i++) {
        if (!is_item_text(drawing, &strokes[i]))
            continue;
        while (strokes[above.first].kind != STROKE_BAR)
            above.first++;
        start_item(drawing, &strokes[i], &strokes[above.first++]);
    }
    return true;
}

static void read_text(Drawing *drawing, StrokeRange row, StrokeRange above) {
    const Stroke *strokes = drawing->found.strokes.items;
    if (pair_in_order(drawing, row, above))
        return;
    for (const Stroke *stroke = strokes + row.first; stroke < strokes + row.end; stroke++) {
        if (!is_item_text(drawing, stroke))
            continue;
        const Stroke *over = overlapping(drawing, &above, stroke->left, stroke->right);
        DrawnItem *item = over ? use_of(drawing, over)->item : NULL;
        DrawnItem *before = stroke > strokes + row.first && stroke[-1].kind == STROKE_TEXT
                                ? use_of(drawing, stroke - 1)->item
                                : NULL;
        Place word = stroke->place;
        if (before && (!over || over->kind == STROKE_TEXT) && outline_take_word(&word, "by"))
            extend(drawing, before, stroke);
        else if (item && (over->kind != STROKE_TEXT || continues(drawing, item, stroke)))
            extend(drawing, item, stroke);
        else if (item)
            item->next_below = start_item(drawing, stroke, NULL);
        else
            start_item(drawing, stroke, over);
    }
}

/* A premise may overhang its bar, so one with nothing under it takes the nearest. */
static const Stroke *nearest_bar(const Drawing *drawing, StrokeRange row, size_t next,
                                 const Stroke *stroke) {
    const Stroke *strokes = drawing->found.strokes.items;
    const Stroke *left = NULL;
    for (size_t i = next; i > row.first && i + 2 > next && !left; i--)
        left = strokes[i - 1].kind == STROKE_BAR ? &strokes[i - 1] : NULL;
    const Stroke *right =
        next < row.end && strokes[next].kind == STROKE_BAR ? &strokes[next] : NULL;
    return !left || (right && right->left - stroke->right < stroke->left - left->right) ? right
                                                                                        : left;
}

static void find_conclusions(Drawing *drawing, StrokeRange row, StrokeRange below) {
    const Stroke *strokes = drawing->found.strokes.items;
    const Stroke *rail = NULL;
    StrokeRange rest = below;
    for (const Stroke *stroke = strokes + row.first; stroke < strokes + row.end; stroke++) {
        rail = stroke->kind == STROKE_RAIL ? stroke : rail;
        DrawnItem *item = stroke->kind == STROKE_TEXT ? use_of(drawing, stroke)->item : NULL;
        if (!item || item->last != stroke)
            continue;
        const Stroke *under = overlapping(drawing, &rest, item->first->left, item->right);
        if (item->next_below)
            item->conclusion_bar = item->next_below->conclusion_bar;
        else if (under && under->kind == STROKE_BAR)
            item->conclusion_bar = under;
        else
            item->conclusion_bar =
                rail ? &strokes[rail->foot] : nearest_bar(drawing, below, rest.first, stroke);
    }
}

static void make_step(Drawing *drawing, DrawnItem *item) {
    OutlineReader *reader = drawing->reader;
    Place origin = place_until(item->first->place, item->last->place.span.end);
    WrittenStep *step = item->step = reader_add_step(reader, item->first->place);
    if (item->last != item->first)
        step->statement_place = reader_excerpt(reader, origin, &item->text);
    buffer_free(&item->text);
    const Stroke *label = item->bar ? use_of(drawing, item->bar)->label : NULL;
    step->stands_elsewhere = item->bar && item->bar->kind == STROKE_ELSEWHERE;
    step->is_citation = !item->bar && is_piece_name(step->statement_place);
    LineReader lines = {.reading = reader->lines.reading, .rest = step->statement_place};
    OutlineLine line;
    if (label) {
        step->rule_place = label->place;
        outline_take_word(&step->rule_place, "by");
    } else if (!step->is_citation && outline_next_line(&lines, &line)) {
        reader_divide(reader, step, &line);
    }
}

static DrawnPiece **piece_named(DrawnPieces *pieces, Place name) {
    size_t id = name_intern(&pieces->names, place_text(name), place_length(name))->id;
    while (pieces->by_name.count <= id)
        VECTOR_PUSH(pieces->by_name, NULL);
    return &pieces->by_name.items[id];
}

/* A name stands for the latest piece that has it, unless that was used: then a piece that is still
 * to come is meant, if one does. Such a piece is held in advance, without roots. */
static void use_piece(Drawing *drawing, DrawnPieces *pieces, WrittenStep *citation) {
    DrawnPiece **piece = piece_named(pieces, citation->place);
    if (!*piece || ((*piece)->is_used && (*piece)->roots.count)) {
        DrawnPiece *earlier = *piece;
        *piece = ARENA_NEW(&drawing->reader->outline->arena, DrawnPiece);
        (*piece)->earlier = earlier;
    }
    (*piece)->is_used = true;
    VECTOR_PUSH(pieces->uses, (PieceUse){citation, *piece});
}

static int compare_ends(const void *a, const void *b) {
    uint32_t left = (*(DrawnItem *const *)a)->last->place.span.start;
    uint32_t right = (*(DrawnItem *const *)b)->last->place.span.start;
    return (left > right) - (left < right);
}

static void link_items(Drawing *drawing, DrawnPieces *pieces, Place name) {
    Outline *outline = drawing->reader->outline;
    for (size_t i = 0; i < drawing->items.count; i++) {
        make_step(drawing, drawing->items.items[i]);
        if (drawing->items.items[i]->step->is_citation)
            use_piece(drawing, pieces, drawing->items.items[i]->step);
    }
    DrawnPiece **piece = place_length(name) ? piece_named(pieces, name) : NULL;
    if (piece && (!*piece || (*piece)->roots.count))
        *piece = ARENA_NEW(&outline->arena, DrawnPiece);
    if (drawing->items.count)
        qsort(drawing->items.items, drawing->items.count, sizeof(DrawnItem *), compare_ends);
    for (size_t i = 0; i < drawing->items.count; i++) {
        const DrawnItem *item = drawing->items.items[i];
        const DrawnItem *conclusion =
            item->conclusion_bar ? use_of(drawing, item->conclusion_bar)->item : NULL;
        if (conclusion)
            written_add_premise(conclusion->step, item->step);
        else if (piece)
            ARENA_PUSH(&outline->arena, (*piece)->roots, item->step);
    }
    for (size_t i = 0; i < drawing->found.strokes.count; i++)
        if (drawing->found.strokes.items[i].kind == STROKE_BAR && !drawing->uses[i].item &&
            !reader_gives_up(drawing->reader))
            diagnostics_error(&outline->syntax_errors, drawing->found.strokes.items[i].place,
                              "no conclusion stands right under this bar");
}

void drawn_read(OutlineReader *reader, DrawnPieces *pieces, Place paragraph) {
    Drawing drawing = {.reader = reader};
    Place name = take_heading(&paragraph);
    reader->meter->place = place_until(paragraph, paragraph.span.start);
    if (!meter_charge(reader->meter, place_length(paragraph)))
        return;
    strokes_scan(&drawing.found, reader->reading.grammar, paragraph);
    drawing.uses = memory_zeroed(drawing.found.strokes.count + 1, sizeof *drawing.uses);
    const StrokeRange *rows = drawing.found.rows.items;
    size_t count = drawing.found.rows.count;
    for (size_t i = count; i > 0; i--) {
        find_labels(&drawing, rows[i - 1]);
        read_text(&drawing, rows[i - 1], i < count ? rows[i] : (StrokeRange){0});
    }
    for (size_t i = 1; i < count; i++)
        find_conclusions(&drawing, rows[i], rows[i - 1]);
    link_items(&drawing, pieces, name);
    strokes_free(&drawing.found);
    free(drawing.uses);
    VECTOR_FREE(drawing.items);
}

/* A piece may hold several premises, each of which gets a citation. */
static void settle_use(OutlineReader *reader, PieceUse use) {
    const DrawnPiece *piece = use.piece->roots.count ? use.piece : use.piece->earlier;
    WrittenStep *citation = use.citation;
    if (!piece) {
        Outline *outline = reader->outline;
        diagnostics_error(&outline->syntax_errors, citation->place, "no piece is headed `%.*s:`",
                          (int)place_length(citation->place), place_text(citation->place));
        written_reject(outline, citation, WRITTEN_UNREADABLE);
        return;
    }
    citation->repeats = piece->roots.items[0];
    for (size_t i = 1; i < piece->roots.count && citation->parent; i++) {
        WrittenStep *further = reader_add_step(reader, citation->place);
        *further = *citation;
        further->repeats = piece->roots.items[i];
        if (citation->parent->last_premise == citation)
            citation->parent->last_premise = further;
        citation = citation->next_premise = further;
    }
}

void drawn_finish(OutlineReader *reader, DrawnPieces *pieces) {
    for (size_t i = 0; i < pieces->uses.count && !reader_gives_up(reader); i++)
        settle_use(reader, pieces->uses.items[i]);
    name_table_free(&pieces->names);
    VECTOR_FREE(pieces->by_name);
    VECTOR_FREE(pieces->uses);
    *pieces = (DrawnPieces){0};
}
