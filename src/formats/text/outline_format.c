#include "formats/answer.h"
#include "formats/text/grid_view.h"
#include "formats/text/outline.h"

/* Wide enough that nothing in an explanation is wrapped or shortened. */
static const size_t UNBOUNDED = SIZE_MAX / 8;

static void write_explanation(Document *document, const Explanation *explanation) {
    TextGrid grid = {.width = UNBOUNDED, .ascii = document->options.ascii};
    grid_add_blank(&grid);
    draw_explanation(&grid, explanation);
    grid_print(&document->out, &grid, document->options.color);
    grid_free(&grid);
}

static bool write_phrase(Document *document, const Report *report) {
    const FormatOptions *options = &document->options;
    Place place = report->outcome->phrase.place;
    View *view =
        view_of_outcome(report->outcome, &(ViewOptions){.limits = &options->limits, .plain = true});
    if (document->phrases)
        buffer_add_char(&document->out, '\n');
    bool fits = view_check(view, place, document->diagnostics) &&
                outline_print(&document->out, view, options, place, document->diagnostics);
    if (fits && view->explanation)
        write_explanation(document, view->explanation);
    view_free(view);
    return fits && run_print(&document->out, report, &options->limits, document->diagnostics);
}

const Format outline_format = {
    .name = "outline",
    .summary = "a judgment a line, with nothing shortened",
    .suffixes = (const char *const[]){"outline", NULL},
    .needs_tree = true,
    .phrase = write_phrase,
};
