#include "formats/text/rule_sheet.h"

#include "formats/text/grid_view.h"
#include "view/grammar_text.h"

enum { INDENT = 2, GAP = 2, SIGN_WIDTH = 4, LEAST_ROOM = 40, WIDEST_NOTED = 24 };

static size_t width_of(const TextGrid *grid, Styled text) {
    Measure measure = grid_measure(grid);
    return measure_styled(&measure, text);
}

static Styled prose(TextGrid *grid, const char *words, unsigned marks) {
    Styled text = {0};
    styled_add_words(&grid->arena, &text, words, (Style){ROLE_PROSE, (uint8_t)marks});
    return text;
}

static void draw_heading(TextGrid *grid, const char *heading) {
    if (grid->rows.count)
        grid_add_blank(grid);
    grid_add_wrapped(grid, 0, prose(grid, heading, MARK_STRONG));
}

/* Notes stand in a column beside the short lines, and under those that leave no room. */
static size_t note_offset(const TextGrid *grid, GrammarLines lines) {
    size_t widest = 0;
    for (size_t i = 0; i < lines.count; i++) {
        size_t width = width_of(grid, lines.items[i].text);
        if (lines.items[i].note.count && width > widest && width <= WIDEST_NOTED)
            widest = width;
    }
    return widest + GAP + 1;
}

static void draw_line(TextGrid *grid, GrammarLine line, size_t column, size_t offset) {
    size_t row = grid->rows.count;
    grid_add_wrapped(grid, column, line.text);
    if (!line.note.count)
        return;
    Styled note = {0};
    styled_append(&grid->arena, &note, line.note, MARK_FAINT);
    if (width_of(grid, line.text) < offset && column + offset + width_of(grid, note) <= grid->width)
        grid_put(grid, row, column + offset, note);
    else
        grid_add_wrapped(grid, column + INDENT, note);
}

static void draw_section(TextGrid *grid, const char *heading, GrammarLines lines) {
    if (!lines.count)
        return;
    draw_heading(grid, heading);
    grid_add_blank(grid);
    size_t offset = note_offset(grid, lines);
    for (size_t i = 0; i < lines.count; i++)
        draw_line(grid, lines.items[i], INDENT, offset);
}

static bool is_word(GrammarLine line) {
    return line.text.count == 1 && !line.note.count;
}

/* Alternatives of one word share a line. Returns the row of the first. */
static size_t draw_alternatives(TextGrid *grid, GrammarLines lines, size_t column) {
    size_t first_row = grid->rows.count;
    size_t offset = note_offset(grid, lines);
    for (size_t i = 0; i < lines.count;) {
        size_t row = grid->rows.count;
        Styled sign = prose(grid, i ? "|" : "::=", 0);
        GrammarLine line = {.note = lines.items[i].note};
        styled_append(&grid->arena, &line.text, lines.items[i].text, 0);
        for (i++; i < lines.count && is_word(lines.items[i - 1]) && is_word(lines.items[i]); i++) {
            size_t wider = width_of(grid, line.text) + width_of(grid, lines.items[i].text);
            if (column + SIGN_WIDTH + wider + strlen(" | ") > grid->width)
                break;
            styled_append(&grid->arena, &line.text, prose(grid, "|", 0), 0);
            styled_append(&grid->arena, &line.text, lines.items[i].text, 0);
        }
        draw_line(grid, line, column + SIGN_WIDTH, offset);
        grid_put(grid, row, column + SIGN_WIDTH - 1 - width_of(grid, sign), sign);
    }
    return first_row;
}

static void draw_sorts(TextGrid *grid, const GrammarText *grammar) {
    size_t names = 0;
    size_t vars = 0;
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        size_t name_width = width_of(grid, grammar->sorts.items[i].name);
        size_t vars_width = width_of(grid, grammar->sorts.items[i].vars);
        names = name_width > names ? name_width : names;
        vars = vars_width > vars ? vars_width : vars;
    }
    size_t column = INDENT + names + GAP + vars + 1;
    draw_heading(grid, "Syntax");
    grid_add_blank(grid);
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        SortText sort = grammar->sorts.items[i];
        if (column + LEAST_ROOM <= grid->width) {
            size_t row = draw_alternatives(grid, sort.alternatives, column);
            grid_put(grid, row, INDENT, sort.name);
            grid_put(grid, row, column - 1 - width_of(grid, sort.vars), sort.vars);
        } else {
            styled_append(&grid->arena, &sort.name, sort.vars, 0);
            grid_add_wrapped(grid, INDENT, sort.name);
            draw_alternatives(grid, sort.alternatives, (size_t)2 * INDENT);
        }
    }
}

static void draw_entry(TextGrid *grid, Styler *styler, const Rule *rule, size_t column) {
    if (grid->rows.count)
        grid_add_blank(grid);
    RuleText text = rule_text(styler, rule, NULL);
    draw_rule(grid, &text, column, 0);
    if (rule->about)
        grid_add_wrapped(grid, column, prose(grid, rule->about, MARK_FAINT));
    if (rule->error)
        grid_add_wrapped(
            grid, column,
            prose(grid, arena_format(&grid->arena, "Run-time error: %s", rule->error), 0));
}

static void draw_rules(TextGrid *grid, Styler *styler, const RuleSelection *selection, bool side) {
    bool headed = false;
    for (size_t i = 0; i < selection->count; i++) {
        if (judgment_is_side(selection->rules[i]->judgment) != side)
            continue;
        if (!headed)
            draw_heading(grid, side ? "Rules of the side conditions" : "Rules");
        headed = true;
        draw_entry(grid, styler, selection->rules[i], INDENT);
    }
}

static void draw_rule_set(TextGrid *grid, Styler *styler, const RuleSelection *selection) {
    GrammarText grammar = grammar_text(
        styler, selection->count ? selection->rules[0]->judgment->stage : STAGE_TYPING);
    draw_heading(grid, selection->language->title);
    if (grammar.sorts.count)
        draw_sorts(grid, &grammar);
    draw_section(grid, "Judgments", grammar.judgments);
    draw_section(grid, "Primitives", grammar.primitives);
    draw_rules(grid, styler, selection, false);
    draw_rules(grid, styler, selection, true);
}

bool rule_sheet_write(Document *document, const RuleSelection *selection) {
    const FormatOptions *options = &document->options;
    TextGrid grid = {.width = options->width, .ascii = options->ascii};
    Styler styler;
    styler_init(&styler, selection->language, &options->limits);
    if (selection->with_grammar)
        draw_rule_set(&grid, &styler, selection);
    for (size_t i = 0; !selection->with_grammar && i < selection->count; i++)
        draw_entry(&grid, &styler, selection->rules[i], 0);
    bool fits =
        overflow_check(styler.overflow, &options->limits, (Place){0}, document->diagnostics);
    if (fits)
        grid_print(&document->out, &grid, options->color);
    grid_free(&grid);
    styler_free(&styler);
    return fits;
}
