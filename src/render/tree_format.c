/* The proof tree, as text that never exceeds the width. */
#include "base/text.h"
#include "render/answer.h"
#include "render/drawing.h"
#include "render/rule_sheet.h"

enum { MOST_QUOTED = 200 };

/* The phrase's place and how it starts, so that its figures are not taken for the last one's. */
static void draw_divider(Canvas *canvas, Place place) {
    Arena *arena = &canvas->arena;
    Measure measure = canvas_measure(canvas);
    Style style = {ROLE_PROSE, MARK_STRONG};
    Styled text = {0};
    styled_add(arena, &text,
               arena_format(arena, "%s %s:%zu:", canvas->ascii ? "===" : "═══",
                            place_in_file(place).source->name, place_position(place).line),
               style);
    size_t length = place_length(place);
    if (length > MOST_QUOTED)
        length = MOST_QUOTED;
    while (text_is_continuation(place_text(place)[length]))
        length--;
    styled_add_words(arena, &text, arena_copy_text(arena, place_text(place), length), style);
    if (length < place_length(place))
        styled_add(arena, &text, ELISION_TEXT, (Style){ROLE_ELISION, 0});
    canvas_add_blank(canvas);
    canvas_add_wrapped(canvas, 0, fit_truncate(arena, &measure, text, canvas->width));
    canvas_add_blank(canvas);
}

static void draw_lines(Canvas *canvas, const char *text) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        Styled line = {0};
        styled_add(&canvas->arena, &line, arena_copy_text(&canvas->arena, text, length),
                   (Style){ROLE_TOKEN, 0});
        canvas_add_wrapped(canvas, 0, line);
        text += length + (text[length] == '\n');
    }
}

/* What a phrase that was run wrote, and its value. */
static bool draw_run(Canvas *canvas, Document *document, const Report *report) {
    Buffer text = {0};
    bool fits = run_print(&text, report, &document->options.limits, document->diagnostics);
    if (fits && text.length) {
        canvas_add_blank(canvas);
        draw_lines(canvas, text.data);
    }
    buffer_free(&text);
    return fits;
}

static bool write_phrase(Document *document, const Report *report) {
    const FormatOptions *options = &document->options;
    const Outcome *outcome = report->outcome;
    View *view = view_of_outcome(
        outcome, &(ViewOptions){.limits = &options->limits, .phrase_width = options->width});
    Canvas canvas = {.width = options->width, .ascii = options->ascii};
    bool fits = view_check(view, outcome->phrase.place, document->diagnostics);
    if (fits) {
        if (document->phrases)
            draw_divider(&canvas, outcome->phrase.place);
        draw_view(&canvas, view);
        fits = draw_run(&canvas, document, report);
        canvas_print(&document->out, &canvas, options->color);
    }
    canvas_free(&canvas);
    view_free(view);
    return fits;
}

const Format tree_format = {
    .rules = rule_sheet_write,
    .name = "tree",
    .summary = "a proof tree that fits the width",
    .suffixes = (const char *const[]){"txt", "tree", NULL},
    .needs_tree = true,
    .phrase = write_phrase,
};
