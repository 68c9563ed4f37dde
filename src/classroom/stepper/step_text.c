#include "classroom/stepper/step_text.h"

#include "base/text.h"

enum { GAP = 4, MOST_DEFINITIONS_SHOWN = 3, WIDE_ENOUGH = 40 };

static Styled word(TextGrid *grid, const char *text, Style style) {
    Styled styled = {0};
    styled_add(&grid->arena, &styled, text, style);
    return styled;
}

void draw_sentence(TextGrid *grid, size_t column, Styled sentence) {
    Measure measure = grid_measure(grid);
    measure.indent = 0;
    grid_put_paragraph(grid, grid->rows.count, column,
                       fit_wrap(&grid->arena, &measure, sentence, grid->width - column));
}

void draw_step_rule(TextGrid *grid, size_t column, const Moment *moment) {
    if (!moment->rule)
        return;
    RuleText rule = moment->rule->text;
    if (moment->premise && moment->premise <= rule.premises.count) {
        rule.premises.items = arena_copy(&grid->arena, rule.premises.items,
                                         rule.premises.count * sizeof *rule.premises.items);
        rule.premises.items[moment->premise - 1].marked = true;
    }
    draw_rule(grid, &rule, column, moment->kind == MOMENT_FAILS ? MARK_FAILS : MARK_CURRENT);
}

void draw_meanings(TextGrid *grid, size_t column, const Lines *meanings, size_t moment) {
    Measure measure = grid_measure(grid);
    size_t end = grid->width;
    for (size_t i = 0; i < meanings->count; i++) {
        Styled text = fit_truncate(&grid->arena, &measure, line_at(meanings->items[i], moment),
                                   grid->width - column);
        size_t width = measure_styled(&measure, text);
        bool fits = end + GAP + width <= grid->width;
        size_t start = fits ? end + GAP : column;
        grid_put(grid, grid->rows.count - fits, start, text);
        end = start + width;
    }
}

void draw_environment(TextGrid *grid, size_t column, const RecordedNode *node, size_t moment) {
    const Line *line = node->environment;
    if (node->has_empty_environment)
        grid_add_wrapped(grid, column, word(grid, "empty", (Style){ROLE_PROSE, MARK_FAINT}));
    for (size_t i = 0; line && i < MOST_DEFINITIONS_SHOWN; line = line->base, i++)
        grid_add_wrapped(grid, column, line_at(line, moment));
}

static void add_stretch(TextGrid *grid, Styled *line, const char *text, size_t length,
                        unsigned marks) {
    char *copy = arena_copy_text(&grid->arena, text, length);
    for (char *tab = copy; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    styled_add(&grid->arena, line, copy, (Style){ROLE_TOKEN, (uint8_t)marks});
    VECTOR_LAST(*line).space_before = false;
}

static size_t clamp(size_t value, size_t least, size_t most) {
    return value < least ? least : value > most ? most : value;
}

/* Where to start so that the marked text shows: a little before it, and at a line's start unless
 * that is far to the left. */
static size_t first_shown(Place phrase, Span marked, size_t width, size_t rows) {
    const char *text = phrase.source->text;
    size_t start = marked.start;
    size_t line_start = SIZE_MAX;
    for (size_t above = 0, run = 0; run < width / 2; start--, run++) {
        if (start == phrase.span.start)
            return start;
        if (text[start - 1] == '\n') {
            line_start = start;
            run = 0;
            if (above++ == rows / 2)
                break;
        }
    }
    while (text_is_continuation(text[start]))
        start++;
    return line_start == SIZE_MAX ? start : line_start;
}

void draw_source(TextGrid *grid, size_t column, Place phrase, Span marked, size_t rows) {
    const char *text = phrase.source->text;
    Measure measure = grid_measure(grid);
    size_t width = grid->width - column;
    size_t start = first_shown(phrase, marked, (rows > 1 ? 2 : 1) * (width - 2), rows);
    for (size_t row = 0; row < rows && start < phrase.span.end; row++) {
        size_t end = start;
        while (end < phrase.span.end && text[end] != '\n' &&
               (end - start < width - GAP || text_is_continuation(text[end])))
            end++;
        size_t from = clamp(marked.start, start, end);
        size_t to = clamp(marked.end, from, end);
        Styled line = {0};
        add_stretch(grid, &line, text + start, from - start, 0);
        add_stretch(grid, &line, text + from, to - from, MARK_CURRENT);
        add_stretch(grid, &line, text + to, end - to, 0);
        if (row + 1 == rows && end < phrase.span.end)
            styled_add(&grid->arena, &line, ELISION_TEXT, (Style){ROLE_ELISION, MARK_FAINT});
        grid_put(grid, grid->rows.count, column, fit_truncate(&grid->arena, &measure, line, width));
        start = end + (text[end] == '\n');
    }
}

/* A rule is drawn when it is first tried, and an environment defined when it is first named. */
static void draw_step(TextGrid *grid, size_t column, Route route, size_t step, Map *drawn_rules) {
    const Recording *recording = route.recording;
    const Moment *moment = route_step(route, step);
    size_t index = route_moment(route, step);
    draw_sentence(grid, column, moment->sentence);
    grid_put(
        grid, 0, 0,
        word(grid, arena_format(&grid->arena, "%zu.", step + 1), (Style){ROLE_PROSE, MARK_STRONG}));
    size_t inner = column + (grid->width < WIDE_ENOUGH ? 0 : GAP);
    if (moment->kind == MOMENT_RULE) {
        if (map_add(drawn_rules, moment->rule))
            draw_step_rule(grid, inner, moment);
        draw_meanings(grid, inner, &moment->meanings, index);
    }
    for (size_t i = step ? definitions_at(recording, route_moment(route, step - 1)) : 0;
         i < definitions_at(recording, index); i++) {
        Styled line = word(grid, "where", (Style){ROLE_PROSE, 0});
        styled_append(&grid->arena, &line, line_at(recording->definitions.items[i], index), 0);
        grid_add_wrapped(grid, inner, line);
    }
    if (moment->kind == MOMENT_END) {
        grid_add_blank(grid);
        draw_view(grid, recording->view);
    }
}

bool steps_print(Buffer *out, Route route, const FormatOptions *options, Diagnostics *diagnostics) {
    size_t start = out->length;
    size_t column = sizeof ".";
    for (size_t rest = route_length(route); rest; rest /= 10)
        column++;
    Map drawn_rules = {0};
    bool fits = true;
    for (size_t i = 0; fits && i < route_length(route); i++) {
        TextGrid grid = {.width = options->width, .ascii = options->ascii};
        draw_step(&grid, column, route, i, &drawn_rules);
        grid_print(out, &grid, options->color);
        grid_free(&grid);
        fits = out->length - start <= options->limits.output;
    }
    map_free(&drawn_rules);
    if (!fits)
        buffer_truncate(out, start);
    return overflow_check(fits ? OVERFLOW_NONE : OVERFLOW_OUTPUT, &options->limits,
                          route.recording->phrase, diagnostics);
}
