#include "render/rule_sheet.h"

#include "render/drawing.h"
#include "render/grammar_text.h"

enum { INDENT = 2, GAP = 2, SIGN_WIDTH = 4, LEAST_ROOM = 40, WIDEST_NOTED = 24 };

static size_t width_of(const Canvas *canvas, Styled text) {
    Measure measure = canvas_measure(canvas);
    return measure_styled(&measure, text);
}

static Styled prose(Canvas *canvas, const char *words, unsigned marks) {
    Styled text = {0};
    styled_add_words(&canvas->arena, &text, words, (Style){ROLE_PROSE, (uint8_t)marks});
    return text;
}

static void draw_heading(Canvas *canvas, const char *heading) {
    if (canvas->rows.count)
        canvas_add_blank(canvas);
    canvas_add_wrapped(canvas, 0, prose(canvas, heading, MARK_STRONG));
}

/* Notes stand in a column beside the short lines, and under those that leave no room. */
static size_t note_offset(const Canvas *canvas, GrammarLines lines) {
    size_t widest = 0;
    for (size_t i = 0; i < lines.count; i++) {
        size_t width = width_of(canvas, lines.items[i].text);
        if (lines.items[i].note.count && width > widest && width <= WIDEST_NOTED)
            widest = width;
    }
    return widest + GAP + 1;
}

static void draw_line(Canvas *canvas, GrammarLine line, size_t column, size_t offset) {
    size_t row = canvas->rows.count;
    canvas_add_wrapped(canvas, column, line.text);
    if (!line.note.count)
        return;
    Styled note = {0};
    styled_append(&canvas->arena, &note, line.note, MARK_FAINT);
    if (width_of(canvas, line.text) < offset &&
        column + offset + width_of(canvas, note) <= canvas->width)
        canvas_put(canvas, row, column + offset, note);
    else
        canvas_add_wrapped(canvas, column + INDENT, note);
}

static void draw_section(Canvas *canvas, const char *heading, GrammarLines lines) {
    if (!lines.count)
        return;
    draw_heading(canvas, heading);
    canvas_add_blank(canvas);
    size_t offset = note_offset(canvas, lines);
    for (size_t i = 0; i < lines.count; i++)
        draw_line(canvas, lines.items[i], INDENT, offset);
}

static bool is_word(GrammarLine line) {
    return line.text.count == 1 && !line.note.count;
}

/* Alternatives of one word share a line. Returns the row of the first. */
static size_t draw_alternatives(Canvas *canvas, GrammarLines lines, size_t column) {
    size_t first_row = canvas->rows.count;
    size_t offset = note_offset(canvas, lines);
    for (size_t i = 0; i < lines.count;) {
        size_t row = canvas->rows.count;
        Styled sign = prose(canvas, i ? "|" : "::=", 0);
        GrammarLine line = {.note = lines.items[i].note};
        styled_append(&canvas->arena, &line.text, lines.items[i].text, 0);
        for (i++; i < lines.count && is_word(lines.items[i - 1]) && is_word(lines.items[i]); i++) {
            size_t wider = width_of(canvas, line.text) + width_of(canvas, lines.items[i].text);
            if (column + SIGN_WIDTH + wider + strlen(" | ") > canvas->width)
                break;
            styled_append(&canvas->arena, &line.text, prose(canvas, "|", 0), 0);
            styled_append(&canvas->arena, &line.text, lines.items[i].text, 0);
        }
        draw_line(canvas, line, column + SIGN_WIDTH, offset);
        canvas_put(canvas, row, column + SIGN_WIDTH - 1 - width_of(canvas, sign), sign);
    }
    return first_row;
}

static void draw_sorts(Canvas *canvas, const GrammarText *grammar) {
    size_t names = 0;
    size_t vars = 0;
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        size_t name_width = width_of(canvas, grammar->sorts.items[i].name);
        size_t vars_width = width_of(canvas, grammar->sorts.items[i].vars);
        names = name_width > names ? name_width : names;
        vars = vars_width > vars ? vars_width : vars;
    }
    size_t column = INDENT + names + GAP + vars + 1;
    draw_heading(canvas, "Syntax");
    canvas_add_blank(canvas);
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        SortText sort = grammar->sorts.items[i];
        if (column + LEAST_ROOM <= canvas->width) {
            size_t row = draw_alternatives(canvas, sort.alternatives, column);
            canvas_put(canvas, row, INDENT, sort.name);
            canvas_put(canvas, row, column - 1 - width_of(canvas, sort.vars), sort.vars);
        } else {
            styled_append(&canvas->arena, &sort.name, sort.vars, 0);
            canvas_add_wrapped(canvas, INDENT, sort.name);
            draw_alternatives(canvas, sort.alternatives, (size_t)2 * INDENT);
        }
    }
}

static void draw_entry(Canvas *canvas, Scribe *scribe, const Rule *rule, size_t column) {
    if (canvas->rows.count)
        canvas_add_blank(canvas);
    RuleText text = rule_text(scribe, rule, NULL);
    draw_rule(canvas, &text, column, 0);
    if (rule->about)
        canvas_add_wrapped(canvas, column, prose(canvas, rule->about, MARK_FAINT));
    if (rule->error)
        canvas_add_wrapped(
            canvas, column,
            prose(canvas, arena_format(&canvas->arena, "Run-time error: %s", rule->error), 0));
}

static void draw_rules(Canvas *canvas, Scribe *scribe, const RuleSelection *selection, bool side) {
    bool headed = false;
    for (size_t i = 0; i < selection->count; i++) {
        if (selection->rules[i]->judgment->side != side)
            continue;
        if (!headed)
            draw_heading(canvas, side ? "Rules of the side conditions" : "Rules");
        headed = true;
        draw_entry(canvas, scribe, selection->rules[i], INDENT);
    }
}

static void draw_rule_set(Canvas *canvas, Scribe *scribe, const RuleSelection *selection) {
    GrammarText grammar =
        grammar_text(scribe, selection->count && selection->rules[0]->judgment->evaluates);
    draw_heading(canvas, selection->language->title);
    if (grammar.sorts.count)
        draw_sorts(canvas, &grammar);
    draw_section(canvas, "Judgments", grammar.judgments);
    draw_section(canvas, "Primitives", grammar.primitives);
    draw_rules(canvas, scribe, selection, false);
    draw_rules(canvas, scribe, selection, true);
}

bool rule_sheet_write(Document *document, const RuleSelection *selection) {
    const FormatOptions *options = &document->options;
    Canvas canvas = {.width = options->width, .ascii = options->ascii};
    Scribe scribe;
    scribe_init(&scribe, selection->language, &options->limits);
    if (selection->with_grammar)
        draw_rule_set(&canvas, &scribe, selection);
    for (size_t i = 0; !selection->with_grammar && i < selection->count; i++)
        draw_entry(&canvas, &scribe, selection->rules[i], 0);
    bool fits =
        overflow_check(scribe.overflow, &options->limits, (Place){0}, document->diagnostics);
    if (fits)
        canvas_print(&document->out, &canvas, options->color);
    canvas_free(&canvas);
    scribe_free(&scribe);
    return fits;
}
