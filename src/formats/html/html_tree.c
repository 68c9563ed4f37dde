/* A tree stands where the shared layout puts it: across in characters of a fixed-width font, and
 * down in half ems. The markup is flat, since browsers give up on deep nesting. */
#include "formats/html/html.h"

#include "base/excerpt.h"
#include "base/text.h"
#include "layout/layout.h"

enum { LINE_HEIGHT = 3, ROOMY_LINE_HEIGHT = 5, PAGE_HEIGHT = 120 };

static size_t run_width(const void *unused, const Run *run) {
    (void)unused;
    return run->style.role == ROLE_TURNSTILE ? 1 : text_width(run->text, strlen(run->text));
}

static bool has_blank(Styled text) {
    for (size_t i = 0; i < text.count; i++)
        if (text.items[i].style.role == ROLE_BLANK)
            return true;
    return false;
}

static Measure measure_page(const ViewNode *root) {
    Measure measure = measure_terminal(HTML_WIDTH, false);
    measure.run_width = run_width;
    measure.centered = true;
    measure.line_height = measure.row_gap = LINE_HEIGHT;
    measure.bar_height = 1;
    measure.max_height = PAGE_HEIGHT;
    for (const ViewNode *node = root; node; node = view_next(node, root))
        if (has_blank(node->judgment) || has_blank(node->rule))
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

static void add_tree(Buffer *out, const ViewNode *root) {
    Arena arena = {0};
    Measure measure = measure_page(root);
    Layout layout = layout_tree(&arena, root, &measure);
    size_t widest = 1;
    for (size_t i = 0; i < layout.figures.count; i++)
        if (layout.figures.items[i].root->width > widest)
            widest = layout.figures.items[i].root->width;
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
        for (const Box *box = box_first_leaf(figure->root); box; box = box_next_upward(box))
            add_box(out, box, &measure);
        buffer_add(out, "</div>\n</figure>\n");
    }
    buffer_add(out, "</div>\n");
    arena_free(&arena);
}

void html_rule(Buffer *out, const RuleText *rule) {
    buffer_add(out, "<div class=\"rule\"><ol>");
    for (size_t i = 0; i < rule->premises.count; i++) {
        const PremiseText *premise = &rule->premises.items[i];
        buffer_add(out, premise->marked ? "<li class=\"failing\">" : "<li>");
        html_styled(out, premise->text);
        if (premise->range.count) {
            buffer_add(out, " <span class=\"range\">");
            html_styled(out, premise->range);
            buffer_add(out, "</span>");
        }
        buffer_add(out, "</li>");
    }
    buffer_add(out, "</ol><div class=\"name\">");
    html_text(out, rule->name);
    buffer_add(out, "</div><div class=\"conclusion\">");
    html_styled(out, rule->conclusion);
    buffer_add(out, "</div></div>\n");
}

static void add_excerpt(Buffer *out, Place place) {
    Span marked;
    char *line = excerpt_copy_line(place, &marked);
    size_t length = strlen(line);
    size_t end = marked.end < length ? marked.end : length;
    size_t start = marked.start < end ? marked.start : end;
    buffer_add(out, "<pre class=\"excerpt\">");
    html_bytes(out, line, start);
    buffer_add(out, "<mark>");
    html_bytes(out, line + start, end - start);
    buffer_add(out, "</mark>");
    html_text(out, line + end);
    buffer_add(out, "</pre>\n");
    free(line);
}

static void add_detail(Buffer *out, const Detail *detail) {
    bool is_prose = true;
    for (size_t i = 0; i < detail->text.count; i++)
        is_prose = is_prose && detail->text.items[i].style.role == ROLE_PROSE;
    buffer_format(out, "<dt>%s</dt><dd>", detail->label);
    Arena arena = {0};
    if (is_prose)
        html_prose(out, styled_plain(&arena, detail->text));
    else
        html_styled(out, detail->text);
    arena_free(&arena);
    buffer_add(out, "</dd>\n");
}

static void html_explanation(Buffer *out, const Explanation *explanation) {
    buffer_add(out, "<div class=\"explanation\">\n<div class=\"account\"><p class=\"headline\">");
    html_prose(out, explanation->headline);
    buffer_add(out, "</p>\n");
    if (explanation->place.source) {
        buffer_add(out, "<p class=\"location\">");
        html_text(out, explanation->location);
        buffer_add(out, "</p>\n");
        add_excerpt(out, explanation->place);
    }
    buffer_add(out, "<dl>\n");
    for (size_t i = 0; i < explanation->details.count; i++)
        add_detail(out, &explanation->details.items[i]);
    buffer_add(out, "</dl></div>\n");
    if (explanation->rule.name)
        html_rule(out, &explanation->rule);
    buffer_add(out, "</div>\n");
}

void html_view(Buffer *out, const View *view) {
    if (view->root)
        add_tree(out, view->root);
    if (view->legend.count) {
        buffer_add(out, "<div class=\"legend\"><span>where</span><ul>\n");
        for (size_t i = 0; i < view->legend.count; i++) {
            buffer_add(out, "<li>");
            html_styled(out, view->legend.items[i]);
            buffer_add(out, "</li>\n");
        }
        buffer_add(out, "</ul></div>\n");
    }
    if (view->explanation)
        html_explanation(out, view->explanation);
}
