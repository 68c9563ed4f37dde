#include "formats/answer.h"

#include "base/text.h"

static bool print_inferred(Buffer *out, const Outcome *outcome, const PrintStyle *style,
                           size_t limit) {
    Printer printer = {.style = *style};
    printer_start_bindings(&printer, outcome->inferred, outcome->given);
    for (Piece piece; out->length <= limit && printer_next(&printer, &piece);) {
        if (piece.length && piece.space_before)
            buffer_add_char(out, ' ');
        buffer_add_bytes(out, piece.text, piece.length);
    }
    printer_free(&printer);
    return out->length <= limit;
}

bool answer_of(Answer *answer, const Report *report, const Limits *limits,
               Diagnostics *diagnostics) {
    const Outcome *outcome = report->outcome;
    bool evaluates = outcome->derivation->judgment->stage == STAGE_EVALUATION;
    const Term *type = report->type || evaluates ? report->type : outcome->result;
    const Term *value = report->value || !evaluates ? report->value : outcome->result;
    Naming naming = {.grammar = &outcome->language->grammar, .most_links = MOST_LINKS_AVOIDED};
    if (outcome->inferred || (type && (type->flags & TERM_HAS_UNKNOWN)))
        name_unknowns(&naming, outcome);
    PrintStyle style = {.naming = &naming, .as_result = true};
    *answer = (Answer){0};
    bool fits = (!type || term_print(&answer->type, type, &style, limits->type_size)) &&
                (!value || term_print(&answer->value, value, &style, limits->type_size));
    if (fits && outcome->inferred && outcome->inferred != outcome->given && !outcome->failure)
        fits = print_inferred(&answer->environment, outcome, &style, limits->type_size);
    for (size_t i = 0; fits && i < outcome->assumptions.count; i++) {
        VECTOR_PUSH(answer->assumptions, (Buffer){0});
        fits = term_print(&VECTOR_LAST(answer->assumptions), outcome->assumptions.items[i], &style,
                          limits->type_size);
    }
    naming_free(&naming);
    return overflow_check(fits ? OVERFLOW_NONE : OVERFLOW_TYPE_SIZE, limits, outcome->phrase.place,
                          diagnostics);
}

void answer_free(Answer *answer) {
    buffer_free(&answer->type);
    buffer_free(&answer->value);
    buffer_free(&answer->environment);
    for (size_t i = 0; i < answer->assumptions.count; i++)
        buffer_free(&answer->assumptions.items[i]);
    VECTOR_FREE(answer->assumptions);
}

void answer_print(Buffer *out, const Answer *answer) {
    text_add_visible(out, buffer_text(&answer->value), answer->value.length);
    if (answer->value.length && answer->type.length)
        buffer_add(out, " : ");
    text_add_visible(out, buffer_text(&answer->type), answer->type.length);
    if (!answer->value.length && !answer->type.length)
        buffer_add(out, "ok");
    if (answer->environment.length)
        buffer_add(out, ", where ");
    text_add_visible(out, buffer_text(&answer->environment), answer->environment.length);
    for (size_t i = 0; i < answer->assumptions.count; i++) {
        buffer_add(out, i ? " and " : ", assuming ");
        text_add_visible(out, answer->assumptions.items[i].data,
                         answer->assumptions.items[i].length);
    }
}

void program_output_print(Buffer *out, const Report *report) {
    for (size_t start = 0; start < report->output_length;) {
        const char *line = report->output + start;
        const char *end = memchr(line, '\n', report->output_length - start);
        size_t length = end ? (size_t)(end - line) : report->output_length - start;
        text_add_visible(out, line, length);
        buffer_add_char(out, '\n');
        start += length + 1;
    }
}

bool answer_print_line(Buffer *out, const Report *report, const Limits *limits,
                       Diagnostics *diagnostics) {
    Answer answer;
    bool fits = answer_of(&answer, report, limits, diagnostics);
    answer_print(out, &answer);
    buffer_add_char(out, '\n');
    answer_free(&answer);
    return fits;
}

bool run_print(Buffer *out, const Report *report, const Limits *limits, Diagnostics *diagnostics) {
    program_output_print(out, report);
    return !report->value || answer_print_line(out, report, limits, diagnostics);
}

static void add_listing(Article *article, const char *name, const Buffer *text, bool joined) {
    if (!text->length)
        return;
    Block *block = article_add(article, BLOCK_LISTING, (Styled){0});
    block->aside = styled_prose(article->arena, name, MARK_STRONG);
    block->code = arena_copy_text(article->arena, text->data, text->length);
    block->joined = joined;
}

/* What a phrase that was run wrote, and its value. False after reporting that this is too long. */
static bool add_run(Article *article, const Report *report, const Limits *limits,
                    Diagnostics *diagnostics) {
    Buffer text = {0};
    program_output_print(&text, report);
    add_listing(article, "Output", &text, false);
    buffer_truncate(&text, 0);
    bool fits = !report->value || answer_print_line(&text, report, limits, diagnostics);
    add_listing(article, "Value", &text, report->output_length > 0);
    buffer_free(&text);
    return fits;
}

bool document_add_report(Document *document, const Report *report, size_t phrase_width) {
    const Limits *limits = &document->options.limits;
    Place place = report->outcome->phrase.place;
    View *view = view_of_outcome(
        report->outcome,
        &(ViewOptions){.limits = limits, .phrase_width = phrase_width, .writes_out = true});
    Article article = {
        .arena = &view->styler.arena, .language = document->language, .place = place};
    document_divide(document, &article, place);
    article_add_view(&article, view);
    bool written = view_check(view, place, document->diagnostics) &&
                   add_run(&article, report, limits, document->diagnostics) &&
                   document->format->article(document, &article);
    view_free(view);
    return written;
}
