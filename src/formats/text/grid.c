#include "formats/text/grid.h"

#include "base/text.h"

/* Text or a bar. A row lists its strokes from right to left, as most are added at the right. */
struct Stroke {
    Stroke *next;
    size_t column, width;
    Styled text; /* empty for a bar */
    uint8_t marks;
};

Measure grid_measure(const TextGrid *grid) {
    return measure_terminal(grid->width, grid->ascii);
}

void grid_add_blank(TextGrid *grid) {
    VECTOR_PUSH(grid->rows, NULL);
}

static void add_stroke(TextGrid *grid, size_t row, Stroke stroke) {
    while (grid->rows.count <= row)
        grid_add_blank(grid);
    if (stroke.width == 0)
        return;
    Stroke **link = &grid->rows.items[row];
    while (*link && (*link)->column > stroke.column)
        link = &(*link)->next;
    stroke.next = *link;
    *link = arena_copy(&grid->arena, &stroke, sizeof stroke);
}

void grid_put(TextGrid *grid, size_t row, size_t column, Styled text) {
    Measure measure = grid_measure(grid);
    add_stroke(grid, row,
               (Stroke){.column = column, .width = measure_styled(&measure, text), .text = text});
}

void grid_put_paragraph(TextGrid *grid, size_t row, size_t column, Paragraph paragraph) {

    for (size_t i = 0; i < paragraph.lines.count; i++)
        grid_put(grid, row + i, column + (i ? paragraph.indent : 0), paragraph.lines.items[i]);
}

void grid_put_bar(TextGrid *grid, size_t row, size_t column, size_t width, unsigned marks) {
    add_stroke(grid, row, (Stroke){.column = column, .width = width, .marks = (uint8_t)marks});
}

void grid_add_wrapped(TextGrid *grid, size_t column, Styled text) {
    Measure measure = grid_measure(grid);
    size_t width = grid->width > column ? grid->width - column : 1;
    grid_put_paragraph(grid, grid->rows.count, column,
                       fit_wrap(&grid->arena, &measure, text, width));
}

static const char *bar_character(const TextGrid *grid) {
    return grid->ascii ? "-" : "─";
}

static void print_stroke(Buffer *out, const TextGrid *grid, const Stroke *stroke, bool color) {
    if (stroke->text.count) {
        styled_print(out, stroke->text, grid->ascii, color);
        return;
    }
    Buffer bar = {0};
    buffer_repeat(&bar, bar_character(grid), stroke->width);
    style_print(out, bar.data, (Style){ROLE_BAR, stroke->marks}, color);
    buffer_free(&bar);
}

void grid_print(Buffer *out, const TextGrid *grid, bool color) {
    VECTOR(const Stroke *) strokes = {0};
    for (size_t row = 0; row < grid->rows.count; row++) {
        for (const Stroke *stroke = grid->rows.items[row]; stroke; stroke = stroke->next)
            VECTOR_PUSH(strokes, stroke);
        for (size_t column = 0; strokes.count;) {
            const Stroke *stroke = VECTOR_POP(strokes);
            buffer_repeat(out, " ", stroke->column > column ? stroke->column - column : 0);
            print_stroke(out, grid, stroke, color);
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

static void read_stroke(const TextGrid *grid, const Stroke *stroke, Cell *cells, size_t count) {
    size_t column = stroke->column;
    while (stroke->text.count == 0 && column < stroke->column + stroke->width)
        column =
            read_text(bar_character(grid), (Style){ROLE_BAR, stroke->marks}, column, cells, count);
    for (size_t i = 0; i < stroke->text.count; i++) {
        const Run *run = &stroke->text.items[i];
        if (i > 0 && run->space_before) {
            Style between = {ROLE_PROSE, run->style.marks & run[-1].style.marks};
            column = read_text(" ", between, column, cells, count);
        }
        column = read_text(run_spelling(run, grid->ascii), run->style, column, cells, count);
    }
}

void grid_read_row(const TextGrid *grid, size_t row, Cell *cells, size_t count) {
    for (size_t i = 0; i < count; i++)
        cells[i] = (Cell){" ", 1, {ROLE_PROSE, 0}};
    for (const Stroke *stroke = row < grid->rows.count ? grid->rows.items[row] : NULL; stroke;
         stroke = stroke->next)
        read_stroke(grid, stroke, cells, count);
}

void grid_free(TextGrid *grid) {
    VECTOR_FREE(grid->rows);
    arena_free(&grid->arena);
}
