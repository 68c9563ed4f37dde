/* Trees and rules, as rows of figures. */
#include "base/text.h"
#include "formats/typeset/column.h"

enum {
    WRITING_HEIGHT = 21 * POINT, /* of a line in a tree that has blanks */
    LEAST_PERCENT = 80,          /* 8 pt */
    RULES_PERCENT = 72,          /* of the page, beside the remarks */
    TALLEST_SHEET_RULE = 16 * LINE_HEIGHT,
    MOST_JUDGMENT_LINES = 8,
    LINES_BEFORE_NOTE = 2,
};

static Styled note_mark(Column *column, size_t number) {
    return styled_word(&column->arena, arena_format(&column->arena, "(%zu)", number),
                       (Style){ROLE_PROSE, 0});
}

/* A tree cannot break across pages, so a judgment of many lines is given whole in a note. */
static Styled abridged(Column *column, Styled judgment, Block *notes) {
    const Measure *measure = &column->measure;
    size_t width = measure->max_width * 2 / 3;
    if (measure_styled(measure, judgment) <= LINES_BEFORE_NOTE * width)
        return judgment;
    Paragraph whole = fit_shortened(&column->arena, measure, judgment, width);
    if (whole.lines.count <= MOST_JUDGMENT_LINES)
        return judgment;
    Styled lines = {0};
    for (size_t i = 0; i < whole.lines.count; i++)
        for (size_t j = 0; j < whole.lines.items[i].count; j++)
            ARENA_PUSH(&column->arena, lines, whole.lines.items[i].items[j]);
    Styled mark = note_mark(column, notes->entries.count + 1);
    ARENA_PUSH(&column->arena, notes->entries, (Entry){.sign = mark, .text = lines});
    Styled start = fit_truncate(&column->arena, measure, lines, LINES_BEFORE_NOTE * width);
    Styled text = styled_marked(&column->arena, start, 0);
    styled_append(&column->arena, &text, styled_prose(&column->arena, "see", 0), 0);
    styled_append(&column->arena, &text, mark, 0);
    for (size_t i = 0; i < text.count; i++)
        text.items[i].rank = 0;
    return text;
}

static const ViewNode *abridged_tree(Column *column, const ViewNode *root, Block *notes) {
    Map copies = {0};
    for (const ViewNode *node = root; node; node = view_next(node, root)) {
        ViewNode *copy = arena_copy(&column->arena, node, sizeof *node);
        map_put(&copies, node, copy);
        copy->judgment = abridged(column, node->judgment, notes);
        copy->parent = copy->first_premise = copy->last_premise = copy->next_premise = NULL;
        if (node != root)
            view_add_premise(map_get(&copies, node->parent), copy);
    }
    const ViewNode *copy = map_get(&copies, root);
    map_free(&copies);
    return copy;
}

size_t column_name_width(const Column *column, const Figure *figure) {
    return figure->name.count ? measure_styled(&column->measure, figure->name) + LARGE_GAP : 0;
}

static size_t figure_width(const Column *column, const Figure *figure) {
    return column_name_width(column, figure) + figure_scaled(figure, figure->root->width);
}

static bool last_row_holds(const Column *column, const Figure *figure, size_t line_height) {
    const Row *row = column->rows.count ? &VECTOR_LAST(column->rows) : NULL;
    if (!row || row->kind != ROW_FIGURES || row->places || row->line_height != line_height)
        return false;
    size_t width = figure_width(column, figure);
    for (size_t i = 0; i < row->figures.count; i++)
        width += figure_width(column, &row->figures.items[i]) + FIGURE_GAP;
    return width <= column->measure.max_width;
}

/* A name stands before its figure, or above it where there is no room. */
static void add_figure(Column *column, Figure figure, bool beside, size_t line_height) {
    Arena *arena = &column->arena;
    if (figure.name.count)
        styled_add(arena, &figure.name, "=", (Style){ROLE_PROSE, 0});
    if (!beside || !last_row_holds(column, &figure, line_height)) {
        if (column->rows.count && VECTOR_LAST(column->rows).kind == ROW_FIGURES)
            column_skip(column, LARGE_GAP);
        if (figure.name.count && figure_width(column, &figure) > column->measure.max_width) {
            Row *name = column_add_row(column, ROW_TEXT, LINE_HEIGHT);
            ARENA_PUSH(arena, name->texts, (PlacedText){0, figure.name});
            name->keeps_with_next = true;
            figure.name = (Styled){0};
        }
        column_add_row(column, ROW_FIGURES, figure_scaled(&figure, figure.root->height))
            ->line_height = line_height;
    }
    Row *row = &VECTOR_LAST(column->rows);
    row->height = larger(row->height, figure_scaled(&figure, figure.root->height));
    ARENA_PUSH(arena, row->figures, figure);
    column->next_gap = 0;
}

static void add_tree(Column *column, const ViewNode *root, Measure measure, bool beside) {
    Block notes = {0};
    if (measure.max_height)
        root = abridged_tree(column, root, &notes);
    if (column->first_page_left > measure.max_height / 2) /* or a title would stand alone */
        measure.max_height = column->first_page_left;
    Layout layout = layout_tree(&column->arena, root, &measure);
    for (size_t i = 0; i < layout.figures.count; i++) {
        const Figure *figure = &layout.figures.items[i];
        add_figure(column, *figure, i == 0 ? beside : figure->number > 0, measure.line_height);
    }
    if (notes.entries.count)
        column_skip(column, SMALL_GAP);
    column_add_table(column, &notes);
}

void column_add_tree(Column *column, const ViewNode *root) {
    Measure measure = column->measure;
    if (view_has_blanks(root)) {
        measure.line_height = WRITING_HEIGHT;
    } else {
        measure.draws_repeats_once = true;
        measure.least_percent = measure.max_height ? LEAST_PERCENT : 0;
    }
    add_tree(column, root, measure, false);
}

/* Rules */

/* In `for all i = 1..n`, the letters that stand alone are metavariables. */
static void append_range(Arena *arena, Styled *text, Styled range) {
    for (size_t i = 0; i < range.count; i++) {
        const char *word = range.items[i].text;
        for (const char *rest = word; *rest;) {
            bool is_name = text_is_letter(*rest);
            size_t length = 1;
            while (rest[length] && text_is_letter(rest[length]) == is_name)
                length++;
            Run run = {.text = arena_copy_text(arena, rest, length),
                       .style = {is_name && length == 1 ? ROLE_META : ROLE_PROSE, 0},
                       .space_before = rest == word,
                       .depth = i > 0};
            if (i == 0 && rest == word)
                run.text = arena_format(arena, " %s", run.text);
            ARENA_PUSH(arena, *text, run);
            rest += length;
        }
    }
}

static ViewNode *rule_as_tree(Arena *arena, const Block *block) {
    const RuleText *rule = &block->rule;
    ViewNode *nodes = ARENA_ARRAY(arena, ViewNode, rule->premises.count + 1);
    ViewNode *conclusion = &nodes[rule->premises.count];
    conclusion->judgment = rule->conclusion;
    for (size_t i = 0; i < rule->premises.count; i++) {
        const PremiseText *premise = &rule->premises.items[i];
        view_add_premise(conclusion, &nodes[i]);
        nodes[i].state = premise->marked ? NODE_FAILS : NODE_HOLDS;
        if (block->numbered)
            nodes[i].judgment =
                styled_prose(arena, arena_format(arena, "(%zu)", i + 1), MARK_FAINT);
        styled_append(arena, &nodes[i].judgment, premise->text, 0);
        append_range(arena, &nodes[i].judgment, premise->range);
    }
    return conclusion;
}

void column_add_rule(Column *column, const Block *block, bool beside) {
    ViewNode *root = rule_as_tree(&column->arena, block);
    root->rule = styled_word(&column->arena, block->rule.name, (Style){ROLE_RULE, 0});
    add_tree(column, root, column->measure, beside);
}

/* Its `root` is NULL unless it is one figure of a few lines. */
static Figure small_figure(Column *column, const ViewNode *root, size_t width, size_t percent) {
    Measure measure = column->measure;
    measure.max_width = width * 100 / percent;
    measure.indent = percent < 100 ? 0 : measure.indent;
    Layout layout = layout_tree(&column->arena, root, &measure);
    Figure figure = layout.figures.items[0];
    figure.percent = percent;
    bool is_small = layout.figures.count == 1 && figure.root->height <= TALLEST_SHEET_RULE;
    return is_small ? figure : (Figure){0};
}

static Figure text_figure(Column *column, Styled text, size_t width, size_t percent) {
    ViewNode *node = ARENA_NEW(&column->arena, ViewNode);
    node->judgment = styled_with_code(&column->arena, text);
    return small_figure(column, node, width, percent);
}

bool column_add_sheet_rule(Column *column, const Block *block) {
    Arena *arena = &column->arena;
    size_t page = column->measure.max_width;
    size_t edge = column->has_remarks ? page * RULES_PERCENT / 100 : page;
    Styled name =
        styled_word(arena, arena_format(arena, "(%s)", block->rule.name), (Style){ROLE_RULE, 0});
    size_t name_width = measure_styled(&column->measure, name);
    if (name_width > edge / 3)
        return false;
    size_t room = edge - name_width - LARGE_GAP;
    Figure figures[] = {small_figure(column, rule_as_tree(arena, block), room, 100),
                        text_figure(column, name, edge, 100),
                        {0}};
    if (block->text.count)
        figures[2] = text_figure(column, block->text, page - edge - LARGE_GAP, LEAST_PERCENT);
    if (!figures[0].root || !figures[1].root || (block->text.count && !figures[2].root))
        return false;
    size_t width = figures[0].root->width;
    size_t middle = smaller(room, edge * 4 / 5) / 2;
    size_t places[] = {less_by(middle, width / 2), edge - name_width, edge + LARGE_GAP};
    size_t count = figures[2].root ? 3 : 2;
    size_t height = 0;
    for (size_t i = 0; i < count; i++)
        height = larger(height, figure_scaled(&figures[i], figures[i].root->height));
    Row *row = column_add_row(column, ROW_FIGURES, height);
    row->figures.items = arena_copy(arena, figures, sizeof figures);
    row->figures.count = row->figures.capacity = count;
    row->places = arena_copy(arena, places, sizeof places);
    row->line_height = LINE_HEIGHT;
    return true;
}
