#include "formats/text/grid_view.h"

#include "layout/layout.h"

enum { MARGIN = 2, LABEL_COLUMNS = 9, RANGE_GAP = 4, NARROW = 40 };

static Styled word(TextGrid *grid, const char *text, Style style) {
    Styled styled = {0};
    styled_add(&grid->arena, &styled, text, style);
    return styled;
}

static void draw_box(TextGrid *grid, const Box *box, size_t top, Spot *spots) {
    size_t bar_row = top + box->y + box->bar_y;
    if (box_is_stacked(box)) {
        Styled line = word(grid, grid->ascii ? "|" : "│", (Style){ROLE_BAR, 0});
        for (size_t row = top + box->y; row < bar_row; row++)
            grid_put(grid, row, box->x, line);
    }
    if (box->has_bar) {
        grid_put_bar(grid, bar_row, box->x + box->bar_x, box->bar_width, 0);
        grid_put(grid, bar_row, box->x + box->bar_x + box->bar_width + 1, box->label);
    } else if (box->note.count) {
        grid_put(grid, bar_row, box->x + box->text_x, box->note);
    }
    Spot spot = {top + box->y + box->text_y, box->x + box->text_x, box->text.width,
                 box->text.lines.count};
    grid_put_paragraph(grid, spot.row, spot.column, box->text);
    if (spots && box->kind == BOX_NODE)
        spots[box->node->index] = spot;
}

void draw_tree(TextGrid *grid, const ViewNode *root, Spot *spots) {
    Measure measure = grid_measure(grid);
    Layout layout = layout_tree(&grid->arena, root, &measure);
    for (size_t i = 0; i < layout.figures.count; i++) {
        const Figure *figure = &layout.figures.items[i];
        if (i > 0)
            grid_add_blank(grid);
        if (figure->number)
            grid_add_wrapped(grid, 0,
                             word(grid,
                                  arena_format(&grid->arena, "%s:", figure->name.items[0].text),
                                  (Style){ROLE_CUT, 0}));
        size_t top = grid->rows.count;
        for (const Box *box = figure->root; box; box = box_next(box))
            draw_box(grid, box, top, spots);
    }
}

void draw_legend(TextGrid *grid, const View *view) {
    static const char lead[] = "where";
    for (size_t i = 0; i < view->legend.count; i++) {
        size_t row = grid->rows.count;
        grid_add_wrapped(grid, sizeof lead, view->legend.items[i]);
        if (i == 0)
            grid_put(grid, row, 0, word(grid, lead, (Style){ROLE_PROSE, 0}));
    }
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

/* Adds wrapped text, and returns the column at which it ends. */
static size_t add_rule_line(TextGrid *grid, size_t column, Styled text, size_t width) {
    Measure measure = grid_measure(grid);
    Paragraph paragraph = fit_wrap(&grid->arena, &measure, text, width);
    grid_put_paragraph(grid, grid->rows.count, column, paragraph);
    return column + paragraph.width;
}

static size_t draw_premise(TextGrid *grid, const PremiseText *premise, size_t column,
                           unsigned mark) {
    Measure measure = grid_measure(grid);
    size_t width = grid->width - column;
    Styled text = {0};
    styled_append(&grid->arena, &text, premise->text, premise->marked ? mark : 0);
    size_t end = add_rule_line(grid, column, text, width);
    if (premise->range.count == 0)
        return end;
    size_t range_end = end + RANGE_GAP + measure_styled(&measure, premise->range);
    if (range_end > grid->width)
        return larger(end, add_rule_line(grid, column + MARGIN, premise->range, width - MARGIN));
    grid_put(grid, grid->rows.count - 1, end + RANGE_GAP, premise->range);
    return range_end;
}

/* Numbers the premises in the margin when one of them is marked. */
static size_t margin_for(const RuleText *rule) {
    for (size_t i = 0; i < rule->premises.count; i++)
        if (rule->premises.items[i].marked)
            return rule->premises.count < 10 ? 5 : 6;
    return 0;
}

static Styled premise_number(TextGrid *grid, size_t number, bool marked, unsigned mark) {
    const char *sign = !marked ? " " : grid->ascii ? ">" : mark & MARK_FAILS ? CROSS_TEXT : "▶";
    return word(grid, arena_format(&grid->arena, "%s %zu", sign, number),
                (Style){ROLE_PROSE, (uint8_t)(marked ? mark : MARK_FAINT)});
}

void draw_rule(TextGrid *grid, const RuleText *rule, size_t column, unsigned mark) {
    Measure measure = grid_measure(grid);
    size_t left = column + margin_for(rule);
    size_t end = left;
    for (size_t i = 0; i < rule->premises.count; i++) {
        const PremiseText *premise = &rule->premises.items[i];
        size_t row = grid->rows.count;
        end = larger(end, draw_premise(grid, premise, left, mark));
        if (left > column)
            grid_put(grid, row, column, premise_number(grid, i + 1, premise->marked, mark));
    }
    size_t bar_row = grid->rows.count;
    grid_add_blank(grid);
    end = larger(end, add_rule_line(grid, left, rule->conclusion, grid->width - left));
    Styled name =
        fit_truncate(&grid->arena, &measure, word(grid, rule->name, (Style){ROLE_RULE, 0}),
                     grid->width - left - MARGIN);
    size_t last = grid->width - 1 - measure_styled(&measure, name);
    end = end < last ? end : last;
    grid_put_bar(grid, bar_row, left, end - left, 0);
    grid_put(grid, bar_row, end + 1, name);
}

/* If it must be wrapped, it is best wrapped where the blame ends and the sentence begins. */
static void draw_headline(TextGrid *grid, const Explanation *explanation) {
    Arena *arena = &grid->arena;
    Style strong = {ROLE_PROSE, MARK_STRONG};
    Styled text = word(grid, arena_format(arena, "%s:", explanation->location), strong);
    styled_add(arena, &text, "error:", (Style){ROLE_PROSE, MARK_FAILS | MARK_STRONG});
    styled_add_words(arena, &text, explanation->blame, strong);
    size_t sentence = text.count;
    styled_add_words(arena, &text, explanation->headline + strlen(explanation->blame), strong);
    for (size_t i = 1; i < text.count; i++) {
        bool starts_index = i < sentence && strcmp(text.items[i].text, "for") == 0;
        text.items[i].depth = i == sentence ? 0 : i > sentence || starts_index ? 1 : 2;
    }
    Measure measure = grid_measure(grid);
    measure.indent = (size_t)2 * MARGIN;
    grid_put_paragraph(grid, grid->rows.count, 0, fit_wrap(arena, &measure, text, grid->width));
}

static void draw_excerpt(TextGrid *grid, Place place) {
    Buffer excerpt = {0};
    if (place.source)
        diagnostics_print_excerpt(&excerpt, place, grid->width, false);
    Style style = {ROLE_TOKEN, 0};
    for (const char *line = buffer_text(&excerpt); *line;) {
        size_t length = strcspn(line, "\n");
        grid_put(grid, grid->rows.count, 0,
                 word(grid, arena_copy_text(&grid->arena, line, length), style));
        line += length + (line[length] == '\n');
        style = (Style){ROLE_PROSE, MARK_FAILS | MARK_STRONG};
    }
    buffer_free(&excerpt);
}

static void draw_detail(TextGrid *grid, const Detail *detail) {
    Measure measure = grid_measure(grid);
    if (detail->text.count && detail->text.items[0].style.role == ROLE_PROSE)
        measure.indent = 0;
    size_t row = grid->rows.count;
    grid_put(grid, row, MARGIN, word(grid, detail->label, (Style){ROLE_PROSE, MARK_STRONG}));
    bool below = grid->width < NARROW;
    size_t column = MARGIN + (below ? MARGIN : LABEL_COLUMNS);
    size_t width = grid->width - column;
    grid_put_paragraph(grid, row + below, column,
                       fit_judgment(&grid->arena, &measure, detail->text, width, width));
}

void draw_explanation(TextGrid *grid, const Explanation *explanation) {
    if (explanation->rule.name) {
        draw_rule(grid, &explanation->rule, 0, MARK_FAILS);
        grid_add_blank(grid);
    }
    draw_headline(grid, explanation);
    draw_excerpt(grid, explanation->place);
    for (size_t i = 0; i < explanation->details.count; i++)
        draw_detail(grid, &explanation->details.items[i]);
}

void draw_view(TextGrid *grid, const View *view) {
    draw_tree(grid, view->root, NULL);
    if (view->legend.count)
        grid_add_blank(grid);
    draw_legend(grid, view);
    if (view->explanation) {
        grid_add_blank(grid);
        draw_explanation(grid, view->explanation);
    }
}
