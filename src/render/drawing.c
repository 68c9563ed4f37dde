#include "render/drawing.h"

#include "render/layout.h"

enum { MARGIN = 2, LABEL_COLUMNS = 9, RANGE_GAP = 4, NARROW = 40 };

static Styled word(Canvas *canvas, const char *text, Style style) {
    Styled styled = {0};
    styled_add(&canvas->arena, &styled, text, style);
    return styled;
}

static void draw_box(Canvas *canvas, const Box *box, size_t top, Spot *spots) {
    size_t bar_row = top + box->y + box->bar_y;
    if (box_is_stacked(box)) {
        Styled line = word(canvas, canvas->ascii ? "|" : "│", (Style){ROLE_BAR, 0});
        for (size_t row = top + box->y; row < bar_row; row++)
            canvas_put(canvas, row, box->x, line);
    }
    if (box->has_bar) {
        canvas_put_bar(canvas, bar_row, box->x + box->bar_x, box->bar_width, 0);
        canvas_put(canvas, bar_row, box->x + box->bar_x + box->bar_width + 1, box->label);
    } else if (box->note.count) {
        canvas_put(canvas, bar_row, box->x + box->text_x, box->note);
    }
    Spot spot = {top + box->y + box->text_y, box->x + box->text_x, box->text.width,
                 box->text.lines.count};
    canvas_put_paragraph(canvas, spot.row, spot.column, box->text);
    if (spots && box->kind == BOX_NODE)
        spots[box->node->index] = spot;
}

void draw_tree(Canvas *canvas, const ViewNode *root, Spot *spots) {
    Measure measure = canvas_measure(canvas);
    Layout layout = layout_tree(&canvas->arena, root, &measure);
    for (size_t i = 0; i < layout.figures.count; i++) {
        const Figure *figure = &layout.figures.items[i];
        if (i > 0)
            canvas_add_blank(canvas);
        if (figure->number)
            canvas_add_wrapped(canvas, 0,
                               word(canvas,
                                    arena_format(&canvas->arena, "%s:", figure->name.items[0].text),
                                    (Style){ROLE_CUT, 0}));
        size_t top = canvas->rows.count;
        for (const Box *box = figure->root; box; box = box_next(box))
            draw_box(canvas, box, top, spots);
    }
}

void draw_legend(Canvas *canvas, const View *view) {
    static const char lead[] = "where";
    for (size_t i = 0; i < view->legend.count; i++) {
        size_t row = canvas->rows.count;
        canvas_add_wrapped(canvas, sizeof lead, view->legend.items[i]);
        if (i == 0)
            canvas_put(canvas, row, 0, word(canvas, lead, (Style){ROLE_PROSE, 0}));
    }
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

/* Adds wrapped text, and returns the column at which it ends. */
static size_t add_rule_line(Canvas *canvas, size_t column, Styled text, size_t width) {
    Measure measure = canvas_measure(canvas);
    Paragraph paragraph = fit_wrap(&canvas->arena, &measure, text, width);
    canvas_put_paragraph(canvas, canvas->rows.count, column, paragraph);
    return column + paragraph.width;
}

static size_t draw_premise(Canvas *canvas, const PremiseText *premise, size_t column,
                           unsigned mark) {
    Measure measure = canvas_measure(canvas);
    size_t width = canvas->width - column;
    Styled text = {0};
    styled_append(&canvas->arena, &text, premise->text, premise->marked ? mark : 0);
    size_t end = add_rule_line(canvas, column, text, width);
    if (premise->range.count == 0)
        return end;
    size_t range_end = end + RANGE_GAP + measure_styled(&measure, premise->range);
    if (range_end > canvas->width)
        return larger(end, add_rule_line(canvas, column + MARGIN, premise->range, width - MARGIN));
    canvas_put(canvas, canvas->rows.count - 1, end + RANGE_GAP, premise->range);
    return range_end;
}

/* Numbers the premises in the margin when one of them is marked. */
static size_t margin_for(const RuleText *rule) {
    for (size_t i = 0; i < rule->premises.count; i++)
        if (rule->premises.items[i].marked)
            return rule->premises.count < 10 ? 5 : 6;
    return 0;
}

static Styled premise_number(Canvas *canvas, size_t number, bool marked, unsigned mark) {
    const char *sign = !marked ? " " : canvas->ascii ? ">" : mark & MARK_FAILS ? CROSS_TEXT : "▶";
    return word(canvas, arena_format(&canvas->arena, "%s %zu", sign, number),
                (Style){ROLE_PROSE, (uint8_t)(marked ? mark : MARK_FAINT)});
}

void draw_rule(Canvas *canvas, const RuleText *rule, size_t column, unsigned mark) {
    Measure measure = canvas_measure(canvas);
    size_t left = column + margin_for(rule);
    size_t end = left;
    for (size_t i = 0; i < rule->premises.count; i++) {
        const PremiseText *premise = &rule->premises.items[i];
        size_t row = canvas->rows.count;
        end = larger(end, draw_premise(canvas, premise, left, mark));
        if (left > column)
            canvas_put(canvas, row, column, premise_number(canvas, i + 1, premise->marked, mark));
    }
    size_t bar_row = canvas->rows.count;
    canvas_add_blank(canvas);
    end = larger(end, add_rule_line(canvas, left, rule->conclusion, canvas->width - left));
    Styled name =
        fit_truncate(&canvas->arena, &measure, word(canvas, rule->name, (Style){ROLE_RULE, 0}),
                     canvas->width - left - MARGIN);
    size_t last = canvas->width - 1 - measure_styled(&measure, name);
    end = end < last ? end : last;
    canvas_put_bar(canvas, bar_row, left, end - left, 0);
    canvas_put(canvas, bar_row, end + 1, name);
}

/* If it must be wrapped, it is best wrapped where the blame ends and the sentence begins. */
static void draw_headline(Canvas *canvas, const Explanation *explanation) {
    Arena *arena = &canvas->arena;
    Style strong = {ROLE_PROSE, MARK_STRONG};
    Styled text = word(canvas, arena_format(arena, "%s:", explanation->location), strong);
    styled_add(arena, &text, "error:", (Style){ROLE_PROSE, MARK_FAILS | MARK_STRONG});
    styled_add_words(arena, &text, explanation->blame, strong);
    size_t sentence = text.count;
    styled_add_words(arena, &text, explanation->headline + strlen(explanation->blame), strong);
    for (size_t i = 1; i < text.count; i++) {
        bool starts_index = i < sentence && strcmp(text.items[i].text, "for") == 0;
        text.items[i].depth = i == sentence ? 0 : i > sentence || starts_index ? 1 : 2;
    }
    Measure measure = canvas_measure(canvas);
    measure.indent = (size_t)2 * MARGIN;
    canvas_put_paragraph(canvas, canvas->rows.count, 0,
                         fit_wrap(arena, &measure, text, canvas->width));
}

static void draw_excerpt(Canvas *canvas, Place place) {
    Buffer excerpt = {0};
    if (place.source)
        diagnostics_print_excerpt(&excerpt, place, canvas->width, false);
    Style style = {ROLE_TOKEN, 0};
    for (const char *line = buffer_text(&excerpt); *line;) {
        size_t length = strcspn(line, "\n");
        canvas_put(canvas, canvas->rows.count, 0,
                   word(canvas, arena_copy_text(&canvas->arena, line, length), style));
        line += length + (line[length] == '\n');
        style = (Style){ROLE_PROSE, MARK_FAILS | MARK_STRONG};
    }
    buffer_free(&excerpt);
}

static void draw_detail(Canvas *canvas, const Detail *detail) {
    Measure measure = canvas_measure(canvas);
    if (detail->text.count && detail->text.items[0].style.role == ROLE_PROSE)
        measure.indent = 0;
    size_t row = canvas->rows.count;
    canvas_put(canvas, row, MARGIN, word(canvas, detail->label, (Style){ROLE_PROSE, MARK_STRONG}));
    bool below = canvas->width < NARROW;
    size_t column = MARGIN + (below ? MARGIN : LABEL_COLUMNS);
    size_t width = canvas->width - column;
    canvas_put_paragraph(canvas, row + below, column,
                         fit_judgment(&canvas->arena, &measure, detail->text, width, width));
}

void draw_explanation(Canvas *canvas, const Explanation *explanation) {
    if (explanation->rule.name) {
        draw_rule(canvas, &explanation->rule, 0, MARK_FAILS);
        canvas_add_blank(canvas);
    }
    draw_headline(canvas, explanation);
    draw_excerpt(canvas, explanation->place);
    for (size_t i = 0; i < explanation->details.count; i++)
        draw_detail(canvas, &explanation->details.items[i]);
}

void draw_view(Canvas *canvas, const View *view) {
    draw_tree(canvas, view->root, NULL);
    if (view->legend.count)
        canvas_add_blank(canvas);
    draw_legend(canvas, view);
    if (view->explanation) {
        canvas_add_blank(canvas);
        draw_explanation(canvas, view->explanation);
    }
}
