#include "render/canvas.h"

#include "base/text.h"

/* Text or a bar. A row lists its strokes from right to left, as most are added at the right. */
struct Stroke {
    Stroke *next;
    size_t column, width;
    Styled text; /* empty for a bar */
    uint8_t marks;
};

Measure canvas_measure(const Canvas *canvas) {
    return measure_terminal(canvas->width, canvas->ascii);
}

void canvas_add_blank(Canvas *canvas) {
    VECTOR_PUSH(canvas->rows, NULL);
}

static void add_stroke(Canvas *canvas, size_t row, Stroke stroke) {
    while (canvas->rows.count <= row)
        canvas_add_blank(canvas);
    if (stroke.width == 0)
        return;
    Stroke **link = &canvas->rows.items[row];
    while (*link && (*link)->column > stroke.column)
        link = &(*link)->next;
    stroke.next = *link;
    *link = arena_copy(&canvas->arena, &stroke, sizeof stroke);
}

void canvas_put(Canvas *canvas, size_t row, size_t column, Styled text) {
    Measure measure = canvas_measure(canvas);
    add_stroke(canvas, row,
               (Stroke){.column = column, .width = measure_styled(&measure, text), .text = text});
}

void canvas_put_paragraph(Canvas *canvas, size_t row, size_t column, Paragraph paragraph) {

    for (size_t i = 0; i < paragraph.lines.count; i++)
        canvas_put(canvas, row + i, column + (i ? paragraph.indent : 0), paragraph.lines.items[i]);
}

void canvas_put_bar(Canvas *canvas, size_t row, size_t column, size_t width, unsigned marks) {
    add_stroke(canvas, row, (Stroke){.column = column, .width = width, .marks = (uint8_t)marks});
}

void canvas_add_wrapped(Canvas *canvas, size_t column, Styled text) {
    Measure measure = canvas_measure(canvas);
    size_t width = canvas->width > column ? canvas->width - column : 1;
    canvas_put_paragraph(canvas, canvas->rows.count, column,
                         fit_wrap(&canvas->arena, &measure, text, width));
}

static const char *bar_character(const Canvas *canvas) {
    return canvas->ascii ? "-" : "─";
}

static void print_stroke(Buffer *out, const Canvas *canvas, const Stroke *stroke, bool color) {
    if (stroke->text.count) {
        styled_print(out, stroke->text, canvas->ascii, color);
        return;
    }
    Buffer bar = {0};
    buffer_repeat(&bar, bar_character(canvas), stroke->width);
    style_print(out, bar.data, (Style){ROLE_BAR, stroke->marks}, color);
    buffer_free(&bar);
}

void canvas_print(Buffer *out, const Canvas *canvas, bool color) {
    VECTOR(const Stroke *) strokes = {0};
    for (size_t row = 0; row < canvas->rows.count; row++) {
        for (const Stroke *stroke = canvas->rows.items[row]; stroke; stroke = stroke->next)
            VECTOR_PUSH(strokes, stroke);
        for (size_t column = 0; strokes.count;) {
            const Stroke *stroke = VECTOR_POP(strokes);
            buffer_repeat(out, " ", stroke->column > column ? stroke->column - column : 0);
            print_stroke(out, canvas, stroke, color);
            column = stroke->column + stroke->width;
        }
        buffer_add_char(out, '\n');
    }
    VECTOR_FREE(strokes);
}

/* Returns the column after the text. */
static size_t read_text(const char *text, Style style, size_t column, Cell *cells, size_t count) {
    Cell *last = NULL;
    for (size_t length = strlen(text), size = 0; length; text += size, length -= size) {
        int32_t character = 0;
        size = text_decode(text, length, &character);
        size_t width = text_width(text, size);
        if (width == 0 && last)
            last->length += size;
        if (width == 0)
            continue;
        last = column + width <= count ? &cells[column] : NULL;
        for (size_t i = 0; last && i < width; i++)
            last[i] = i ? (Cell){NULL, 0, style} : (Cell){text, size, style};
        column += width;
    }
    return column;
}

static void read_stroke(const Canvas *canvas, const Stroke *stroke, Cell *cells, size_t count) {
    size_t column = stroke->column;
    while (stroke->text.count == 0 && column < stroke->column + stroke->width)
        column = read_text(bar_character(canvas), (Style){ROLE_BAR, stroke->marks}, column, cells,
                           count);
    for (size_t i = 0; i < stroke->text.count; i++) {
        const Run *run = &stroke->text.items[i];
        if (i > 0 && run->space_before) {
            Style between = {ROLE_PROSE, run->style.marks & run[-1].style.marks};
            column = read_text(" ", between, column, cells, count);
        }
        column = read_text(run_spelling(run, canvas->ascii), run->style, column, cells, count);
    }
}

void canvas_read_row(const Canvas *canvas, size_t row, Cell *cells, size_t count) {
    for (size_t i = 0; i < count; i++)
        cells[i] = (Cell){" ", 1, {ROLE_PROSE, 0}};
    for (const Stroke *stroke = row < canvas->rows.count ? canvas->rows.items[row] : NULL; stroke;
         stroke = stroke->next)
        read_stroke(canvas, stroke, cells, count);
}

void canvas_free(Canvas *canvas) {
    VECTOR_FREE(canvas->rows);
    arena_free(&canvas->arena);
}
