#include "formats/text/outline.h"

static bool is_listed(const ViewNode *node) {
    return !node->is_condition || node->state == NODE_FAILS || node->state == NODE_INSIDE;
}

static void print_line(Buffer *out, const ViewNode *node, size_t depth,
                       const FormatOptions *options) {
    buffer_repeat(out, "  ", depth);
    styled_print(out, node->judgment, options->ascii, options->color);
    if (node->rule.count) {
        buffer_add(out, "  by ");
        styled_print(out, node->rule, options->ascii, options->color);
    }
    if (node->state == NODE_FAILS)
        style_print(out, options->ascii ? "  <-- fails" : "  " CROSS_TEXT " fails",
                    (Style){ROLE_CROSS, MARK_FAILS | MARK_STRONG}, options->color);
    if (node->state == NODE_UNREACHED)
        style_print(out, "  (not reached)", (Style){ROLE_PROSE, MARK_FAINT}, options->color);
    buffer_add_char(out, '\n');
}

bool outline_print(Buffer *out, const View *view, const FormatOptions *options, Place place,
                   Diagnostics *diagnostics) {
    size_t start = out->length;
    size_t depth = 0;
    for (const ViewNode *node = view->root; node;) {
        if (is_listed(node))
            print_line(out, node, depth, options);
        if (out->length - start > options->limits.output)
            return overflow_check(OVERFLOW_OUTPUT, &options->limits, place, diagnostics);
        const ViewNode *next = view_next(node, view->root);
        for (depth++; next && node != next->parent; node = node->parent)
            depth--;
        node = next;
    }
    for (size_t i = 0; i < view->legend.count; i++) {
        buffer_add(out, "where ");
        styled_print(out, view->legend.items[i], options->ascii, options->color);
        buffer_add_char(out, '\n');
    }
    return true;
}
