#include "formats/text/grid_view.h"

#include "layout/layout.h"
#include "layout/table.h"

enum { MARGIN = 2, RANGE_GAP = 4 };

static void draw_box(TextGrid *grid, const Box *box, size_t top, Spot *spots) {
    size_t bar_row = top + box->y + box->bar_y;
    if (box_is_stacked(box)) {
        Styled line = styled_word(&grid->arena, grid->ascii ? "|" : "│", (Style){ROLE_BAR, 0});
        for (size_t row = top + box->y; row < bar_row; row++)
            grid_put(grid, row, box->x, line);
    }
    if (box->has_bar) {
        bool has_corner = box_is_stacked(box);
        if (has_corner)
            grid_put(grid, bar_row, box->x,
                     styled_word(&grid->arena, grid->ascii ? "+" : "└", (Style){ROLE_BAR, 0}));
        grid_put_bar(grid, bar_row, box->x + box->bar_x + has_corner, box->bar_width - has_corner,
                     0);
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
    measure.draws_repeats_once = !spots && !view_has_blanks(root);
    Layout layout = layout_tree(&grid->arena, root, &measure);
    for (size_t i = 0; i < layout.figures.count; i++) {
        const Figure *figure = &layout.figures.items[i];
        if (i > 0)
            grid_add_blank(grid);
        if (figure->number)
            grid_add_wrapped(
                grid, 0,
                styled_word(&grid->arena,
                            arena_format(&grid->arena, "%s:", figure->name.items[0].text),
                            (Style){ROLE_CUT, 0}));
        size_t top = grid->rows.count;
        for (const Box *box = figure->root; box; box = box_next(box))
            draw_box(grid, box, top, spots);
    }
}

/* Rules */

static size_t draw_premise(TextGrid *grid, const PremiseText *premise, size_t column,
                           unsigned mark) {
    Measure measure = grid_measure(grid);
    size_t end = grid_add_wrapped(
        grid, column, styled_marked(&grid->arena, premise->text, premise->marked ? mark : 0));
    if (premise->range.count == 0)
        return end;
    size_t range_end = end + RANGE_GAP + measure_styled(&measure, premise->range);
    if (range_end > grid->width)
        return larger(end, grid_add_wrapped(grid, column + MARGIN, premise->range));
    grid_put(grid, grid->rows.count - 1, end + RANGE_GAP, premise->range);
    return range_end;
}

/* For the numbers of the premises, which a marked one needs too. */
static size_t margin_for(const RuleText *rule, bool numbered) {
    for (size_t i = 0; i < rule->premises.count; i++)
        if (numbered || rule->premises.items[i].marked)
            return rule->premises.count < 10 ? 5 : 6;
    return 0;
}

static Styled premise_number(TextGrid *grid, size_t number, bool marked, unsigned mark) {
    const char *sign = !marked ? " " : grid->ascii ? ">" : mark & MARK_FAILS ? CROSS_TEXT : "▶";
    return styled_word(&grid->arena, arena_format(&grid->arena, "%s %zu", sign, number),
                       (Style){ROLE_PROSE, (uint8_t)(marked ? mark : MARK_FAINT)});
}

static void add_rule(TextGrid *grid, const RuleText *rule, size_t column, unsigned mark,
                     bool numbered) {
    Measure measure = grid_measure(grid);
    size_t left = column + margin_for(rule, numbered);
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
    end = larger(end, grid_add_wrapped(grid, left, rule->conclusion));
    Styled name = fit_truncate(&grid->arena, &measure,
                               styled_word(&grid->arena, rule->name, (Style){ROLE_RULE, 0}),
                               grid->width - left - MARGIN);
    end = smaller(end, grid->width - 1 - measure_styled(&measure, name));
    grid_put_bar(grid, bar_row, left, end - left, 0);
    grid_put(grid, bar_row, end + 1, name);
}

void draw_rule(TextGrid *grid, const RuleText *rule, size_t column, unsigned mark) {
    add_rule(grid, rule, column, mark, false);
}

/* Articles */

static void add_lines(TextGrid *grid, PlacedLines lines) {
    for (size_t i = 0; i < lines.count; i++) {
        grid_add_blank(grid);
        for (size_t j = 0; j < lines.items[i].count; j++)
            grid_put(grid, grid->rows.count - 1, lines.items[i].items[j].x,
                     lines.items[i].items[j].text);
    }
}

static void add_text(TextGrid *grid, size_t column, Styled text) {
    Measure measure = grid_measure(grid);
    add_lines(grid, layout_text(&grid->arena, &measure, column, text));
}

static void draw_heading(TextGrid *grid, const Block *block) {
    Arena *arena = &grid->arena;
    Styled frame = styled_prose(arena, block->kind == BLOCK_HEADING ? "===" : "", MARK_STRONG);
    Styled text = styled_marked(arena, frame, 0);
    styled_append(arena, &text, block->text, MARK_STRONG);
    if (block->aside.count && !frame.count) {
        styled_add(arena, &text, "for", (Style){ROLE_PROSE, MARK_STRONG});
        styled_append(arena, &text, block->aside, 0);
    } else if (block->aside.count) {
        styled_add_words(arena, &text,
                         arena_format(arena, "(%s)", styled_plain(arena, block->aside)),
                         (Style){ROLE_PROSE, MARK_STRONG});
    }
    styled_append(arena, &text, frame, 0);
    if (frame.count) /* a form's reader looks for it on one line */
        grid_put(grid, grid->rows.count, 0, text);
    else
        add_text(grid, 0, text);
}

static void draw_divider(TextGrid *grid, const Block *block) {
    Arena *arena = &grid->arena;
    Measure measure = grid_measure(grid);
    Styled text = styled_word(arena,
                              arena_format(arena, "%s %s:", grid->ascii ? "===" : "═══",
                                           styled_plain(arena, block->aside)),
                              (Style){ROLE_PROSE, MARK_STRONG});
    styled_append(arena, &text, block->text, MARK_STRONG);
    grid_add_wrapped(grid, 0, fit_truncate(arena, &measure, text, grid->width));
}

/* The first line in `style`, and the rest in `later`. */
static void draw_code(TextGrid *grid, const char *code, bool wraps, Style style, Style later) {
    for (; *code; style = later) {
        size_t length = strcspn(code, "\n");
        Styled line = styled_word(&grid->arena, arena_copy_text(&grid->arena, code, length), style);
        if (wraps)
            grid_add_wrapped(grid, 0, line);
        else
            grid_put(grid, grid->rows.count, 0, line);
        code += length + (code[length] == '\n');
    }
}

static void draw_error(TextGrid *grid, const Block *block) {
    Arena *arena = &grid->arena;
    Style alarm = {ROLE_PROSE, MARK_FAILS | MARK_STRONG};
    Styled text = {0};
    if (block->aside.count)
        styled_add(arena, &text, arena_format(arena, "%s:", styled_plain(arena, block->aside)),
                   (Style){ROLE_PROSE, MARK_STRONG});
    styled_add(arena, &text, "error:", alarm);
    VECTOR_LAST(text).depth = 2;
    styled_append(arena, &text, block->text, MARK_STRONG);
    Measure measure = grid_measure(grid);
    measure.indent = (size_t)2 * MARGIN;
    grid_put_paragraph(grid, grid->rows.count, 0, fit_wrap(arena, &measure, text, grid->width));
    Buffer excerpt = {0};
    if (block->place.source)
        diagnostics_print_excerpt(&excerpt, block->place, grid->width, false);
    draw_code(grid, buffer_text(&excerpt), false, (Style){ROLE_TOKEN, 0}, alarm);
    buffer_free(&excerpt);
}

/* An answer stays on its line, where it is read back from. */
static void draw_field(TextGrid *grid, const AnswerField *field) {
    Arena *arena = &grid->arena;
    Styled text = {0};
    if (field->label)
        styled_add(arena, &text,
                   arena_format(arena, "%s:%s", field->label, field->answer.count ? "" : " "),
                   (Style){ROLE_PROSE, 0});
    styled_append(arena, &text, field->answer, 0);
    grid_put(grid, grid->rows.count, 0, text);
}

static void draw_block(TextGrid *grid, const Block *block) {
    Measure measure = grid_measure(grid);
    Style code = {ROLE_TOKEN, 0};
    size_t column = block->indented ? MARGIN : 0;
    switch (block->kind) {
    case BLOCK_TITLE:
    case BLOCK_HEADING:
    case BLOCK_SUBHEADING:
        draw_heading(grid, block);
        break;
    case BLOCK_DIVIDER:
        draw_divider(grid, block);
        break;
    case BLOCK_PARAGRAPH:
        add_text(grid, column, block->text);
        break;
    case BLOCK_ERROR:
        draw_error(grid, block);
        break;
    case BLOCK_TABLE:
        add_lines(grid, layout_table(&grid->arena, &measure, block));
        break;
    case BLOCK_LISTING:
        draw_code(grid, block->code, !block->unwrapped, code, code);
        break;
    case BLOCK_TREE:
        draw_tree(grid, block->tree, NULL);
        break;
    case BLOCK_RULE:
        add_rule(grid, &block->rule, column, MARK_FAILS, block->numbered);
        if (block->text.count)
            add_text(grid, column, block->text);
        break;
    case BLOCK_FIELDS:
        for (size_t i = 0; i < block->fields.count; i++)
            draw_field(grid, &block->fields.items[i]);
        break;
    case BLOCK_ROOM:
        for (size_t i = 0; i < block->count; i++)
            grid_add_blank(grid);
        break;
    case BLOCK_PAGE_BREAK:
        break;
    }
}

void draw_article(TextGrid *grid, const Article *article) {
    for (size_t i = 0; i < article->blocks.count; i++) {
        const Block *block = &article->blocks.items[i];
        if (i > 0 && !block->joined && block->kind != BLOCK_PAGE_BREAK)
            grid_add_blank(grid);
        if (i > 0 && block->kind == BLOCK_HEADING)
            grid_add_blank(grid);
        draw_block(grid, block);
    }
}

void draw_legend(TextGrid *grid, const View *view) {
    Article article = {.arena = &grid->arena};
    article_add_legend(&article, view);
    draw_article(grid, &article);
}

void draw_view(TextGrid *grid, const View *view) {
    Article article = {.arena = &grid->arena};
    article_add_view(&article, view);
    draw_article(grid, &article);
}
