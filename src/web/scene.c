#include "web/scene.h"

#include "base/text.h"
#include "formats/html/html.h"

/* Down the page, the unit is half an em. A figure is at most about two screens high. */
enum { LINE_HEIGHT = 3, FIGURE_HEIGHT = 120 };

/* No judgment or rule name holds a bar, so its role can mark what is only room. */
static const Style PADDING = {ROLE_BAR, 0};

size_t scene_markup(Scene *scene) {
    const Name *text =
        name_intern(&scene->interned, buffer_text(&scene->markup), scene->markup.length);
    if (text->id == scene->texts.count)
        ARENA_PUSH(&scene->arena, scene->texts, text);
    buffer_truncate(&scene->markup, 0);
    return text->id;
}

static void add_unpadded(Scene *scene, Styled text) {
    size_t mark = arena_mark(&scene->arena);
    Styled shown = {0};
    for (size_t i = 0; i < text.count; i++)
        if (text.items[i].style.role != PADDING.role)
            ARENA_PUSH(&scene->arena, shown, text.items[i]);
    html_styled(&scene->markup, shown);
    arena_release(&scene->arena, mark);
}

size_t scene_styled(Scene *scene, Styled text) {
    add_unpadded(scene, text);
    return scene_markup(scene);
}

size_t scene_paragraph(Scene *scene, const Paragraph *paragraph) {
    for (size_t i = 0; i < paragraph->lines.count; i++) {
        buffer_add(&scene->markup, i ? "\n" : "");
        buffer_repeat(&scene->markup, " ", i ? paragraph->indent : 0);
        add_unpadded(scene, paragraph->lines.items[i]);
    }
    return scene_markup(scene);
}

size_t scene_card(Scene *scene, const RuleText *rule, const char *about) {
    html_rule(&scene->markup, rule);
    if (about) {
        buffer_add(&scene->markup, "<p class=\"about\">");
        html_prose(&scene->markup, about);
        buffer_add(&scene->markup, "</p>");
    }
    return scene_markup(scene);
}

void scene_pad(Arena *arena, Styled *text, size_t columns) {
    if (!columns)
        return;
    Styled padded = {0};
    styled_append(arena, &padded, *text, 0);
    char *room = arena_zeroed(arena, columns + 1);
    ARENA_PUSH(arena, padded, (Run){.text = memset(room, '_', columns), .style = PADDING});
    *text = padded;
}

Measure scene_measure(size_t columns) {
    Measure measure = measure_terminal(columns, false);
    measure.run_width = html_run_width;
    measure.centered = true;
    measure.line_height = LINE_HEIGHT;
    measure.row_gap = 2;
    measure.bar_height = 1;
    measure.max_height = FIGURE_HEIGHT;
    return measure;
}

bool scene_is_full(const Scene *scene) {
    return scene->limit &&
           scene->json->out->length + arena_mark(&scene->interned.arena) > scene->limit;
}

static void add_lengths(Json *json, const char *key, size_t x, size_t y, size_t extent) {
    json_array(json, key);
    json_count(json, NULL, x);
    json_count(json, NULL, y);
    json_count(json, NULL, extent);
    json_end_array(json);
}

static void add_box(Scene *scene, const Box *box, const Measure *measure) {
    Json *json = scene->json;
    json_object(json, NULL);
    if (box->node)
        json_count(json, "node", box->node->index);
    if (box->kind == BOX_REFERENCE)
        json_count(json, "refers", box->figure);
    add_lengths(json, "at", box->x + box->text_x, box->y + box->text_y, box->text.width);
    json_count(json, "text", scene_paragraph(scene, &box->text));
    if (box_is_stacked(box))
        add_lengths(json, "brace", box->x, box->y, box->bar_y);
    if (box->has_bar || box->note.count) {
        add_lengths(json, "bar", box->x + (box->has_bar ? box->bar_x : box->text_x),
                    box->y + box->bar_y, box->has_bar ? box->bar_width : 0);
        json_count(json, box->has_bar ? "label" : "note",
                   scene_styled(scene, box->has_bar ? box->label : box->note));
    }
    if (box->kind == BOX_NODE && scene->add_to_box)
        scene->add_to_box(scene, box, measure);
    json_end_object(json);
}

/* Returns the width that it takes. */
static size_t add_drawing(Scene *scene, size_t columns) {
    Json *json = scene->json;
    Arena arena = {0};
    Measure measure = scene_measure(columns);
    Layout layout = layout_tree(&arena, scene->view->root, &measure);
    size_t widest = 1;
    json_object(json, NULL);
    json_array(json, "figures");
    for (size_t i = 0; i < layout.figures.count; i++) {
        const Figure *figure = &layout.figures.items[i];
        widest = figure->root->width > widest ? figure->root->width : widest;
        json_object(json, NULL);
        json_count(json, "number", figure->number);
        json_string(json, "name", styled_plain(&arena, figure->name));
        json_count(json, "width", figure->root->width);
        json_count(json, "height", figure->root->height);
        json_array(json, "boxes");
        for (const Box *box = figure->root; box && !scene_is_full(scene); box = box_next(box))
            add_box(scene, box, &measure);
        json_end_array(json);
        json_end_object(json);
    }
    json_end_array(json);
    json_count(json, "width", widest);
    json_end_object(json);
    arena_free(&arena);
    return widest;
}

void scene_add_drawings(Scene *scene, const size_t *widths) {
    json_array(scene->json, "drawings");
    for (size_t taken = SIZE_MAX; *widths && scene->view->root; widths++)
        if (taken > *widths)
            taken = add_drawing(scene, *widths);
    json_end_array(scene->json);
}

void scene_finish(Scene *scene) {
    Json *json = scene->json;
    json_array(json, "legend");
    for (size_t i = 0; i < scene->view->legend.count; i++)
        json_count(json, NULL, scene_styled(scene, scene->view->legend.items[i]));
    json_end_array(json);
    json_array(json, "texts");
    for (size_t i = 0; i < scene->texts.count; i++)
        json_string(json, NULL, scene->texts.items[i]->text);
    json_end_array(json);
    buffer_free(&scene->markup);
    name_table_free(&scene->interned);
    arena_free(&scene->arena);
}
