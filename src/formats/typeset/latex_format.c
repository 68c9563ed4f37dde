/* Derivations and rule sets as a LaTeX document, or as a fragment of one. */
#include "formats/answer.h"
#include "formats/typeset/latex.h"

enum { LONGEST_FOOTER = 400 * POINT };

static void add_footer(Buffer *out, const char *footer) {
    Column column = column_new(MEDIUM_PAPER, LONGEST_FOOTER, 0);
    buffer_add(out, "\\makeatletter\\def\\@oddfoot{\\footnotesize");
    latex_line(out, fit_truncate(&column.arena, &column.measure,
                                 styled_prose(&column.arena, footer, MARK_FAINT), LONGEST_FOOTER));
    buffer_add(out, "\\hfil\\thepage}\\makeatother\n");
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
    buffer_add_char(&document->out, '\n');
    latex_article(&document->out, article, &document->options);
    return true;
}

static bool write_phrase(Document *document, const Report *report) {
    Column page = latex_column_new(&document->options);
    Article article = {.arena = &page.arena, .language = document->language};
    document_divide(document, &article, report->outcome->phrase.place);
    View *view = article_add_report(&article, document, report, column_phrase_width(&page));
    bool written = view && write_article(document, &article);
    view_free(view);
    column_free(&page);
    return written;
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
