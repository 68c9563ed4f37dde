/* An article is set as a column, whose rows become boxes as wide as the page. */
#include "formats/typeset/latex_parts.h"

static void add_texts(Buffer *out, const Row *row) {
    if (row->texts.count && row->texts.items[0].x) {
        buffer_add(out, "\\vdcell");
        latex_length(out, row->texts.items[0].x);
        buffer_add(out, "{}");
    }
    for (size_t i = 0; i < row->texts.count; i++) {
        const PlacedText *text = &row->texts.items[i];
        if (i + 1 < row->texts.count) {
            buffer_add(out, "\\vdcell");
            latex_length(out, text[1].x - text->x);
        }
        buffer_add_char(out, '{');
        latex_line(out, text->text);
        buffer_add_char(out, '}');
    }
}

static void add_figures(Buffer *out, const Column *column, const Row *row, ProofPackage package) {
    Measure measure = column->measure;
    measure.line_height = row->line_height;
    if (row->line_height != LINE_HEIGHT) {
        buffer_add(out, "\\def\\vdascent");
        latex_length(out, row->line_height - LINE_DEPTH);
    }
    for (size_t i = 0; i < row->figures.count; i++) {
        const Figure *figure = &row->figures.items[i];
        buffer_add(out, i == 0 && figure->number ? "%\n" : "\\hfil\n");
        if (figure->name.count) {
            buffer_add(out, "\\vdcell");
            latex_length(out, column_name_width(column, figure));
            buffer_add_char(out, '{');
            latex_line(out, figure->name);
            buffer_add(out, "}%\n");
        }
        latex_figure(out, figure, &measure, package);
    }
}

static void add_row(Buffer *out, const Column *column, const Row *row, ProofPackage package) {
    static const char *const commands[] = {[ROW_TEXT] = "\\vdrow{",
                                           [ROW_HEADING] = "\\vdheading{",
                                           [ROW_TITLE] = "\\vdtitle{",
                                           [ROW_FIGURES] = "\\vdrow{"};
    if (row->kind == ROW_PAGE_BREAK) {
        buffer_add(out, "\\newpage");
        return;
    }
    if (row->gap) {
        buffer_add(out, "\\vdgap");
        latex_length(out, row->gap);
    }
    if (row->kind == ROW_FRAME) {
        buffer_add(out, "\\vdframe");
        latex_length(out, row->height);
        return;
    }
    buffer_add(out, commands[row->kind]);
    add_texts(out, row);
    if (row->kind == ROW_FIGURES)
        add_figures(out, column, row, package);
    buffer_add_char(out, '}');
}

void latex_article(Buffer *out, const Article *article, const FormatOptions *options) {
    Column column = latex_column_new(options);
    column_skip(&column, options->fragment ? LARGE_GAP : 0);
    column_add(&column, article);
    buffer_add(out, "\\vdbegin\n");
    for (size_t i = 0; i < column.rows.count; i++) {
        const Row *row = &column.rows.items[i];
        add_row(out, &column, row, options->package);
        buffer_add(out, row->keeps_with_next && i + 1 < column.rows.count ? "\\nobreak\n" : "\n");
    }
    buffer_add(out, "\\vdend\n");
    column_free(&column);
}

void latex_display(Buffer *out, Styled text, const FormatOptions *options) {
    Arena arena = {0};
    Article article = {.arena = &arena};
    article_add_display(&article, NULL, text);
    latex_article(out, &article, options);
    arena_free(&arena);
}

void latex_view(Buffer *out, const View *view, const FormatOptions *options) {
    Arena arena = {0};
    Article article = {.arena = &arena};
    article_add_view(&article, view);
    latex_article(out, &article, options);
    arena_free(&arena);
}

size_t latex_view_height(const View *view, const FormatOptions *options) {
    Column column = latex_column_new(options);
    Article article = {.arena = &column.arena};
    article_add_view(&article, view);
    column_add(&column, &article);
    size_t height = 0;
    for (size_t i = 0; i < column.rows.count; i++)
        height += column.rows.items[i].gap + column.rows.items[i].height;
    column_free(&column);
    return height / POINT;
}

void latex_rules(Buffer *out, const RuleSelection *selection, const FormatOptions *options) {
    Styler styler;
    styler_init(&styler, selection->language, &options->limits);
    Article article = {.arena = &styler.arena};
    for (size_t i = 0; i < selection->count; i++)
        article_add(&article, BLOCK_RULE, (Styled){0})->rule =
            rule_text(&styler, selection->rules[i], NULL);
    latex_article(out, &article, options);
    styler_free(&styler);
}
