#include "formats/format.h"

#include "base/text.h"

const Format *format_named(const char *name) {
    for (const Format *const *format = all_formats; *format; format++)
        if (strcmp((*format)->name, name) == 0)
            return *format;
    return NULL;
}

bool document_begin(Document *document, const Language *language) {
    document->language = language;
    if (document->begun)
        return true;
    document->begun = true;
    return !document->format->begin || document->format->begin(document);
}

bool document_add_phrase(Document *document, const Report *report) {
    if (document->is_full || !document_begin(document, report->outcome->language))
        return false;
    size_t before = document->out.length;
    const Limits *limits = &document->options.limits;
    bool written = document->format->phrase(document, report);
    if (written && document->out.length - before > limits->output)
        written = overflow_check(OVERFLOW_OUTPUT, limits, report->outcome->phrase.place,
                                 document->diagnostics);
    if (written)
        document->phrases++;
    else
        buffer_truncate(&document->out, before);
    return written;
}

void document_divide(const Document *document, Article *article, Place phrase) {
    if (document->format->is_paged ? !document->options.fragment : document->phrases > 0)
        article_add_divider(article, document->phrases + 1, phrase);
}

bool document_add_article(Document *document, const Article *article) {
    document->title = article->title;
    document->footer = article->footer;
    return document_begin(document, article->language) &&
           document->format->article(document, article);
}

bool document_add_rules(Document *document, const RuleSelection *selection) {
    const Limits *limits = &document->options.limits;
    Styler styler;
    styler_init(&styler, selection->language, limits);
    Article article = {.arena = &styler.arena, .language = selection->language};
    article_add_rules(&article, &styler, selection);
    bool written = overflow_check(styler.overflow, limits, (Place){0}, document->diagnostics) &&
                   document_add_article(document, &article);
    styler_free(&styler);
    return written;
}

bool document_end(Document *document) {
    return !document->begun || !document->format->end || document->format->end(document);
}

void document_free(Document *document) {
    if (document->begun && document->format->release)
        document->format->release(document);
    buffer_free(&document->out);
}

bool article_write(Buffer *out, const Article *article, const Format *format,
                   const FormatOptions *options, Diagnostics *diagnostics) {
    Document document = {.format = format, .options = *options, .diagnostics = diagnostics};
    bool written = document_add_article(&document, article) && document_end(&document);
    if (written)
        buffer_add_bytes(out, buffer_text(&document.out), document.out.length);
    document_free(&document);
    return written;
}
