#include "formats/typeset/figure_parts.h"

enum { LABEL_DROP = 2 * POINT + BAR_THICKNESS }; /* puts the middle of small capitals on the bar */

static void draw_step(const FigureOutput *output, const Box *box) {
    size_t ascent = output->line_height - LINE_DEPTH;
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
                     box->y + box->text_y + i * output->line_height + ascent,
                     box->text.lines.items[i]);
}

/* Without a line beside them, steps in rows would read as standing on one another. */
static void draw_bracket(const FigureOutput *output, const Box *box) {
    if (!box_is_stacked(box))
        return;
    const Box *step = box->first_premise;
    while (step && !step->has_bar)
        step = step->next_premise;
    size_t to_bar = box->has_bar ? output->measure->bar_height / 2 : 0;
    if (step)
        output->line(output->context, (Rectangle){box->first_premise->x - output->measure->indent,
                                                  box->y, BAR_THICKNESS, box->bar_y + to_bar});
}

void figure_draw_premises(const FigureOutput *output, const Box *box) {
    draw_bracket(output, box);
    if (!box->first_premise)
        return;
    for (const Box *above = box_first_leaf(box); above != box; above = box_next_upward(above)) {
        draw_bracket(output, above);
        draw_step(output, above);
    }
}

void figure_draw(const FigureOutput *output, const Box *root) {
    figure_draw_premises(output, root);
    draw_step(output, root);
}
