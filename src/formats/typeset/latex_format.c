/* Derivations and rule sets as a LaTeX document, or as a fragment of one. */
#include "formats/typeset/latex_sheet.h"
#include "formats/typeset/sheet_content.h"

static bool begin(Document *document) {
    latex_preamble(&document->out, &document->options);
    if (!document->options.fragment)
        buffer_add(&document->out, "\\begin{document}\n");
    return true;
}

static bool write_phrase(Document *document, const Report *report) {
    Sheet sheet = latex_sheet_new(&document->options);
    if (document->options.fragment)
        sheet_skip(&sheet, LARGE_GAP);
    else
        sheet_add_phrase_heading(&sheet, document, report->outcome->phrase.place);
    View *view = sheet_add_report(&sheet, document, report);
    if (!view) {
        sheet_free(&sheet);
        return false;
    }
    buffer_add_char(&document->out, '\n');
    latex_sheet_finish(&document->out, &sheet, &document->options);
    view_free(view);
    return true;
}

static bool write_rules(Document *document, const RuleSelection *selection) {
    Styler styler;
    styler_init(&styler, selection->language, &document->options.limits);
    Sheet sheet = latex_sheet_new(&document->options);
    sheet_add_rule_set(&sheet, &styler, selection);
    latex_sheet_finish(&document->out, &sheet, &document->options);
    bool fits = overflow_check(styler.overflow, &document->options.limits, (Place){0},
                               document->diagnostics);
    styler_free(&styler);
    return fits;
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
    .summary = "a LaTeX document, or with --fragment a part of one",
    .suffixes = (const char *const[]){"tex", NULL},
    .needs_tree = true,
    .begin = begin,
    .phrase = write_phrase,
    .rules = write_rules,
    .end = end,
};
