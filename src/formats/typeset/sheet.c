#include "formats/typeset/sheet.h"

enum {
    WRITING_HEIGHT = 21 * (size_t)POINT, /* of a line in a tree that has blanks */
    STEP_ROW_GAP = 9 * (size_t)POINT, /* rows of steps need more between them than rows of text */
    MOST_KEPT = 12,                   /* rows */
    MOST_JUDGMENT_LINES = 8,
    LINES_BEFORE_NOTE = 2,
    SAFETY = 2 * (size_t)POINT, /* for rounding, across a whole tree */
};

static size_t run_width(const Run *run, Medium medium) {
    size_t width = 0;
    Snippet snippet;
    for (size_t at = 0; snippet_next(run, &at, &snippet);)
        width += snippet_width(snippet, medium);
    return width;
}

static size_t width_on_paper(const void *context, const Run *run) {
    (void)context;
    return run_width(run, MEDIUM_PAPER);
}

static size_t width_in_picture(const void *context, const Run *run) {
    (void)context;
    return run_width(run, MEDIUM_PICTURE);
}

Sheet sheet_new(Medium medium, size_t width, size_t height) {
    return (Sheet){
        .measure = {.run_width = medium == MEDIUM_PAPER ? width_on_paper : width_in_picture,
                    .space = WORD_SPACE,
                    .indent = 10 * (size_t)POINT,
                    .premise_gap = 15 * (size_t)POINT,
                    .label_gap = 3 * (size_t)POINT,
                    .row_gap = 3 * (size_t)POINT,
                    .line_height = LINE_HEIGHT,
                    .bar_height = 4 * (size_t)POINT + BAR_THICKNESS,
                    .max_width = width - SAFETY,
                    .max_height = height,
                    .centered = true}};
}

void sheet_free(Sheet *sheet) {
    arena_free(&sheet->arena);
}

size_t sheet_row_height(const SheetRow *row) {
    size_t height = LINE_HEIGHT;
    if (row->kind == ROW_TITLE)
        return height * TITLE_PERCENT / 100;
    for (size_t i = 0; i < row->figures.count; i++)
        if (row->figures.items[i].root->height > height)
            height = row->figures.items[i].root->height;
    return height;
}

size_t sheet_name_width(const Sheet *sheet, const Figure *figure) {
    return figure->name.count ? measure_styled(&sheet->measure, figure->name) + LARGE_GAP : 0;
}

/* Text */

Styled sheet_prose(Sheet *sheet, const char *text, unsigned marks) {
    Styled words = {0};
    styled_add_words(&sheet->arena, &words, text, (Style){ROLE_PROSE, (uint8_t)marks});
    return styled_with_code(&sheet->arena, words);
}

Styled sheet_word(Sheet *sheet, const char *text, Style style) {
    Styled word = {0};
    styled_add(&sheet->arena, &word, text, style);
    return word;
}

void sheet_skip(Sheet *sheet, size_t gap) {
    if (gap > sheet->next_gap)
        sheet->next_gap = gap;
}

void sheet_keep(Sheet *sheet, size_t first) {
    if (sheet->rows.count - first <= MOST_KEPT)
        for (size_t i = first; i < sheet->rows.count; i++)
            sheet->rows.items[i].keeps_with_next = true;
}

static SheetRow *add_row(Sheet *sheet, RowKind kind) {
    ARENA_PUSH(&sheet->arena, sheet->rows, (SheetRow){.kind = kind, .gap = sheet->next_gap});
    sheet->next_gap = 0;
    return &VECTOR_LAST(sheet->rows);
}

static void put_text(Sheet *sheet, SheetRow *row, size_t x, Styled text) {
    if (text.count)
        ARENA_PUSH(&sheet->arena, row->texts, (Phrasing){x, text});
}

static void add_lines(Sheet *sheet, RowKind kind, Phrasing label, Phrasing body, size_t width) {
    Measure measure = sheet->measure;
    if (body.text.count && body.text.items[0].style.role == ROLE_PROSE)
        measure.indent = 0;
    Paragraph paragraph = fit_wrap(&sheet->arena, &measure, body.text, width);
    for (size_t i = 0; i < paragraph.lines.count; i++) {
        SheetRow *row = add_row(sheet, kind);
        if (i == 0)
            put_text(sheet, row, label.x, label.text);
        put_text(sheet, row, body.x + (i ? paragraph.indent : 0), paragraph.lines.items[i]);
        row->keeps_with_next = i == 0 && paragraph.lines.count > 1;
    }
}

void sheet_add_text(Sheet *sheet, Phrasing label, size_t x, Styled text) {
    size_t width = sheet->measure.max_width;
    if (label.text.count && label.x + measure_styled(&sheet->measure, label.text) >= x) {
        add_lines(sheet, ROW_TEXT, (Phrasing){0}, label, width - label.x);
        label = (Phrasing){0};
    }
    add_lines(sheet, ROW_TEXT, label, (Phrasing){x, text}, width - x);
}

void sheet_add_paragraph(Sheet *sheet, Styled text) {
    sheet_add_text(sheet, (Phrasing){0}, 0, text);
}

void sheet_add_heading(Sheet *sheet, Styled text, Styled aside) {
    const Measure *measure = &sheet->measure;
    aside = fit_truncate(&sheet->arena, measure, aside, measure->max_width / 2);
    size_t x = measure->max_width - measure_styled(measure, aside);
    text = fit_truncate(&sheet->arena, measure, text, x - FIGURE_GAP);
    if (!measure->max_height)
        x = measure_styled(measure, text) + FIGURE_GAP;
    sheet_skip(sheet, (size_t)2 * LARGE_GAP);
    SheetRow *row = add_row(sheet, ROW_HEADING);
    put_text(sheet, row, 0, text);
    put_text(sheet, row, x, aside);
    row->keeps_with_next = true;
    sheet_skip(sheet, LARGE_GAP * 5 / 6);
}

void sheet_add_title(Sheet *sheet, const char *text) {
    size_t first = sheet->rows.count;
    sheet_skip(sheet, (size_t)2 * LARGE_GAP);
    add_lines(sheet, ROW_TITLE, (Phrasing){0}, (Phrasing){0, sheet_prose(sheet, text, MARK_STRONG)},
              sheet->measure.max_width * 100 / TITLE_PERCENT);
    sheet_keep(sheet, first);
}

/* Trees */

static bool has_blank(Styled text) {
    for (size_t i = 0; i < text.count; i++)
        if (text.items[i].style.role == ROLE_BLANK)
            return true;
    return false;
}

static bool is_to_be_filled_in(const ViewNode *root) {
    for (const ViewNode *node = root; node; node = view_next(node, root))
        if (has_blank(node->judgment) || has_blank(node->rule))
            return true;
    return false;
}

static bool has_steps_above(const ViewNode *root) {
    for (const ViewNode *node = root->first_premise; node; node = node->next_premise)
        if (node->rule.count)
            return true;
    return false;
}

typedef VECTOR(Styled) Notes;

static Styled note_mark(Sheet *sheet, size_t number) {
    return sheet_word(sheet, arena_format(&sheet->arena, "(%zu)", number), (Style){ROLE_PROSE, 0});
}

/* A tree cannot break across pages, so a judgment of many lines is given whole in a note. */
static Styled abridged(Sheet *sheet, Styled judgment, Notes *notes) {
    const Measure *measure = &sheet->measure;
    size_t width = measure->max_width * 2 / 3;
    if (measure_styled(measure, judgment) <= LINES_BEFORE_NOTE * width)
        return judgment;
    Paragraph whole = fit_judgment(&sheet->arena, measure, judgment, width, width);
    if (whole.lines.count <= MOST_JUDGMENT_LINES)
        return judgment;
    Styled lines = {0};
    for (size_t i = 0; i < whole.lines.count; i++)
        for (size_t j = 0; j < whole.lines.items[i].count; j++)
            ARENA_PUSH(&sheet->arena, lines, whole.lines.items[i].items[j]);
    ARENA_PUSH(&sheet->arena, *notes, lines);
    Styled start = fit_truncate(&sheet->arena, measure, lines, LINES_BEFORE_NOTE * width);
    Styled text = {0};
    styled_append(&sheet->arena, &text, start, 0);
    styled_append(&sheet->arena, &text, sheet_prose(sheet, "see", 0), 0);
    styled_append(&sheet->arena, &text, note_mark(sheet, notes->count), 0);
    for (size_t i = 0; i < text.count; i++)
        text.items[i].rank = 0;
    return text;
}

static const ViewNode *abridged_tree(Sheet *sheet, const ViewNode *root, Notes *notes) {
    Map copies = {0};
    for (const ViewNode *node = root; node; node = view_next(node, root)) {
        ViewNode *copy = arena_copy(&sheet->arena, node, sizeof *node);
        map_put(&copies, node, copy);
        copy->judgment = abridged(sheet, node->judgment, notes);
        copy->first_premise = copy->last_premise = copy->next_premise = NULL;
        ViewNode *parent = copy->parent = node == root ? NULL : map_get(&copies, node->parent);
        if (!parent)
            continue;
        *(parent->last_premise ? &parent->last_premise->next_premise : &parent->first_premise) =
            copy;
        parent->last_premise = copy;
    }
    const ViewNode *copy = map_get(&copies, root);
    map_free(&copies);
    return copy;
}

static size_t figure_width(const Sheet *sheet, const Figure *figure) {
    return sheet_name_width(sheet, figure) + figure->root->width;
}

static bool last_row_holds(const Sheet *sheet, const Figure *figure, size_t line_height) {
    const SheetRow *row = sheet->rows.count ? &VECTOR_LAST(sheet->rows) : NULL;
    if (!row || row->kind != ROW_FIGURES || row->line_height != line_height)
        return false;
    size_t width = figure_width(sheet, figure);
    for (size_t i = 0; i < row->figures.count; i++)
        width += figure_width(sheet, &row->figures.items[i]) + FIGURE_GAP;
    return width <= sheet->measure.max_width;
}

/* A name stands before its figure, or above it where there is no room. */
static void add_figure(Sheet *sheet, Figure figure, bool beside, size_t line_height) {
    if (figure.name.count)
        ARENA_PUSH(&sheet->arena, figure.name,
                   (Run){.text = "=", .style = {ROLE_PROSE, 0}, .space_before = true});
    if (!beside || !last_row_holds(sheet, &figure, line_height)) {
        if (sheet->rows.count && VECTOR_LAST(sheet->rows).kind == ROW_FIGURES)
            sheet_skip(sheet, LARGE_GAP);
        if (figure.name.count && figure_width(sheet, &figure) > sheet->measure.max_width) {
            sheet_add_paragraph(sheet, figure.name);
            sheet_keep(sheet, sheet->rows.count - 1);
            figure.name = (Styled){0};
        }
        add_row(sheet, ROW_FIGURES)->line_height = line_height;
    }
    ARENA_PUSH(&sheet->arena, VECTOR_LAST(sheet->rows).figures, figure);
}

void sheet_add_tree(Sheet *sheet, const ViewNode *root, bool beside) {
    Measure measure = sheet->measure;
    if (is_to_be_filled_in(root))
        measure.line_height = WRITING_HEIGHT;
    if (has_steps_above(root))
        measure.row_gap = STEP_ROW_GAP;
    Notes notes = {0};
    if (measure.max_height)
        root = abridged_tree(sheet, root, &notes);
    Layout layout = layout_tree(&sheet->arena, root, &measure);
    for (size_t i = 0; i < layout.figures.count; i++) {
        const Figure *figure = &layout.figures.items[i];
        add_figure(sheet, *figure, i == 0 ? beside : figure->number > 0, measure.line_height);
    }
    for (size_t i = 0; i < notes.count; i++) {
        sheet_skip(sheet, SMALL_GAP);
        sheet_add_text(sheet, (Phrasing){0, note_mark(sheet, i + 1)}, FIGURE_GAP, notes.items[i]);
    }
}
