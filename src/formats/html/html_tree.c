/* A tree stands where the shared layout puts it: across in characters of a fixed-width font, and
 * down in half ems. The markup is flat, since browsers give up on deep nesting. */
#include "formats/html/html.h"

#include "base/text.h"
#include "layout/layout.h"

enum { LINE_HEIGHT = 3, ROOMY_LINE_HEIGHT = 5, PAGE_HEIGHT = 180 };

size_t html_run_width(const void *unused, const Run *run) {
    (void)unused;
    Buffer text = {0};
    html_spell(&text, run);
    size_t width = text_width(buffer_text(&text), text.length);
    buffer_free(&text);
    return width;
}

static Measure measure_page(const ViewNode *root) {
    Measure measure = measure_terminal(HTML_WIDTH, false);
    measure.run_width = html_run_width;
    measure.centered = true;
    measure.line_height = measure.row_gap = LINE_HEIGHT;
    measure.bar_height = 1;
    measure.max_height = PAGE_HEIGHT;
    measure.draws_repeats_once = !view_has_blanks(root);
    if (!measure.draws_repeats_once)
        measure.line_height = ROOMY_LINE_HEIGHT;
    return measure;
}

static void put(Buffer *out, const char *kind, size_t x, size_t y, Styled text) {
    buffer_format(out, "<div class=\"%s\" style=\"--x:%zu;--y:%zu\">", kind, x, y);
    html_styled(out, text);
    buffer_add(out, "</div>\n");
}

static void add_box(Buffer *out, const Box *box, const Measure *measure) {
    if (box_is_stacked(box))
        buffer_format(out, "<div class=\"brace\" style=\"--x:%zu;--y:%zu;--h:%zu\"></div>\n",
                      box->x, box->y, box->bar_y);
    if (box->has_bar) {
        buffer_format(out, "<div class=\"bar\" style=\"--x:%zu;--y:%zu;--w:%zu\">",
                      box->x + box->bar_x, box->y + box->bar_y, box->bar_width);
        html_styled(out, box->label);
        buffer_add(out, "</div>\n");
    } else if (box->note.count) {
        put(out, "note", box->x + box->text_x, box->y + box->bar_y, box->note);
    }
    size_t top = box->y + box->text_y + measure->line_height - LINE_HEIGHT;
    for (size_t i = 0; i < box->text.lines.count; i++)
        put(out, "judgment", box->x + box->text_x + (i ? box->text.indent : 0),
            top + i * measure->line_height, box->text.lines.items[i]);
}

void html_tree(Buffer *out, const ViewNode *root) {
    Arena arena = {0};
    Measure measure = measure_page(root);
    Layout layout = layout_tree(&arena, root, &measure);
    size_t widest = 1;
    for (size_t i = 0; i < layout.figures.count; i++)
        widest = larger(widest, layout.figures.items[i].root->width);
    buffer_format(out, "<div class=\"tree\" style=\"--columns:%zu\">\n", widest);
    for (size_t i = 0; i < layout.figures.count; i++) {
        const Figure *figure = &layout.figures.items[i];
        buffer_add(out, "<figure>\n");
        if (figure->number) {
            buffer_add(out, "<figcaption>");
            html_styled(out, figure->name);
            buffer_add(out, "</figcaption>\n");
        }
        buffer_format(out, "<div class=\"drawing\" style=\"--w:%zu;--h:%zu\">\n",
                      figure->root->width, figure->root->height);
        for (const Box *box = box_first_leaf(figure->root); box;
             box = box_next_upward(box, figure->root))
            add_box(out, box, &measure);
        buffer_add(out, "</div>\n</figure>\n");
    }
    buffer_add(out, "</div>\n");
    arena_free(&arena);
}
