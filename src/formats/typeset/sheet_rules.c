/* A rule set on a sheet, as a course's handout gives it. */
#include "base/text.h"
#include "formats/typeset/sheet_content.h"
#include "view/grammar_text.h"

enum { SIGN_WIDTH = 22 * POINT, LINE_GAP = 2 * POINT };

/* Rules */

/* In `for all i = 1..n`, the letters that stand alone are metavariables. */
static void append_range(Arena *arena, Styled *text, Styled range) {
    for (size_t i = 0; i < range.count; i++) {
        const char *word = range.items[i].text;
        for (const char *rest = word; *rest;) {
            bool is_name = text_is_letter(*rest);
            size_t length = 1;
            while (rest[length] && text_is_letter(rest[length]) == is_name)
                length++;
            Run run = {.text = arena_copy_text(arena, rest, length),
                       .style = {is_name && length == 1 ? ROLE_META : ROLE_PROSE, 0},
                       .space_before = rest == word,
                       .depth = i > 0};
            if (i == 0 && rest == word)
                run.text = arena_format(arena, " %s", run.text);
            ARENA_PUSH(arena, *text, run);
            rest += length;
        }
    }
}

void sheet_add_rule(Sheet *sheet, const RuleText *rule, bool beside) {
    Arena *arena = &sheet->arena;
    ViewNode *nodes = ARENA_ARRAY(arena, ViewNode, rule->premises.count + 1);
    ViewNode *conclusion = &nodes[rule->premises.count];
    conclusion->judgment = rule->conclusion;
    conclusion->rule = sheet_word(sheet, rule->name, (Style){ROLE_RULE, 0});
    for (size_t i = 0; i < rule->premises.count; i++) {
        const PremiseText *premise = &rule->premises.items[i];
        nodes[i] = (ViewNode){.state = premise->marked ? NODE_FAILS : NODE_HOLDS,
                              .parent = conclusion,
                              .next_premise = i + 1 < rule->premises.count ? &nodes[i + 1] : NULL};
        styled_append(arena, &nodes[i].judgment, premise->text, 0);
        append_range(arena, &nodes[i].judgment, premise->range);
        conclusion->first_premise = nodes;
        conclusion->last_premise = &nodes[i];
    }
    sheet_add_tree(sheet, conclusion, beside);
}

static void add_described_rule(Sheet *sheet, Styler *styler, const Rule *rule) {
    Arena *arena = &sheet->arena;
    size_t first = sheet->rows.count;
    Styled text = sheet_prose(sheet, rule->about ? rule->about : "", 0);
    if (rule->error) {
        const char *error = arena_format(arena, "Run-time error: %s", rule->error);
        styled_append(arena, &text, sheet_prose(sheet, error, 0), 0);
    }
    if (text.count) {
        sheet_add_paragraph(sheet, text);
        sheet_keep(sheet, first);
        sheet_skip(sheet, SMALL_GAP);
    }
    RuleText written = rule_text(styler, rule, NULL);
    sheet_add_rule(sheet, &written, false);
    sheet_skip(sheet, LARGE_GAP);
}

/* Grammar */

static void add_section(Sheet *sheet, const char *name) {
    sheet_add_heading(sheet, sheet_prose(sheet, name, MARK_STRONG), (Styled){0});
}

static Styled with_note(Arena *arena, const GrammarLine *line) {
    Styled text = {0};
    styled_append(arena, &text, line->text, 0);
    if (line->note.count)
        styled_add(arena, &text, "  ", (Style){ROLE_PROSE, 0});
    styled_append(arena, &text, line->note, MARK_FAINT);
    return text;
}

static void add_lines(Sheet *sheet, const char *section, GrammarLines lines) {
    if (lines.count)
        add_section(sheet, section);
    for (size_t i = 0; i < lines.count; i++) {
        sheet_add_text(sheet, (Phrasing){0}, SHEET_INDENT,
                       with_note(&sheet->arena, &lines.items[i]));
        sheet_skip(sheet, LINE_GAP);
    }
}

/* As many alternatives from number `*next` on as share a line; one with a note has its own. */
static Styled take_alternatives(Sheet *sheet, GrammarLines lines, size_t *next, size_t width) {
    Arena *arena = &sheet->arena;
    Styled bar = sheet_word(sheet, " | ", (Style){ROLE_PROSE, 0});
    Styled text = with_note(arena, &lines.items[*next]);
    while (++*next < lines.count && !lines.items[*next - 1].note.count &&
           !lines.items[*next].note.count) {
        size_t count = text.count;
        styled_append(arena, &text, bar, 0);
        styled_append(arena, &text, lines.items[*next].text, 0);
        if (measure_styled(&sheet->measure, text) > width) {
            text.count = count;
            break;
        }
    }
    return text;
}

static Styled sort_label(Sheet *sheet, const SortText *sort) {
    Styled label = {0};
    styled_append(&sheet->arena, &label, sort->name, MARK_FAINT);
    styled_add(&sheet->arena, &label, "", (Style){ROLE_PROSE, 0});
    styled_append(&sheet->arena, &label, sort->vars, 0);
    return label;
}

/* Its labels, `name vars ::=` and then `|`, all end at `column`. */
static void add_sort(Sheet *sheet, const SortText *sort, size_t column) {
    size_t x = column + (size_t)2 * WORD_SPACE;
    Styled label = sort_label(sheet, sort);
    styled_add(&sheet->arena, &label, " ::=", (Style){ROLE_PROSE, 0});
    for (size_t next = 0; next < sort->alternatives.count;) {
        size_t width = measure_styled(&sheet->measure, label);
        Styled text =
            take_alternatives(sheet, sort->alternatives, &next, sheet->measure.max_width - x);
        sheet_add_text(sheet, (Phrasing){width < column ? column - width : 0, label}, x, text);
        label = sheet_word(sheet, "| ", (Style){ROLE_PROSE, 0});
    }
    sheet_skip(sheet, LINE_GAP);
}

static void add_grammar(Sheet *sheet, const GrammarText *grammar) {
    size_t widest = 0;
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        size_t width = measure_styled(&sheet->measure, sort_label(sheet, &grammar->sorts.items[i]));
        if (width > widest && width < sheet->measure.max_width / 3)
            widest = width;
    }
    if (grammar->sorts.count)
        add_section(sheet, "Syntax");
    for (size_t i = 0; i < grammar->sorts.count; i++)
        add_sort(sheet, &grammar->sorts.items[i], widest + SIGN_WIDTH);
    add_lines(sheet, "Judgments", grammar->judgments);
    add_lines(sheet, "Primitives", grammar->primitives);
}

static void add_rules(Sheet *sheet, Styler *styler, const RuleSelection *selection, bool side) {
    bool is_first = true;
    for (size_t i = 0; i < selection->count; i++) {
        if (judgment_is_side(selection->rules[i]->judgment) != side)
            continue;
        if (is_first)
            add_section(sheet, side ? "Side conditions" : "Rules");
        is_first = false;
        add_described_rule(sheet, styler, selection->rules[i]);
    }
}

void sheet_add_rule_set(Sheet *sheet, Styler *styler, const RuleSelection *selection) {
    if (!selection->with_grammar) {
        for (size_t i = 0; i < selection->count; i++)
            add_described_rule(sheet, styler, selection->rules[i]);
        return;
    }
    GrammarText grammar = grammar_text(
        styler, selection->count ? selection->rules[0]->judgment->stage : STAGE_TYPING);
    sheet_add_title(sheet, selection->language->title);
    add_grammar(sheet, &grammar);
    add_rules(sheet, styler, selection, false);
    add_rules(sheet, styler, selection, true);
}
