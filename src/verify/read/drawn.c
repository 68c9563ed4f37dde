/* A conclusion stands right under its bar, and a premise right above it, or beside the rail that
 * rises from it. A judgment may be wrapped over several rows, with others to its sides. */
#include "verify/read/figure.h"
#include "verify/read/layouts.h"

#include "base/memory.h"
#include "base/text.h"

enum { WRAP_INDENT = 2, LABEL_GAP = 2 };

typedef struct DrawnItem DrawnItem;

/* What each stroke has turned out to be. */
typedef struct {
    DrawnItem *item;     /* of text: what it is part of; of a bar: its conclusion */
    const Stroke *label; /* of a bar */
    bool is_label;
} Meaning;

/* A judgment, a side condition or the name of a piece. */
struct DrawnItem {
    const Stroke *first, *last, *bar;
    size_t right;
    ptrdiff_t open_brackets;
    bool in_string;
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
    Draft *draft;
    DrawnFigure figure;
    Meaning *meanings; /* by stroke */
    VECTOR(DrawnItem *) items;
} Drawing;

static Meaning *meaning_of(const Drawing *drawing, const Stroke *stroke) {
    return &drawing->meanings[stroke - drawing->figure.strokes.items];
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

bool drawn_is_figure(const Grammar *grammar, Place paragraph) {
    return place_length(take_heading(&paragraph)) || figure_has_bars(grammar, paragraph);
}

static bool take_label(Drawing *drawing, const Stroke *bar, const Stroke *text, RuleNaming least) {
    if (text->kind != STROKE_TEXT || meaning_of(drawing, text)->is_label ||
        (least != NAMES_NONE && statement_rules_named(drawing->draft->reader, text->place) < least))
        return false;
    meaning_of(drawing, text)->is_label = true;
    meaning_of(drawing, bar)->label = text;
    return true;
}

/* A rule's name stands close to the right of its bar, else close to the left, else further off. */
static void find_labels(Drawing *drawing, StrokeRange row) {
    const Stroke *first = &drawing->figure.strokes.items[row.first];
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
    if (item->text.length && !item->in_string)
        buffer_add_char(&item->text, ' ');
    const char *text = place_text(stroke->place);
    buffer_add_bytes(&item->text, text, place_length(stroke->place));
    for (size_t i = 0; i < place_length(stroke->place); i++) {
        item->in_string ^= text[i] == '"';
        item->open_brackets += item->in_string ? 0 : bracket_depth(text[i]);
        i += item->in_string && text[i] == '\\';
    }
    item->last = stroke;
    item->right = stroke->right > item->right ? stroke->right : item->right;
    meaning_of(drawing, stroke)->item = item;
}

static DrawnItem *start_item(Drawing *drawing, const Stroke *stroke, const Stroke *bar) {
    DrawnItem *item = ARENA_NEW(&drawing->draft->reader->outline->arena, DrawnItem);
    *item = (DrawnItem){.first = stroke, .bar = bar};
    VECTOR_PUSH(drawing->items, item);
    extend(drawing, item, stroke);
    if (bar)
        meaning_of(drawing, bar)->item = item;
    return item;
}

static bool continues(Drawing *drawing, const DrawnItem *item, const Stroke *stroke) {
    if (item->open_brackets > 0 || item->in_string)
        return true;
    if (stroke->left == item->first->left || is_piece_name(stroke->place))
        return false;
    return stroke->left == item->first->left + WRAP_INDENT ||
           statement_kind(drawing->draft->reader, stroke->place) == WRITTEN_UNREADABLE;
}

/* The first bar or text in `*row` that shares a column with the stroke. Strokes are asked about
 * from left to right, so the row is used up on the way. */
static const Stroke *overlapping(const Drawing *drawing, StrokeRange *row, size_t left,
                                 size_t right) {
    for (; row->first < row->end; row->first++) {
        const Stroke *other = &drawing->figure.strokes.items[row->first];
        const Meaning *meaning = meaning_of(drawing, other);
        size_t end =
            other->kind == STROKE_TEXT && meaning->item ? meaning->item->right : other->right;
        if (other->kind != STROKE_RAIL && !meaning->is_label && end > left)
            return other->left < right ? other : NULL;
    }
    return NULL;
}

static size_t count_of(const Drawing *drawing, StrokeRange row, StrokeKind kind) {
    size_t count = 0;
    for (size_t i = row.first; i < row.end; i++)
        count += drawing->figure.strokes.items[i].kind == kind && !drawing->meanings[i].is_label;
    return count;
}

/* A row of nothing but bars, with as many texts under it, need not be well aligned. */
static bool pair_in_order(Drawing *drawing, StrokeRange row, StrokeRange above) {
    const Stroke *strokes = drawing->figure.strokes.items;
    if (count_of(drawing, above, STROKE_TEXT) || count_of(drawing, above, STROKE_ELSEWHERE) ||
        count_of(drawing, above, STROKE_BAR) != count_of(drawing, row, STROKE_TEXT))
        return false;
    for (size_t i = row.first; i < row.end; i++) {
        if (strokes[i].kind != STROKE_TEXT || drawing->meanings[i].is_label)
            continue;
        while (strokes[above.first].kind != STROKE_BAR)
            above.first++;
        start_item(drawing, &strokes[i], &strokes[above.first++]);
    }
    return true;
}

static void read_text(Drawing *drawing, StrokeRange row, StrokeRange above) {
    const Stroke *strokes = drawing->figure.strokes.items;
    if (pair_in_order(drawing, row, above))
        return;
    for (const Stroke *stroke = strokes + row.first; stroke < strokes + row.end; stroke++) {
        if (stroke->kind != STROKE_TEXT || meaning_of(drawing, stroke)->is_label)
            continue;
        const Stroke *over = overlapping(drawing, &above, stroke->left, stroke->right);
        DrawnItem *item = over ? meaning_of(drawing, over)->item : NULL;
        DrawnItem *before = stroke > strokes + row.first && stroke[-1].kind == STROKE_TEXT
                                ? meaning_of(drawing, stroke - 1)->item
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
    const Stroke *strokes = drawing->figure.strokes.items;
    const Stroke *left = NULL;
    for (size_t i = next; i > row.first && i + 2 > next && !left; i--)
        left = strokes[i - 1].kind == STROKE_BAR ? &strokes[i - 1] : NULL;
    const Stroke *right =
        next < row.end && strokes[next].kind == STROKE_BAR ? &strokes[next] : NULL;
    return !left || (right && right->left - stroke->right < stroke->left - left->right) ? right
                                                                                        : left;
}

static void find_conclusions(Drawing *drawing, StrokeRange row, StrokeRange below) {
    const Stroke *strokes = drawing->figure.strokes.items;
    const Stroke *rail = NULL;
    StrokeRange rest = below;
    for (const Stroke *stroke = strokes + row.first; stroke < strokes + row.end; stroke++) {
        rail = stroke->kind == STROKE_RAIL ? stroke : rail;
        DrawnItem *item = stroke->kind == STROKE_TEXT ? meaning_of(drawing, stroke)->item : NULL;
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
    Draft *draft = drawing->draft;
    Place origin = place_until(item->first->place, item->last->place.span.end);
    WrittenStep *step = item->step = draft_add_step(draft, item->first->place);
    if (item->last != item->first)
        step->statement_place = draft_excerpt(draft, origin, &item->text);
    buffer_free(&item->text);
    const Stroke *label = item->bar ? meaning_of(drawing, item->bar)->label : NULL;
    step->stands_elsewhere = item->bar && item->bar->kind == STROKE_ELSEWHERE;
    step->is_citation = !item->bar && is_piece_name(step->statement_place);
    LineReader lines = {.reading = draft->lines.reading, .rest = step->statement_place};
    OutlineLine line;
    if (label) {
        step->rule_place = label->place;
        outline_take_word(&step->rule_place, "by");
    } else if (!step->is_citation && outline_next_line(&lines, &line)) {
        draft_divide(draft, step, &line);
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
        *piece = ARENA_NEW(&drawing->draft->reader->outline->arena, DrawnPiece);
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
    Outline *outline = drawing->draft->reader->outline;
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
            item->conclusion_bar ? meaning_of(drawing, item->conclusion_bar)->item : NULL;
        if (conclusion)
            written_add_premise(conclusion->step, item->step);
        else if (piece)
            ARENA_PUSH(&outline->arena, (*piece)->roots, item->step);
    }
    for (size_t i = 0; i < drawing->figure.strokes.count; i++)
        if (drawing->figure.strokes.items[i].kind == STROKE_BAR && !drawing->meanings[i].item &&
            !statement_gives_up(drawing->draft->reader))
            diagnostics_error(&outline->syntax_errors, drawing->figure.strokes.items[i].place,
                              "no conclusion stands right under this bar");
}

void drawn_read(Draft *draft, DrawnPieces *pieces, Place paragraph) {
    Drawing drawing = {.draft = draft};
    Place name = take_heading(&paragraph);
    draft->reader->meter->place = place_until(paragraph, paragraph.span.start);
    if (!meter_charge(draft->reader->meter, place_length(paragraph)))
        return;
    figure_scan(&drawing.figure, draft->reader->reading.grammar, paragraph);
    drawing.meanings = memory_zeroed(drawing.figure.strokes.count + 1, sizeof *drawing.meanings);
    const StrokeRange *rows = drawing.figure.rows.items;
    size_t count = drawing.figure.rows.count;
    for (size_t i = count; i > 0; i--) {
        find_labels(&drawing, rows[i - 1]);
        read_text(&drawing, rows[i - 1], i < count ? rows[i] : (StrokeRange){0});
    }
    for (size_t i = 1; i < count; i++)
        find_conclusions(&drawing, rows[i], rows[i - 1]);
    link_items(&drawing, pieces, name);
    figure_free(&drawing.figure);
    free(drawing.meanings);
    VECTOR_FREE(drawing.items);
}

/* A piece may hold several premises, each of which gets a citation. */
static void settle_use(Draft *draft, PieceUse use) {
    const DrawnPiece *piece = use.piece->roots.count ? use.piece : use.piece->earlier;
    WrittenStep *citation = use.citation;
    if (!piece) {
        Outline *outline = draft->reader->outline;
        diagnostics_error(&outline->syntax_errors, citation->place, "no piece is headed `%.*s:`",
                          (int)place_length(citation->place), place_text(citation->place));
        citation->is_citation = false;
        written_reject(outline, citation, WRITTEN_UNREADABLE);
        return;
    }
    citation->repeats = piece->roots.items[0];
    for (size_t i = 1; i < piece->roots.count && citation->parent; i++) {
        WrittenStep *further = draft_add_step(draft, citation->place);
        *further = *citation;
        further->repeats = piece->roots.items[i];
        if (citation->parent->last_premise == citation)
            citation->parent->last_premise = further;
        citation = citation->next_premise = further;
    }
}

void drawn_finish(Draft *draft, DrawnPieces *pieces) {
    for (size_t i = 0; i < pieces->uses.count && !statement_gives_up(draft->reader); i++)
        settle_use(draft, pieces->uses.items[i]);
    name_table_free(&pieces->names);
    VECTOR_FREE(pieces->by_name);
    VECTOR_FREE(pieces->uses);
    *pieces = (DrawnPieces){0};
}
