#include "formats/text/grid.h"

#include "base/text.h"
#include "layout/lengths.h"

/* A row lists its texts from right to left, as most are added at the right. */
struct GridText {
    GridText *next;
    size_t column, width;
    Styled text;
};

Measure grid_measure(const TextGrid *grid) {
    return measure_terminal(grid->width, grid->ascii);
}

void grid_add_blank(TextGrid *grid) {
    VECTOR_PUSH(grid->rows, NULL);
}

void grid_put(TextGrid *grid, size_t row, size_t column, Styled text) {
    while (grid->rows.count <= row)
        grid_add_blank(grid);
    Measure measure = grid_measure(grid);
    size_t width = measure_styled(&measure, text);
    if (width == 0)
        return;
    GridText **link = &grid->rows.items[row];
    while (*link && (*link)->column > column)
        link = &(*link)->next;
    *link = arena_copy(&grid->arena, &(GridText){*link, column, width, text}, sizeof(GridText));
}

void grid_put_paragraph(TextGrid *grid, size_t row, size_t column, Paragraph paragraph) {
    for (size_t i = 0; i < paragraph.lines.count; i++)
        grid_put(grid, row + i, column + (i ? paragraph.indent : 0), paragraph.lines.items[i]);
}

void grid_put_bar(TextGrid *grid, size_t row, size_t column, size_t width, unsigned marks) {
    Buffer bar = {0};
    buffer_repeat(&bar, grid->ascii ? "-" : "─", width);
    grid_put(grid, row, column,
             styled_word(&grid->arena, buffer_text(&bar), (Style){ROLE_BAR, (uint8_t)marks}));
    buffer_free(&bar);
}

size_t grid_add_wrapped(TextGrid *grid, size_t column, Styled text) {
    Measure measure = grid_measure(grid);
    size_t width = grid->width > column ? grid->width - column : 1;
    Paragraph paragraph = fit_wrap(&grid->arena, &measure, text, width);
    grid_put_paragraph(grid, grid->rows.count, column, paragraph);
    return column + paragraph.width;
}

void grid_print(Buffer *out, const TextGrid *grid, bool color) {
    VECTOR(const GridText *) texts = {0};
    for (size_t row = 0; row < grid->rows.count; row++) {
        for (const GridText *placed = grid->rows.items[row]; placed; placed = placed->next)
            VECTOR_PUSH(texts, placed);
        for (size_t column = 0; texts.count;) {
            const GridText *placed = VECTOR_POP(texts);
            buffer_repeat(out, " ", less_by(placed->column, column));
            styled_print(out, placed->text, grid->ascii, color);
            column = placed->column + placed->width;
        }
        buffer_add_char(out, '\n');
    }
    VECTOR_FREE(texts);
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

static void read_runs(const TextGrid *grid, const GridText *placed, Cell *cells, size_t count) {
    size_t column = placed->column;
    for (size_t i = 0; i < placed->text.count; i++) {
        const Run *run = &placed->text.items[i];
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
    for (const GridText *placed = row < grid->rows.count ? grid->rows.items[row] : NULL; placed;
         placed = placed->next)
        read_runs(grid, placed, cells, count);
}

void grid_free(TextGrid *grid) {
    VECTOR_FREE(grid->rows);
    arena_free(&grid->arena);
}
