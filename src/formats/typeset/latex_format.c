/* A LaTeX document, or a fragment of one. An article is set as a column, whose rows become boxes as
 * wide as the page. */
#include "formats/answer.h"
#include "formats/typeset/latex.h"

enum { LONGEST_FOOTER = 400 * POINT };

static void add_texts(Buffer *out, const Row *row) {
    if (row->texts.count && row->texts.items[0].x) {
        latex_length(out, "\\vdcell", row->texts.items[0].x);
        buffer_add(out, "{}");
    }
    for (size_t i = 0; i < row->texts.count; i++) {
        const PlacedText *text = &row->texts.items[i];
        if (i + 1 < row->texts.count)
            latex_length(out, "\\vdcell", text[1].x - text->x);
        latex_line(out, i > 0 && row->is_framed ? "\\hfill\\vdboxed{" : "{", text->text, "}");
    }
}

static void add_placed_figures(Buffer *out, const Measure *measure, const Row *row,
                               ProofPackage package) {
    latex_length(out, "\\vdpicture{0}", row->height - LINE_DEPTH);
    buffer_add(out, "{%\n");
    for (size_t i = 0; i < row->figures.count; i++) {
        const Figure *figure = &row->figures.items[i];
        latex_length(out, "\\vdput", row->places[i]);
        latex_length(out, "",
                     less_by(row->height, figure_scaled(figure, figure->root->height)) / 2);
        buffer_add_char(out, '{');
        latex_figure(out, figure, measure, package);
        buffer_add(out, "}%\n");
    }
    buffer_add_char(out, '}');
}

static void add_figures(Buffer *out, const Column *column, const Row *row, ProofPackage package) {
    Measure measure = column->measure;
    measure.line_height = row->line_height;
    if (row->line_height != LINE_HEIGHT)
        latex_length(out, "\\def\\vdascent", row->line_height - LINE_DEPTH);
    if (row->places) {
        add_placed_figures(out, &measure, row, package);
        return;
    }
    for (size_t i = 0; i < row->figures.count; i++) {
        const Figure *figure = &row->figures.items[i];
        buffer_add(out, i == 0 && figure->number ? "%\n" : "\\hfil\n");
        if (figure->name.count) {
            latex_length(out, "\\vdcell", column_name_width(column, figure));
            latex_line(out, "{", figure->name, "}%\n");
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
    if (row->gap)
        latex_length(out, "\\vdgap", row->gap);
    if (row->kind == ROW_FRAME) {
        latex_length(out, "\\vdframe", row->height);
        return;
    }
    buffer_add(out, commands[row->kind]);
    add_texts(out, row);
    if (row->kind == ROW_FIGURES)
        add_figures(out, column, row, package);
    buffer_add_char(out, '}');
}

static void add_article(Buffer *out, const Article *article, const FormatOptions *options) {
    Column column = latex_column_new(options);
    column_skip(&column, options->fragment ? LARGE_GAP : 0);
    column_add(&column, article);
    buffer_add(out, "\n\\vdbegin\n");
    latex_define_signs(out, article->language);
    for (size_t i = 0; i < column.rows.count; i++) {
        const Row *row = &column.rows.items[i];
        add_row(out, &column, row, options->package);
        buffer_add(out, row->keeps_with_next && i + 1 < column.rows.count ? "\\nobreak\n" : "\n");
    }
    buffer_add(out, "\\vdend\n");
    column_free(&column);
}

static void add_footer(Buffer *out, const char *footer) {
    Column column = column_new(MEDIUM_PAPER, LONGEST_FOOTER, 0);
    latex_line(out, "\\makeatletter\\def\\@oddfoot{\\footnotesize",
               fit_truncate(&column.arena, &column.measure,
                            styled_prose(&column.arena, footer, MARK_FAINT), LONGEST_FOOTER),
               "\\hfil\\thepage}\\makeatother\n");
    column_free(&column);
}

static bool begin(Document *document) {
    latex_preamble(&document->out, &document->options);
    if (document->options.fragment)
        return true;
    if (document->footer)
        add_footer(&document->out, document->footer);
    buffer_add(&document->out, "\\begin{document}\n");
    return true;
}

static bool write_article(Document *document, const Article *article) {
    if (!latex_check_signs(article->language, document->diagnostics)) {
        document->is_full = true;
        return false;
    }
    add_article(&document->out, article, &document->options);
    return true;
}

static bool write_phrase(Document *document, const Report *report) {
    Column page = latex_column_new(&document->options);
    return document_add_report(document, report, column_phrase_width(&page));
}

/* With nothing at all on it, TeX would write no page. */
static bool end(Document *document) {
    buffer_add(&document->out, document->options.fragment
                                   ? "\\medskip\n"
                                   : "\\ifdim\\pagetotal=0pt \\null\\fi\n\\end{document}\n");
    return true;
}

const Format latex_format = {
    .name = "latex",
    .summary = "a LaTeX document, or a fragment of one",
    .suffixes = (const char *const[]){"tex", NULL},
    .needs_tree = true,
    .is_paged = true,
    .begin = begin,
    .phrase = write_phrase,
    .article = write_article,
    .end = end,
};
