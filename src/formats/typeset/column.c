#include "formats/typeset/column.h"

enum {
    SAFETY = 2 * POINT, /* for rounding, across a whole tree */
    BLOCK_GAP = 8 * POINT,
    ROOM_PER_STEP = 17 * POINT,
    MOST_ROOM = 540 * POINT,
    KEPT_PERCENT = 60, /* of a page: what is taller is not kept whole */
};

static size_t run_width(const void *medium, const Run *run) {
    size_t width = 0;
    Snippet snippet;
    for (size_t at = 0; snippet_next(run, &at, &snippet);)
        width += snippet_width(snippet, *(const Medium *)medium);
    return width;
}

Column column_new(Medium medium, size_t width, size_t height) {
    static const Medium media[] = {MEDIUM_PAPER, MEDIUM_PICTURE};
    return (Column){.measure = {.run_width = run_width,
                                .context = &media[medium],
                                .space = WORD_SPACE,
                                .indent = 10 * (size_t)POINT,
                                .premise_gap = 15 * (size_t)POINT,
                                .label_gap = 3 * (size_t)POINT,
                                .row_gap = 9 * (size_t)POINT,
                                .sign_gap = (size_t)2 * WORD_SPACE,
                                .line_height = LINE_HEIGHT,
                                .bar_height = 4 * (size_t)POINT + BAR_THICKNESS,
                                .max_width = width - SAFETY,
                                .max_height = height,
                                .centered = true}};
}

void column_free(Column *column) {
    arena_free(&column->arena);
}

size_t column_phrase_width(const Column *column) {
    return column->measure.max_width * 6 / 5 / CODE_WIDTH;
}

void column_skip(Column *column, size_t gap) {
    column->next_gap = larger(column->next_gap, gap);
}

Row *column_add_row(Column *column, RowKind kind, size_t height) {
    ARENA_PUSH(&column->arena, column->rows,
               (Row){.kind = kind, .gap = column->next_gap, .height = height});
    column->first_page_left = less_by(column->first_page_left, column->next_gap + height);
    column->next_gap = 0;
    return &VECTOR_LAST(column->rows);
}

/* No page ends after the first of several lines. */
static void add_lines(Column *column, RowKind kind, PlacedLines lines) {
    for (size_t i = 0; i < lines.count; i++) {
        Row *row = column_add_row(
            column, kind, kind == ROW_TITLE ? LINE_HEIGHT * TITLE_PERCENT / 100 : LINE_HEIGHT);
        row->texts = lines.items[i];
        row->keeps_with_next = kind == ROW_TITLE || (i == 0 && lines.count > 1);
    }
}

static void add_paragraph(Column *column, Styled text) {
    Arena *arena = &column->arena;
    add_lines(column, ROW_TEXT,
              layout_text(arena, &column->measure, 0, styled_with_code(arena, text)));
}

void column_add_table(Column *column, const Block *table) {
    Arena *arena = &column->arena;
    Block set = *table;
    set.entries.items = ARENA_ARRAY(arena, Entry, set.entries.count);
    for (size_t i = 0; i < set.entries.count; i++) {
        set.entries.items[i] = table->entries.items[i];
        set.entries.items[i].text = styled_with_code(arena, table->entries.items[i].text);
    }
    add_lines(column, ROW_TEXT, layout_table(arena, &column->measure, &set));
}

static void add_title(Column *column, Styled text) {
    Arena *arena = &column->arena;
    Measure measure = column->measure;
    measure.max_width = measure.max_width * 100 / TITLE_PERCENT;
    if (!column->rows.count)
        column->first_page_left = measure.max_height;
    column_skip(column, (size_t)2 * LARGE_GAP);
    text = styled_with_code(arena, styled_marked(arena, text, MARK_STRONG));
    add_lines(column, ROW_TITLE, layout_text(arena, &measure, 0, text));
}

/* One line, on which either text is cut short if it must be. */
static void add_heading(Column *column, const Block *block) {
    Arena *arena = &column->arena;
    const Measure *measure = &column->measure;
    Styled text = {0};
    Styled aside =
        styled_marked(arena, block->aside, block->kind == BLOCK_SUBHEADING ? 0 : MARK_FAINT);
    if (block->kind == BLOCK_DIVIDER) {
        text = styled_prose(arena, arena_format(arena, "%zu.", block->count), MARK_STRONG);
        const char *slash = strrchr(aside.items[0].text, '/');
        aside.items[0].text = slash ? slash + 1 : aside.items[0].text;
    }
    styled_append(arena, &text, styled_with_code(arena, block->text), MARK_STRONG);
    aside = fit_truncate(arena, measure, aside, measure->max_width / 2);
    size_t x = measure->max_width - measure_styled(measure, aside);
    text = fit_truncate(arena, measure, text, x - FIGURE_GAP);
    if (!measure->max_height)
        x = measure_styled(measure, text) + FIGURE_GAP;
    column_skip(column, block->kind == BLOCK_SUBHEADING ? LARGE_GAP * 3 / 2 : 2 * LARGE_GAP);
    Row *row = column_add_row(column, ROW_HEADING, LINE_HEIGHT);
    ARENA_PUSH(arena, row->texts, (PlacedText){0, text});
    if (aside.count)
        ARENA_PUSH(arena, row->texts, (PlacedText){x, aside});
    row->is_framed = block->kind == BLOCK_SUBHEADING && aside.count;
    row->keeps_with_next = true;
}

static void add_error(Column *column, const Block *block) {
    Arena *arena = &column->arena;
    Styled text = styled_prose(arena, "Error:", MARK_FAILS | MARK_STRONG);
    styled_append(arena, &text, block->text, 0);
    for (size_t i = 0; i < text.count; i++)
        text.items[i].depth = 0;
    add_paragraph(column, text);
    if (!block->place.source)
        return;
    VECTOR_LAST(column->rows).keeps_with_next = true;
    Entry entries[] = {{.label = styled_prose(arena, "at", MARK_STRONG), .text = block->aside},
                       {.label = styled_prose(arena, "source", MARK_STRONG),
                        .text = excerpt_styled(arena, block->place)}};
    column_skip(column, SMALL_GAP);
    column_add_table(column, &(Block){.entries = {entries, 2, 2}, .indented = true});
}

static void add_listing(Column *column, const Block *block) {
    Block table = {0};
    for (const char *code = block->code; *code;) {
        size_t length = strcspn(code, "\n");
        Entry entry = {.label = table.entries.count ? (Styled){0} : block->aside};
        styled_add_code(&column->arena, &entry.text, code, length, 0);
        ARENA_PUSH(&column->arena, table.entries, entry);
        code += length + (code[length] == '\n');
    }
    column_add_table(column, &table);
}

/* A paragraph, which is best broken between two fields. */
static void add_fields(Column *column, const Block *block) {
    Arena *arena = &column->arena;
    Styled text = {0};
    for (size_t i = 0; i < block->fields.count; i++) {
        const AnswerField *field = &block->fields.items[i];
        if (i > 0) {
            styled_add(arena, &text, "   ", (Style){ROLE_PROSE, 0});
            VECTOR_LAST(text).depth = UINT8_MAX;
        }
        size_t start = text.count;
        if (field->label)
            styled_add(arena, &text, arena_format(arena, "%s:", field->label),
                       (Style){ROLE_PROSE, MARK_STRONG});
        styled_append(arena, &text, field->answer, 0);
        size_t length = column->measure.max_width * field->percent / 100 / CODE_WIDTH;
        if (!field->answer.count && length) {
            char *line = memset(arena_zeroed(arena, length + 1), '_', length);
            styled_add(arena, &text, line, (Style){ROLE_BLANK, 0});
            column_skip(column, LARGE_GAP * 3 / 2);
        }
        for (size_t j = start + 1; j < text.count; j++)
            text.items[j].depth += text.items[j].depth < UINT8_MAX;
    }
    add_paragraph(column, text);
}

static void add_room(Column *column, size_t steps) {
    size_t height = smaller(steps * ROOM_PER_STEP, MOST_ROOM);
    if (column->measure.max_height)
        height = smaller(height, column->measure.max_height);
    if (column->first_page_left > column->measure.max_height / 2)
        height = smaller(height, column->first_page_left);
    column_add_row(column, ROW_FRAME, height);
}

static void add_rule(Column *column, const Block *block, const Block *before) {
    bool follows_rule = before && before->kind == BLOCK_RULE;
    if (block->indented && column_add_sheet_rule(column, block))
        return;
    if (block->text.count) {
        add_paragraph(column, block->text);
        VECTOR_LAST(column->rows).keeps_with_next = true;
        column_skip(column, SMALL_GAP);
    }
    column_add_rule(column, block, follows_rule && !before->text.count && !block->indented);
}

static void add_block(Column *column, const Block *block, const Block *before) {
    switch (block->kind) {
    case BLOCK_TITLE:
        add_title(column, block->text);
        break;
    case BLOCK_HEADING:
    case BLOCK_SUBHEADING:
    case BLOCK_DIVIDER:
        add_heading(column, block);
        break;
    case BLOCK_PARAGRAPH:
        add_paragraph(column, block->text);
        break;
    case BLOCK_ERROR:
        add_error(column, block);
        break;
    case BLOCK_TABLE:
        column_add_table(column, block);
        break;
    case BLOCK_LISTING:
        add_listing(column, block);
        break;
    case BLOCK_TREE:
        column_add_tree(column, block->tree);
        break;
    case BLOCK_RULE:
        add_rule(column, block, before);
        break;
    case BLOCK_FIELDS:
        add_fields(column, block);
        break;
    case BLOCK_ROOM:
        add_room(column, block->count);
        break;
    case BLOCK_PAGE_BREAK:
        column_add_row(column, ROW_PAGE_BREAK, 0);
        column->first_page_left = 0;
        break;
    }
}

static void keep_whole(Column *column, size_t first) {
    size_t height = 0;
    for (size_t i = first; i < column->rows.count; i++)
        height += column->rows.items[i].gap + column->rows.items[i].height;
    if (height <= column->measure.max_height * KEPT_PERCENT / 100)
        for (size_t i = first; i + 1 < column->rows.count; i++)
            column->rows.items[i].keeps_with_next = true;
}

/* TeX would let rows run off the page rather than part them. */
static void part_long_chains(Column *column) {
    size_t height = 0;
    for (size_t i = 1; i < column->rows.count; i++) {
        Row *before = &column->rows.items[i - 1];
        height += before->gap + before->height;
        if (height + before[1].gap + before[1].height > column->measure.max_height + HEADING_ROOM)
            before->keeps_with_next = false;
        if (!before->keeps_with_next)
            height = 0;
    }
}

void column_add(Column *column, const Article *article) {
    for (size_t i = 0; i < article->blocks.count; i++)
        if (article->blocks.items[i].kind == BLOCK_RULE && article->blocks.items[i].text.count)
            column->has_remarks = true;
    size_t group = SIZE_MAX;
    for (size_t i = 0; i < article->blocks.count; i++) {
        const Block *block = &article->blocks.items[i];
        size_t first = column->rows.count;
        if (i > 0 && !block->joined)
            column_skip(column,
                        block->kind == BLOCK_RULE && !block->indented ? LARGE_GAP : BLOCK_GAP);
        add_block(column, block, i ? block - 1 : NULL);
        if (block->keeps_with_next) {
            group = smaller(group, first);
            if (column->rows.count)
                VECTOR_LAST(column->rows).keeps_with_next = true;
        } else {
            keep_whole(column, smaller(group, column->rows.count));
            group = SIZE_MAX;
        }
    }
    part_long_chains(column);
}
