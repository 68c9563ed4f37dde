#include "verify/read/strokes.h"

#include "base/text.h"

enum { SHORTEST_BAR = 3, WIDE_GAP = 3 };

static const char ELSEWHERE[] = "(derived elsewhere)";

/* A place in a row, and its column. */
typedef struct {
    Place rest;
    size_t column;
} RowCursor;

/* 0 at the end of the row. */
static int32_t peek(Place text) {
    int32_t character = 0;
    if (place_length(text))
        text_decode(place_text(text), place_length(text), &character);
    return character;
}

static void advance(RowCursor *cursor) {
    int32_t character = 0;
    const char *text = place_text(cursor->rest);
    size_t size = text_decode(text, place_length(cursor->rest), &character);
    cursor->column += character == '\t' ? TAB_STOP - cursor->column % TAB_STOP
                      : size == 1       ? 1
                                        : text_width(text, size);
    cursor->rest.span.start += (uint32_t)size;
}

static bool is_blank(int32_t character) {
    const char *plain = typography_plain(character);
    return character == ' ' || character == '\t' || (plain && (*plain == ' ' || !*plain));
}

static void skip_blanks(RowCursor *cursor) {
    while (is_blank(peek(cursor->rest)))
        advance(cursor);
}

static bool is_one_of(Place text, const char *characters) {
    int32_t wanted = peek(text);
    for (size_t length = strlen(characters); length;) {
        int32_t character = 0;
        size_t size = text_decode(characters, length, &character);
        if (character == wanted)
            return true;
        characters += size;
        length -= size;
    }
    return false;
}

static bool is_corner(Place text) {
    return is_one_of(text, "+└╰");
}

/* Moves past a bar, if one starts here. An arrow is none. */
static bool take_bar(RowCursor *cursor) {
    if (text_is_word(*place_text(cursor->rest)) && *place_text(cursor->rest) != '_')
        return false;
    RowCursor end = *cursor;
    if (is_corner(end.rest))
        advance(&end);
    int32_t kind = peek(end.rest);
    while (peek(end.rest) == kind && is_one_of(end.rest, "-─━—―–_=═‾"))
        advance(&end);
    if (end.column < cursor->column + SHORTEST_BAR || peek(end.rest) == '>')
        return false;
    *cursor = end;
    return true;
}

static bool starts_bar(RowCursor cursor) {
    return take_bar(&cursor);
}

static void skip_string(RowCursor *cursor) {
    RowCursor end = *cursor;
    for (advance(&end); peek(end.rest) && peek(end.rest) != '"'; advance(&end))
        if (peek(end.rest) == '\\' && place_length(end.rest) > 1)
            advance(&end);
    if (peek(end.rest))
        *cursor = end;
}

/* Text ends at two spaces, or three inside brackets, and before a bar. */
static void take_text(RowCursor *cursor) {
    for (ptrdiff_t depth = 0;;) {
        for (int32_t next; (next = peek(cursor->rest)) && !is_blank(next); advance(cursor)) {
            depth += bracket_depth(*place_text(cursor->rest));
            if (next == '"')
                skip_string(cursor);
        }
        RowCursor after = *cursor;
        skip_blanks(&after);
        if (!peek(after.rest) || after.column - cursor->column >= WIDE_GAP - (depth <= 0) ||
            (depth <= 0 && starts_bar(after)))
            return;
        *cursor = after;
    }
}

/* The stroke of the row below from which a rail could rise in this column, or NULL. */
static const Stroke *rail_below(const StrokeRows *found, StrokeRange *below, size_t column) {
    while (below->first < below->end && found->strokes.items[below->first].left < column)
        below->first++;
    const Stroke *stroke = below->first < below->end ? &found->strokes.items[below->first] : NULL;
    return stroke && stroke->left == column && (stroke->kind == STROKE_RAIL || stroke->has_corner)
               ? stroke
               : NULL;
}

static void scan_row(StrokeRows *found, const Grammar *grammar, Place row) {
    StrokeRange below = found->rows.count ? VECTOR_LAST(found->rows) : (StrokeRange){0};
    StrokeRange range = {found->strokes.count, 0};
    RowCursor cursor = {row, 0};
    for (skip_blanks(&cursor); peek(cursor.rest); skip_blanks(&cursor)) {
        RowCursor start = cursor;
        Stroke stroke = {.left = cursor.column};
        const Stroke *rail = rail_below(found, &below, cursor.column);
        if (rail && is_one_of(cursor.rest, "|│┌╭") && place_text(cursor.rest)[1] != '-') {
            stroke.kind = STROKE_RAIL;
            stroke.foot = rail->has_corner ? below.first : rail->foot;
            advance(&cursor);
        } else if (take_bar(&cursor)) {
            stroke.kind = STROKE_BAR;
            stroke.has_corner = is_corner(start.rest);
        } else if (outline_is_comment(grammar, cursor.rest)) {
            break;
        } else {
            take_text(&cursor);
        }
        stroke.place = place_until(start.rest, cursor.rest.span.start);
        stroke.right = cursor.column;
        if (text_equals(place_text(stroke.place), place_length(stroke.place), ELSEWHERE))
            stroke.kind = STROKE_ELSEWHERE;
        VECTOR_PUSH(found->strokes, stroke);
    }
    range.end = found->strokes.count;
    if (range.end > range.first)
        VECTOR_PUSH(found->rows, range);
}

void strokes_scan(StrokeRows *found, const Grammar *grammar, Place paragraph) {
    const char *text = paragraph.source->text;
    for (size_t end = paragraph.span.end; end > paragraph.span.start;) {
        size_t start = end;
        while (start > 0 && text[start - 1] != '\n' &&
               (start > paragraph.span.start || text_is_space(text[start - 1])))
            start--;
        scan_row(found, grammar, place_of(paragraph.source, start, end));
        end = start ? start - 1 : 0;
    }
}

void strokes_free(StrokeRows *found) {
    VECTOR_FREE(found->strokes);
    VECTOR_FREE(found->rows);
}

bool paragraph_has_bars(const Grammar *grammar, Place paragraph) {
    bool has_bar = false;
    bool has_by = false;
    while (place_length(paragraph)) {
        RowCursor cursor = {outline_trim(outline_take_row(&paragraph)), 0};
        bool is_comment = outline_is_comment(grammar, cursor.rest);
        bool is_bar_row = false;
        /* Only a rule's name, or rails, can come before the first bar of the lowest bar's row. */
        for (size_t words = 0; words < 2 && peek(cursor.rest) && !is_bar_row; words++) {
            is_bar_row = starts_bar(cursor);
            if (!is_bar_row && (is_comment || peek(cursor.rest) == '"'))
                break;
            while (peek(cursor.rest) && !is_blank(peek(cursor.rest)))
                advance(&cursor);
            skip_blanks(&cursor);
        }
        if (is_bar_row && !is_comment && place_length(paragraph))
            return true;
        has_bar |= is_bar_row && place_length(paragraph);
        for (const char *at = place_text(cursor.rest);
             has_bar && !is_comment && !has_by &&
             at < paragraph.source->text + cursor.rest.span.end;
             at++)
            has_by = text_is_space(at[-1]) && text_starts_any_case(at, 3, "by ");
    }
    return has_bar && !has_by;
}
