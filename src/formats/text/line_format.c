/* One line a phrase: its type, or its failure. */
#include "formats/answer.h"

static bool write_failure(Document *document, const Outcome *outcome) {
    View *view = view_of_failure(outcome, &document->options.limits);
    bool fits = view_check(view, outcome->phrase.place, document->diagnostics);
    Buffer *out = &document->out;
    bool color = document->options.color;
    style_print(out, view->explanation->location, (Style){ROLE_PROSE, MARK_STRONG}, color);
    buffer_add(out, ": ");
    style_print(out, "error:", (Style){ROLE_PROSE, MARK_FAILS | MARK_STRONG}, color);
    buffer_format(out, " %s\n", view->explanation->message);
    view_free(view);
    return fits;
}

static bool write_phrase(Document *document, const Report *report) {
    program_output_print(&document->out, report);
    if (report->outcome->failure)
        return write_failure(document, report->outcome);
    return answer_print_line(&document->out, report, &document->options.limits,
                             document->diagnostics);
}

const Format line_format = {
    .name = "line",
    .summary = "one line a phrase: its type, or its failure",
    .can_be_brief = true,
    .phrase = write_phrase,
};
