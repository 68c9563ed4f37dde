#include "base/diagnostic.h"

#include "base/memory.h"
#include "base/text.h"

#define CUT "..."
#define INDENT "  "

enum { REACH = 1024, TAB_STOP = 4, NARROWEST = 16, CUT_WIDTH = sizeof CUT - 1 };

/* Where a character starts, once the line is made visible. */
typedef struct {
    size_t byte, column;
} ShownCharacter;

typedef struct {
    Buffer text;
    VECTOR(ShownCharacter) cells; /* one more than there are characters */
    size_t mark_start, mark_end;  /* columns; at least one apart */
} VisibleLine;

char *excerpt_copy_line(Place place, Span *marked) {
    const char *text = place.source->text;
    size_t length = place.source->length;
    size_t at = place.span.start;
    size_t start = at;
    while (start > 0 && text[start - 1] != '\n' &&
           (at - start < REACH || text_is_continuation(text[start])))
        start--;
    size_t end = at;
    while (end < length && text[end] != '\n' &&
           (end - at < REACH || text_is_continuation(text[end])))
        end++;

    Buffer line = {0};
    if (start > 0 && text[start - 1] != '\n')
        buffer_add(&line, CUT);
    size_t marked_end = place.span.end < end ? place.span.end : end;
    *marked =
        (Span){(uint32_t)(line.length + at - start), (uint32_t)(line.length + marked_end - start)};
    buffer_add_bytes(&line, text + start, end - start);
    if (end < length && text[end] != '\n')
        buffer_add(&line, CUT);
    return buffer_take(&line);
}

static VisibleLine make_visible(const char *line, Span marked) {
    VisibleLine visible = {0};
    size_t length = strlen(line);
    size_t column = 0;
    for (size_t i = 0, size = 0; i < length; i += size) {
        size_t byte = visible.text.length;
        VECTOR_PUSH(visible.cells, (ShownCharacter){byte, column});
        int32_t character = 0;
        size = text_decode(line + i, length - i, &character);
        if (character == '\t')
            buffer_repeat(&visible.text, " ", TAB_STOP - column % TAB_STOP);
        else
            text_add_visible(&visible.text, line + i, size);
        column += text_width(visible.text.data + byte, visible.text.length - byte);
        if (i + size <= marked.start)
            visible.mark_start = column;
        if (i < marked.end)
            visible.mark_end = column;
    }
    VECTOR_PUSH(visible.cells, (ShownCharacter){visible.text.length, column});
    if (visible.mark_end <= visible.mark_start)
        visible.mark_end = visible.mark_start + 1;
    return visible;
}

/* The first column to show: 0 if the mark fits so, else one that leaves some text before it. */
static size_t first_column(const VisibleLine *line, size_t room) {
    size_t total = VECTOR_LAST(line->cells).column;
    if (total < line->mark_end)
        total = line->mark_end;
    size_t lead = room / 4;
    if (total <= room || line->mark_end + CUT_WIDTH <= room || line->mark_start <= lead + CUT_WIDTH)
        return 0;
    size_t fills_to_end = total - (room - CUT_WIDTH);
    return line->mark_start - lead < fills_to_end ? line->mark_start - lead : fills_to_end;
}

static void print_caret(Buffer *out, size_t offset, size_t length, const char *style) {
    buffer_add(out, INDENT);
    buffer_repeat(out, " ", offset);
    buffer_format(out, "%s^", style ? style : "");
    buffer_repeat(out, "~", length - 1);
    buffer_add(out, style ? "\033[0m\n" : "\n");
}

void excerpt_print(Buffer *out, const char *line, Span marked, size_t width, const char *style) {
    VisibleLine visible = make_visible(line, marked);
    size_t room = (!width ? SIZE_MAX : width < NARROWEST ? NARROWEST : width) - strlen(INDENT);
    const ShownCharacter *first = visible.cells.items;
    const ShownCharacter *last = &VECTOR_LAST(visible.cells);
    for (size_t column = first_column(&visible, room); first < last && first->column < column;)
        first++;
    size_t margin = first->column ? CUT_WIDTH : 0;
    bool cut = margin + last->column - first->column > room;
    while (cut && margin + last->column - first->column + CUT_WIDTH > room)
        last--;

    buffer_add(out, margin ? INDENT CUT : INDENT);
    buffer_add_bytes(out, buffer_text(&visible.text) + first->byte, last->byte - first->byte);
    buffer_add(out, cut ? CUT "\n" : "\n");
    size_t end = cut && visible.mark_end > last->column ? last->column : visible.mark_end;
    print_caret(out, margin + visible.mark_start - first->column,
                end > visible.mark_start ? end - visible.mark_start : 1, style);
    buffer_free(&visible.text);
    VECTOR_FREE(visible.cells);
}
