#include "formats/text/outline.h"

#include "base/memory.h"
#include "base/text.h"
#include "formats/answer.h"
#include "formats/text/grid_view.h"

/* Wide enough that nothing in an explanation is wrapped or shortened. */
static const size_t UNBOUNDED = SIZE_MAX / 8;

typedef struct {
    Buffer *out;
    const View *view;
    const FormatOptions *options;
    size_t end; /* the length that `out` may reach */
} Lines;

/* A side condition that holds is left out, unless it is a step that a person wrote. */
static bool is_listed(const ViewNode *node) {
    return !node->is_condition || !node->step || node->state == NODE_FAILS ||
           node->state == NODE_INSIDE;
}

static const ViewNode *first_listed(const ViewNode *node) {
    while (node && !is_listed(node))
        node = node->next_premise;
    return node;
}

static void print_step(const Lines *lines, const ViewNode *node, const char *by) {
    styled_print(lines->out, node->judgment, lines->options->ascii, lines->options->color);
    if (node->rule.count) {
        buffer_add(lines->out, by);
        styled_print(lines->out, node->rule, lines->options->ascii, lines->options->color);
    }
}

static void end_line(const Lines *lines, const ViewNode *node) {
    const FormatOptions *options = lines->options;
    Style failing = {ROLE_CROSS, MARK_FAILS | MARK_STRONG};
    if (node->state == NODE_FAILS) {
        style_print(lines->out, options->ascii ? "  <-- " : "  " CROSS_TEXT " ", failing,
                    options->color);
        if (node->remark.count)
            styled_print(lines->out, node->remark, options->ascii, options->color);
        else
            style_print(lines->out, "fails", failing, options->color);
    }
    if (node->state == NODE_UNREACHED)
        style_print(lines->out, "  (not reached)", (Style){ROLE_PROSE, MARK_FAINT}, options->color);
    buffer_add_char(lines->out, '\n');
}

static void add_semicolon(const Lines *lines, const ViewNode *node) {
    if (!node->parent || first_listed(node->next_premise))
        buffer_add_char(lines->out, ';');
}

static void print_nested(const Lines *lines, bool is_braced) {
    size_t depth = 0;
    for (const ViewNode *node = lines->view->root; node && lines->out->length <= lines->end;) {
        const ViewNode *premise = first_listed(node->first_premise);
        buffer_repeat(lines->out, "  ", depth);
        print_step(lines, node, is_braced ? " by " : "  by ");
        if (is_braced && (premise || node->rule.count))
            buffer_add(lines->out, premise ? " {" : " {}");
        if (is_braced && !premise)
            add_semicolon(lines, node);
        end_line(lines, node);
        depth += premise != NULL;
        while (!premise && node->parent && !(premise = first_listed(node->next_premise))) {
            node = node->parent;
            depth--;
            if (is_braced && lines->out->length <= lines->end) {
                buffer_repeat(lines->out, "  ", depth);
                buffer_add_char(lines->out, '}');
                add_semicolon(lines, node);
                buffer_add_char(lines->out, '\n');
            }
        }
        node = premise;
    }
}

static size_t digits_of(size_t number) {
    size_t digits = 1;
    for (; number >= 10; number /= 10)
        digits++;
    return digits;
}

static size_t judgment_width(const Lines *lines, const ViewNode *node) {
    Buffer text = {0};
    styled_print(&text, node->judgment, lines->options->ascii, false);
    size_t width = text_width(buffer_text(&text), text.length);
    buffer_free(&text);
    return width;
}

/* The rules stand in a column, but for those of lines that are too long for it. */
static void print_numbered(const Lines *lines) {
    enum { ROOM_FOR_RULE = 30 };
    const ViewNode *root = lines->view->root;
    size_t *numbers = memory_zeroed(lines->view->node_count, sizeof *numbers);
    size_t count = 0;
    size_t column = 0;
    for (const ViewNode *node = view_first_leaf(root); node; node = view_next_upward(node, root)) {
        if (!is_listed(node))
            continue;
        numbers[node->index] = ++count;
        size_t width = judgment_width(lines, node);
        if (width > column && width + ROOM_FOR_RULE <= lines->options->width)
            column = width;
    }
    for (const ViewNode *node = view_first_leaf(root); node && lines->out->length <= lines->end;
         node = view_next_upward(node, root)) {
        if (!is_listed(node))
            continue;
        size_t width = judgment_width(lines, node);
        Buffer by = {0};
        buffer_repeat(&by, " ", width < column ? column - width : 0);
        buffer_add(&by, "  by ");
        buffer_format(lines->out, "%*zu. ", (int)digits_of(count), numbers[node->index]);
        print_step(lines, node, by.data);
        buffer_free(&by);
        const char *separator = node->rule.count ? " " : "  by ? ";
        for (const ViewNode *premise = first_listed(node->first_premise); premise;
             premise = first_listed(premise->next_premise), separator = ", ")
            buffer_format(lines->out, "%s%zu", separator, numbers[premise->index]);
        end_line(lines, node);
    }
    free(numbers);
}

bool outline_print_as(Buffer *out, const View *view, LineLayout layout,
                      const FormatOptions *options, Place place, Diagnostics *diagnostics) {
    size_t room = options->limits.output;
    Lines lines = {out, view, options,
                   room < SIZE_MAX - out->length ? out->length + room : SIZE_MAX};
    if (layout == LINES_NUMBERED)
        print_numbered(&lines);
    else
        print_nested(&lines, layout == LINES_BRACED);
    if (out->length > lines.end)
        return overflow_check(OVERFLOW_OUTPUT, &options->limits, place, diagnostics);
    size_t count = view->legend.count;
    for (size_t i = 0; i < count + view->renamings.count; i++) {
        buffer_add(out, i >= count && layout == LINES_BRACED ? "// " : "where ");
        styled_print(out, i < count ? view->legend.items[i] : view->renamings.items[i - count],
                     options->ascii, options->color);
        buffer_add_char(out, '\n');
    }
    return true;
}

bool outline_print(Buffer *out, const View *view, const FormatOptions *options, Place place,
                   Diagnostics *diagnostics) {
    return outline_print_as(out, view, LINES_INDENTED, options, place, diagnostics);
}

/* An environment in braces that holds another, as a closure does, can only be given by name. */
static bool can_write_out(const Outcome *outcome) {
    const Grammar *grammar = &outcome->language->grammar;
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Sort *sort = grammar->sorts.items[i];
        if (sort->binding && sort->notation == CONTEXT_IN_BRACES &&
            sort->stage <= outcome->derivation->judgment->stage &&
            sort_holds(sort->binding->sort, sort->id))
            return false;
    }
    return outcome->verdict == VERDICT_HOLDS;
}

/* Other checkers of the braced layout know no names for environments. */
static void write_out_environments(View *view) {
    Styler *styler = &view->styler;
    Buffer text = {0};
    Buffer visible = {0};
    size_t room = styler->limits->output;
    for (ViewNode *node = view->root; node && !styler->overflow;
         node = view_next(node, view->root)) {
        if (!node->derivation)
            continue;
        buffer_truncate(&text, 0);
        buffer_truncate(&visible, 0);
        if (!term_print(&text, node->derivation->statement, &(PrintStyle){.naming = styler->naming},
                        room) ||
            text.length > room)
            styler->overflow = OVERFLOW_OUTPUT;
        room -= styler->overflow ? 0 : text.length;
        text_add_visible(&visible, buffer_text(&text), text.length);
        node->judgment = styled_word(&styler->arena, buffer_text(&visible), (Style){ROLE_TOKEN, 0});
    }
    view->legend.count = 0;
    buffer_free(&text);
    buffer_free(&visible);
}

static void write_explanation(Document *document, const Explanation *explanation) {
    TextGrid grid = {.width = UNBOUNDED, .ascii = document->options.ascii};
    grid_add_blank(&grid);
    draw_explanation(&grid, explanation);
    grid_print(&document->out, &grid, document->options.color);
    grid_free(&grid);
}

bool outline_write_phrase(Document *document, const Report *report, LineLayout layout) {
    const FormatOptions *options = &document->options;
    Place place = report->outcome->phrase.place;
    View *view =
        view_of_outcome(report->outcome, &(ViewOptions){.limits = &options->limits, .plain = true});
    if (layout == LINES_BRACED && can_write_out(report->outcome))
        write_out_environments(view);
    if (document->phrases)
        buffer_add_char(&document->out, '\n');
    bool fits =
        view_check(view, place, document->diagnostics) &&
        outline_print_as(&document->out, view, layout, options, place, document->diagnostics);
    if (fits && view->explanation)
        write_explanation(document, view->explanation);
    view_free(view);
    Buffer run = {0};
    fits = fits && run_print(&run, report, &options->limits, document->diagnostics);
    for (const char *line = buffer_text(&run); fits && *line;) {
        size_t length = strcspn(line, "\n");
        buffer_format(&document->out, "%s%.*s\n", layout == LINES_BRACED ? "// " : "", (int)length,
                      line);
        line += length + (line[length] == '\n');
    }
    buffer_free(&run);
    return fits;
}
