#include "formats/typeset/painter.h"

enum { LABEL_DROP = 2 * POINT + BAR_THICKNESS }; /* puts the middle of small capitals on the bar */

static void paint_step(const Painter *painter, const Box *box) {
    size_t ascent = painter->line_height - LINE_DEPTH;
    size_t text_x = box->x + box->text_x;
    if (box->has_bar) {
        Rectangle bar = {box->x + box->bar_x,
                         box->y + box->bar_y + (painter->measure->bar_height - BAR_THICKNESS) / 2,
                         box->bar_width, BAR_THICKNESS};
        painter->line(painter->context, bar);
        if (box->label.count)
            painter->text(painter->context, bar.x + bar.width + painter->measure->label_gap,
                          bar.y + LABEL_DROP, box->label);
    } else if (box->note.count) {
        painter->text(painter->context, text_x, box->y + box->bar_y + ascent, box->note);
    }
    for (size_t i = 0; i < box->text.lines.count; i++)
        painter->text(painter->context, text_x + (i ? box->text.indent : 0),
                      box->y + box->text_y + i * painter->line_height + ascent,
                      box->text.lines.items[i]);
}

/* Without a line beside them, steps in rows would read as standing on one another. */
static void paint_bracket(const Painter *painter, const Box *box) {
    if (!box_is_stacked(box))
        return;
    const Box *step = box->first_premise;
    while (step && !step->has_bar)
        step = step->next_premise;
    size_t to_bar = box->has_bar ? painter->measure->bar_height / 2 : 0;
    if (step)
        painter->line(painter->context,
                      (Rectangle){box->first_premise->x - painter->measure->indent, box->y,
                                  BAR_THICKNESS, box->bar_y + to_bar});
}

void paint_premises(const Painter *painter, const Box *box) {
    paint_bracket(painter, box);
    if (!box->first_premise)
        return;
    for (const Box *above = box_first_leaf(box); above != box; above = box_next_upward(above)) {
        paint_bracket(painter, above);
        paint_step(painter, above);
    }
}

void paint_tree(const Painter *painter, const Box *root) {
    paint_premises(painter, root);
    paint_step(painter, root);
}
