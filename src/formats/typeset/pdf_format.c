/* Writes the LaTeX format to a document of its own, and compiles that at the end. */
#include "base/memory.h"
#include "formats/typeset/latex.h"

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
    return document_end(source) &&
           latex_compile(&document->out, &source->out, document->diagnostics);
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
