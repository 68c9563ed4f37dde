/* The handout as a form to fill in with an editor, and the key as that form filled in. */
#include "classroom/worksheet/handout.h"
#include "formats/text/grid_view.h"
#include "formats/text/outline.h"

enum { MARGIN = 2 };

typedef struct {
    Buffer *out;
    const FormatOptions *options;
    TextGrid grid; /* what is yet to be printed */
} TextPage;

static void flush(TextPage *page) {
    grid_print(page->out, &page->grid, page->options->color);
    grid_free(&page->grid);
    page->grid = (TextGrid){.width = page->options->width, .ascii = page->options->ascii};
}

/* Each line of the text is wrapped by itself. */
static void add_prose(TextPage *page, const char *text, unsigned marks) {
    TextGrid *grid = &page->grid;
    Measure measure = grid_measure(grid);
    measure.indent = 0;
    while (*text) {
        size_t length = strcspn(text, "\n");
        Styled line = {0};
        styled_add_words(&grid->arena, &line, arena_copy_text(&grid->arena, text, length),
                         (Style){ROLE_PROSE, (uint8_t)marks});
        if (line.count)
            grid_put_paragraph(grid, grid->rows.count, 0,
                               fit_wrap(&grid->arena, &measure, line, grid->width));
        else
            grid_add_blank(grid);
        text += length + (text[length] == '\n');
    }
    flush(page);
}

static void add_heading(TextPage *page, const char *text) {
    buffer_add(page->out, "\n\n");
    style_print(page->out, arena_format(&page->grid.arena, "=== %s ===", text),
                (Style){ROLE_PROSE, MARK_STRONG}, page->options->color);
    buffer_add(page->out, "\n\n");
}

/* An answer stays on its line, where it is read back from. */
static void add_field(TextPage *page, FieldKind kind, Styled answer) {
    buffer_format(page->out, "%s:%s", field_label(kind), kind < FIELD_DERIVATION ? " " : "");
    styled_print(page->out, answer, page->options->ascii, page->options->color);
    buffer_add_char(page->out, '\n');
}

static void add_goal(TextPage *page, Styled goal) {
    TextGrid *grid = &page->grid;
    Styled label = {0};
    styled_add(&grid->arena, &label, arena_format(&grid->arena, "%s:", field_label(FIELD_GOAL)),
               (Style){ROLE_PROSE, 0});
    grid_add_wrapped(grid, strlen(label.items[0].text) + 1, goal);
    grid_put(grid, 0, 0, label);
    grid_add_blank(grid);
    flush(page);
}

static bool add_exercise(TextPage *page, const Exercise *exercise, size_t number,
                         Diagnostics *diagnostics) {
    add_heading(page, arena_format(&page->grid.arena, PROBLEM_HEADING " %zu (%s)", number,
                                   exercise->points));
    add_prose(page, exercise->prompt, 0);
    buffer_add_char(page->out, '\n');
    add_goal(page, exercise->goal);
    for (size_t i = 0; i < exercise->fields.count; i++)
        add_field(page, exercise->fields.items[i].kind, exercise->fields.items[i].answer);
    if (exercise->fields.count && exercise->tree) {
        buffer_add_char(page->out, '\n');
        add_field(page, FIELD_WORKING, (Styled){0});
    } else if (!exercise->fields.count) {
        add_field(page, FIELD_DERIVATION, (Styled){0});
    }
    buffer_repeat(page->out, "\n", exercise->room);
    if (exercise->tree && !exercise->tree->explanation)
        return outline_print(page->out, exercise->tree, page->options, (Place){0}, diagnostics);
    if (exercise->tree)
        draw_view(&page->grid, exercise->tree);
    flush(page);
    return true;
}

static const char *guidance(const Handout *handout) {
    for (size_t i = 0; i < handout->exercises.count; i++)
        if (!handout->exercises.items[i].fields.count)
            return "Write each answer after its label, and leave the rest as it is. A derivation "
                   "has one step on each line, written `judgment by Rule`, with its premises "
                   "indented below it. Write an environment out, or name it and define it in a "
                   "line `where name = {...}`. Where a derivation is given, replace each `?`.";
    return "Write each answer after its label, and leave the rest as it is.";
}

static void add_head(TextPage *page, const Handout *handout) {
    Arena *arena = &handout->words->styler.arena;
    add_prose(page, handout->title, MARK_STRONG);
    add_prose(
        page,
        arena_format(arena, "%s%s\n\n", handout->is_key ? "Answer key, " : "", handout->points), 0);
    add_field(page, FIELD_NAME, (Styled){0});
    if (handout->variant)
        buffer_format(page->out, "%s: %s\n", field_label(FIELD_VARIANT), handout->variant);
    for (size_t i = 0; i < handout->instructions.count; i++)
        add_prose(page, arena_format(arena, "\n%s", handout->instructions.items[i]), 0);
    if (!handout->is_key)
        add_prose(page, arena_format(arena, "\n%s", guidance(handout)), 0);
}

static void add_rules(TextPage *page, const Handout *handout) {
    Styler *styler = &handout->words->styler;
    add_heading(page, RULES_HEADING);
    for (size_t i = 0; i < handout->rules.count; i++) {
        RuleText rule = rule_text(styler, handout->rules.rules[i], NULL);
        if (i > 0)
            grid_add_blank(&page->grid);
        draw_rule(&page->grid, &rule, 0, 0);
    }
    flush(page);
    if (handout->primitives.count)
        add_prose(page, "\n" PRIMITIVES_HEADING ":", 0);
    for (size_t i = 0; i < handout->primitives.count; i++)
        grid_add_wrapped(&page->grid, MARGIN, handout->primitives.items[i]);
    flush(page);
}

bool handout_write_text(Buffer *out, const Variant *variant, bool is_key,
                        const FormatOptions *options, Diagnostics *diagnostics) {
    Handout handout;
    HandoutOptions wanted = {.is_key = is_key, .is_form = true, .phrase_width = options->width};
    bool written = handout_build(&handout, variant, &wanted, diagnostics);
    TextPage page = {out, options, {.width = options->width, .ascii = options->ascii}};
    if (written)
        add_head(&page, &handout);
    for (size_t i = 0; written && i < handout.exercises.count; i++)
        written = add_exercise(&page, &handout.exercises.items[i], i + 1, diagnostics);
    if (written && handout.rules.count)
        add_rules(&page, &handout);
    grid_free(&page.grid);
    handout_free(&handout);
    return written;
}
