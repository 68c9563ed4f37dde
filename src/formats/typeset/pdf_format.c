/* Writes the LaTeX format to a document of its own, and has the host compile that at the end. */
#include "base/memory.h"
#include "base/text.h"
#include "formats/format.h"
#include "host/host.h"

enum { MOST_QUOTED = 200 };

static const char PACKAGES[] =
    "on Debian or Ubuntu: sudo apt install texlive-latex-base texlive-latex-recommended "
    "texlive-science texlive-fonts-recommended lmodern";

/* The first line that starts with `!` says what went wrong. Failing that, the last words do. */
static const char *find_reason(Buffer *log) {
    for (size_t i = 0; i < log->length; i++)
        if (!log->data[i])
            log->data[i] = ' ';
    const char *mark = strstr(buffer_text(log), "\n! ");
    if (mark)
        return mark + strlen("\n! ");
    while (log->length && text_is_space(log->data[log->length - 1]))
        buffer_truncate(log, log->length - 1);
    const char *line_end = strrchr(buffer_text(log), '\n');
    return line_end ? line_end + 1 : log->length ? log->data : "it wrote no PDF and no log";
}

static void report_failure(Buffer *log, Diagnostics *diagnostics) {
    const char *reason = find_reason(log);
    size_t length = strcspn(reason, "\n");
    diagnostics_file_error(diagnostics, NULL, "pdflatex failed: %.*s",
                           (int)(length < MOST_QUOTED ? length : MOST_QUOTED), reason);
    const char *said = VECTOR_LAST(diagnostics->list).message;
    if (strstr(said, "not found") || strstr(said, "not loadable"))
        diagnostics_help(diagnostics, "%s", PACKAGES);
    else
        diagnostics_help(diagnostics, "the format `latex` writes what it was given");
}

/* False after reporting why not. */
static bool compile(Buffer *pdf, const Buffer *source, Diagnostics *diagnostics) {
    Buffer result = {0};
    VdashTypesetting state =
        host_typeset(buffer_text(source), source->length, buffer_sink, &result);
    if (state == VDASH_TYPESET) {
        buffer_add_bytes(pdf, result.data, result.length);
    } else if (state == VDASH_TEX_FAILED) {
        report_failure(&result, diagnostics);
    } else {
        diagnostics_file_error(diagnostics, NULL, "a PDF needs `pdflatex`, which was not found");
        diagnostics_help(diagnostics, "%s", PACKAGES);
        diagnostics_help(diagnostics, "or write the format `latex`, and compile it elsewhere");
    }
    buffer_free(&result);
    return state == VDASH_TYPESET;
}

static bool begin(Document *document) {
    Document *source = document->state = memory_zeroed(1, sizeof *source);
    *source = (Document){.format = format_named("latex"),
                         .options = document->options,
                         .diagnostics = document->diagnostics,
                         .footer = document->footer};
    source->options.fragment = false;
    return document_begin(source, document->language);
}

static bool write_phrase(Document *document, const Report *report) {
    Document *source = document->state;
    bool written = document_add_phrase(source, report);
    document->is_full = source->is_full;
    return written;
}

static bool write_article(Document *document, const Article *article) {
    return document_add_article(document->state, article);
}

static bool end(Document *document) {
    Document *source = document->state;
    return document_end(source) && compile(&document->out, &source->out, document->diagnostics);
}

static void release(Document *document) {
    document_free(document->state);
    free(document->state);
}

const Format pdf_format = {
    .name = "pdf",
    .summary = "typeset pages, made by pdflatex",
    .suffixes = (const char *const[]){"pdf", NULL},
    .needs_tree = true,
    .is_paged = true,
    .is_binary = true,
    .begin = begin,
    .phrase = write_phrase,
    .article = write_article,
    .end = end,
    .release = release,
};
