#include "formats/typeset/figure_parts.h"

enum { LABEL_DROP = 2 * POINT + BAR_THICKNESS }; /* puts the middle of small capitals on the bar */

static void draw_step(const FigureOutput *output, const Box *box) {
    size_t ascent = output->measure->line_height - LINE_DEPTH;
    size_t text_x = box->x + box->text_x;
    if (box->has_bar) {
        Rectangle bar = {box->x + box->bar_x,
                         box->y + box->bar_y + (output->measure->bar_height - BAR_THICKNESS) / 2,
                         box->bar_width, BAR_THICKNESS};
        output->line(output->context, bar);
        if (box->label.count)
            output->text(output->context, bar.x + bar.width + output->measure->label_gap,
                         bar.y + LABEL_DROP, box->label);
    } else if (box->note.count) {
        output->text(output->context, text_x, box->y + box->bar_y + ascent, box->note);
    }
    for (size_t i = 0; i < box->text.lines.count; i++)
        output->text(output->context, text_x + (i ? box->text.indent : 0),
                     box->y + box->text_y + i * output->measure->line_height + ascent,
                     box->text.lines.items[i]);
}

void figure_draw_rail(const FigureOutput *output, const Box *box) {
    size_t to_bar = box->has_bar ? output->measure->bar_height / 2 : 0;
    if (box_is_stacked(box))
        output->line(output->context,
                     (Rectangle){box->x, box->y, BAR_THICKNESS, box->bar_y + to_bar});
}

void figure_draw(const FigureOutput *output, const Box *root) {
    for (const Box *box = box_first_leaf(root); box; box = box_next_upward(box, root)) {
        figure_draw_rail(output, box);
        draw_step(output, box);
    }
}
