/* The proof tree, as text that never exceeds the width. */
#include "base/text.h"
#include "formats/answer.h"
#include "formats/text/grid_view.h"
#include "formats/text/rule_sheet.h"

enum { MOST_QUOTED = 200 };

/* The phrase's place and how it starts, so that its figures are not taken for the last one's. */
static void draw_divider(TextGrid *grid, Place place) {
    Arena *arena = &grid->arena;
    Measure measure = grid_measure(grid);
    Style style = {ROLE_PROSE, MARK_STRONG};
    Styled text = {0};
    styled_add(arena, &text,
               arena_format(arena, "%s %s:%zu:", grid->ascii ? "===" : "═══",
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
    grid_add_blank(grid);
    grid_add_wrapped(grid, 0, fit_truncate(arena, &measure, text, grid->width));
    grid_add_blank(grid);
}

static void draw_lines(TextGrid *grid, const char *text) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        Styled line = {0};
        styled_add(&grid->arena, &line, arena_copy_text(&grid->arena, text, length),
                   (Style){ROLE_TOKEN, 0});
        grid_add_wrapped(grid, 0, line);
        text += length + (text[length] == '\n');
    }
}

/* What a phrase that was run wrote, and its value. */
static bool draw_run(TextGrid *grid, Document *document, const Report *report) {
    Buffer text = {0};
    bool fits = run_print(&text, report, &document->options.limits, document->diagnostics);
    if (fits && text.length) {
        grid_add_blank(grid);
        draw_lines(grid, text.data);
    }
    buffer_free(&text);
    return fits;
}

static bool write_phrase(Document *document, const Report *report) {
    const FormatOptions *options = &document->options;
    const Outcome *outcome = report->outcome;
    View *view = view_of_outcome(
        outcome, &(ViewOptions){.limits = &options->limits, .phrase_width = options->width});
    TextGrid grid = {.width = options->width, .ascii = options->ascii};
    bool fits = view_check(view, outcome->phrase.place, document->diagnostics);
    if (fits) {
        if (document->phrases)
            draw_divider(&grid, outcome->phrase.place);
        draw_view(&grid, view);
        fits = draw_run(&grid, document, report);
        grid_print(&document->out, &grid, options->color);
    }
    grid_free(&grid);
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
