#include "formats/text/outline.h"

#include "base/memory.h"
#include "formats/answer.h"
#include "formats/text/grid_view.h"
#include "layout/lengths.h"

#include <stdio.h>

/* Wide enough that nothing in an explanation is wrapped or shortened. */
static const size_t UNBOUNDED = SIZE_MAX / 8;

typedef enum {
    LINES_INDENTED, /* premises are indented under their conclusion */
    LINES_NUMBERED, /* premises come first, and are cited by number */
    LINES_BRACED,   /* judgment by Rule { premise; premise }; */
} LineLayout;

typedef struct {
    Buffer *out;
    const View *view;
    const FormatOptions *options;
    size_t end; /* the length that `out` may reach */
} LinePrinter;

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

static void print_step(const LinePrinter *printer, const ViewNode *node, size_t gap) {
    styled_print(printer->out, node->judgment, printer->options->ascii, printer->options->color);
    if (node->rule.count) {
        buffer_repeat(printer->out, " ", gap);
        buffer_add(printer->out, "by ");
        styled_print(printer->out, node->rule, printer->options->ascii, printer->options->color);
    }
}

static void end_line(const LinePrinter *printer, const ViewNode *node) {
    const FormatOptions *options = printer->options;
    Style failing = {ROLE_CROSS, MARK_FAILS | MARK_STRONG};
    if (node->state == NODE_FAILS) {
        style_print(printer->out, options->ascii ? "  <-- " : "  " CROSS_TEXT " ", failing,
                    options->color);
        if (node->remark.count)
            styled_print(printer->out, node->remark, options->ascii, options->color);
        else
            style_print(printer->out, "fails", failing, options->color);
    }
    if (node->state == NODE_UNREACHED)
        style_print(printer->out, "  (not reached)", (Style){ROLE_PROSE, MARK_FAINT},
                    options->color);
    buffer_add_char(printer->out, '\n');
}

static void add_semicolon(const LinePrinter *printer, const ViewNode *node) {
    if (!node->parent || first_listed(node->next_premise))
        buffer_add_char(printer->out, ';');
}

static void print_nested(const LinePrinter *printer, bool is_braced) {
    size_t depth = 0;
    for (const ViewNode *node = printer->view->root;
         node && printer->out->length <= printer->end;) {
        const ViewNode *premise = first_listed(node->first_premise);
        buffer_repeat(printer->out, "  ", depth);
        print_step(printer, node, is_braced ? 1 : 2);
        if (is_braced && (premise || node->rule.count))
            buffer_add(printer->out, premise ? " {" : " {}");
        if (is_braced && !premise)
            add_semicolon(printer, node);
        end_line(printer, node);
        depth += premise != NULL;
        while (!premise && node->parent && !(premise = first_listed(node->next_premise))) {
            node = node->parent;
            depth--;
            if (is_braced && printer->out->length <= printer->end) {
                buffer_repeat(printer->out, "  ", depth);
                buffer_add_char(printer->out, '}');
                add_semicolon(printer, node);
                buffer_add_char(printer->out, '\n');
            }
        }
        node = premise;
    }
}

/* The rules stand in a column, but for those of lines that are too long for it. */
static void print_numbered(const LinePrinter *printer) {
    enum { ROOM_FOR_RULE = 30 };
    const ViewNode *root = printer->view->root;
    size_t *numbers = memory_zeroed(printer->view->node_count, sizeof *numbers);
    Measure measure = measure_terminal(0, printer->options->ascii);
    size_t count = 0;
    size_t column = 0;
    for (const ViewNode *node = view_first_leaf(root); node; node = view_next_upward(node, root)) {
        if (!is_listed(node))
            continue;
        numbers[node->index] = ++count;
        size_t width = measure_styled(&measure, node->judgment);
        if (width > column && width + ROOM_FOR_RULE <= printer->options->width)
            column = width;
    }
    int digits = snprintf(NULL, 0, "%zu", count);
    for (const ViewNode *node = view_first_leaf(root); node && printer->out->length <= printer->end;
         node = view_next_upward(node, root)) {
        if (!is_listed(node))
            continue;
        buffer_format(printer->out, "%*zu. ", digits, numbers[node->index]);
        print_step(printer, node, 2 + less_by(column, measure_styled(&measure, node->judgment)));
        const char *separator = node->rule.count ? " " : "  by ? ";
        for (const ViewNode *premise = first_listed(node->first_premise); premise;
             premise = first_listed(premise->next_premise), separator = ", ")
            buffer_format(printer->out, "%s%zu", separator, numbers[premise->index]);
        end_line(printer, node);
    }
    free(numbers);
}

static bool print_view(Buffer *out, const View *view, LineLayout layout,
                       const FormatOptions *options, Place place, Diagnostics *diagnostics) {
    size_t room = options->limits.output;
    LinePrinter printer = {out, view, options,
                           room < SIZE_MAX - out->length ? out->length + room : SIZE_MAX};
    if (layout == LINES_NUMBERED)
        print_numbered(&printer);
    else
        print_nested(&printer, layout == LINES_BRACED);
    if (out->length > printer.end)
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
    return print_view(out, view, LINES_INDENTED, options, place, diagnostics);
}

static LineLayout layout_of(const Format *format) {
    return strcmp(format->name, "numbered") == 0 ? LINES_NUMBERED
           : strcmp(format->name, "braces") == 0 ? LINES_BRACED
                                                 : LINES_INDENTED;
}

bool outline_write_view(Document *document, const View *view, Place place) {
    if (document->phrases)
        buffer_add_char(&document->out, '\n');
    return print_view(&document->out, view, layout_of(document->format), &document->options, place,
                      document->diagnostics);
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
    size_t room = styler->limits->output;
    for (ViewNode *node = view->root; node && !styler->overflow;
         node = view_next(node, view->root)) {
        if (!node->derivation)
            continue;
        buffer_truncate(&text, 0);
        if (!term_print(&text, node->derivation->statement, &(PrintStyle){.naming = styler->naming},
                        room) ||
            text.length > room)
            styler->overflow = OVERFLOW_OUTPUT;
        room -= styler->overflow ? 0 : text.length;
        node->judgment = styled_word(&styler->arena, buffer_text(&text), (Style){ROLE_TOKEN, 0});
    }
    view->legend.count = 0;
    buffer_free(&text);
}

static void write_explanation(Document *document, const Explanation *explanation) {
    TextGrid grid = {.width = UNBOUNDED, .ascii = document->options.ascii};
    grid_add_blank(&grid);
    draw_view(&grid, &(View){.explanation = explanation});
    grid_print(&document->out, &grid, document->options.color);
    grid_free(&grid);
}

bool outline_write_phrase(Document *document, const Report *report) {
    LineLayout layout = layout_of(document->format);
    const FormatOptions *options = &document->options;
    Place place = report->outcome->phrase.place;
    View *view =
        view_of_outcome(report->outcome, &(ViewOptions){.limits = &options->limits, .plain = true});
    if (layout == LINES_BRACED && can_write_out(report->outcome))
        write_out_environments(view);
    bool fits =
        view_check(view, place, document->diagnostics) && outline_write_view(document, view, place);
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
