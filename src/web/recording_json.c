#include "web/recording_json.h"

#include "base/memory.h"
#include "formats/html/html.h"
#include "formats/json/json.h"
#include "view/fit.h"

enum { WANTED_WIDTH = 64, GREATEST_WIDTH = 84 };

static void add_stretch(Buffer *out, const char *classes, const char *text) {
    json_add_comma(out);
    buffer_format(out, "[\"%s\",", classes);
    json_add_string(out, text);
    buffer_add_char(out, ']');
}

static void add_text(Buffer *out, const char *key, Styled text) {
    json_add_key(out, key);
    buffer_add_char(out, '[');
    html_stretches(out, text, add_stretch);
    buffer_add_char(out, ']');
}

/* The page does not wrap a judgment, so a long phrase is shortened here. */
static void add_shortened(Buffer *out, Styled text) {
    Arena arena = {0};
    Measure measure = measure_terminal(GREATEST_WIDTH, false);
    Paragraph fitted = fit_judgment(&arena, &measure, text, WANTED_WIDTH, GREATEST_WIDTH);
    Styled joined = {0};
    for (size_t i = 0; fitted.shortened && i < fitted.lines.count; i++)
        styled_append(&arena, &joined, fitted.lines.items[i], 0);
    add_text(out, "text", fitted.shortened ? joined : text);
    arena_free(&arena);
}

static void open_list(Buffer *out, const char *key) {
    json_add_key(out, key);
    buffer_add_char(out, '[');
}

static void open_item(Buffer *out) {
    json_add_comma(out);
    buffer_add_char(out, '{');
}

static void add_ids(Buffer *out, const char *key, const Lines *lines) {
    open_list(out, key);
    for (size_t i = 0; i < lines->count; i++)
        buffer_format(out, i ? ",%zu" : "%zu", lines->items[i]->id);
    buffer_add_char(out, ']');
}

static void add_line(Buffer *out, const Recording *recording, size_t index) {
    const Line *line = recording->lines.items[index];
    if (line->base)
        json_add_count(out, "base", line->base->id);
    open_list(out, "revisions");
    for (size_t i = 0; i < line->revisions.count; i++) {
        open_item(out);
        json_add_count(out, "from", line->revisions.items[i].from);
        add_shortened(out, line->revisions.items[i].text);
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
}

static void add_node(Buffer *out, const Recording *recording, size_t index) {
    const RecordedNode *node = recording->nodes.items[index];
    json_add_count(out, "judgment", node->judgment->id);
    if (node->environment)
        json_add_count(out, "environment", node->environment->id);
    json_add_count(out, "start", node->span.start - recording->phrase.span.start);
    json_add_count(out, "end", node->span.end - recording->phrase.span.start);
    open_list(out, "phases");
    for (size_t i = 0; i < node->phases.count; i++) {
        const Phase *phase = &node->phases.items[i];
        open_item(out);
        json_add_count(out, "from", phase->from);
        json_add_field(out, "state", node_state_name(phase->state));
        if (phase->trial)
            json_add_count(out, "trial", phase->trial->id);
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
}

static void add_trial(Buffer *out, const Recording *recording, size_t index) {
    const RecordedAttempt *trial = recording->trials.items[index];
    json_add_count(out, "rule", trial->rule->id);
    open_list(out, "premises");
    for (size_t i = 0; i < trial->premises.count; i++) {
        open_item(out);
        json_add_count(out, "from", trial->premises.items[i].from);
        json_add_count(out, "node", trial->premises.items[i].node->id);
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
}

static void add_moment(Buffer *out, const Recording *recording, size_t index) {
    static const char *const kinds[] = {
        [MOMENT_GOAL] = "goal",     [MOMENT_RULE] = "rule",   [MOMENT_PREMISE] = "premise",
        [MOMENT_SOLVED] = "solved", [MOMENT_FAILS] = "fails", [MOMENT_HOLDS] = "holds",
        [MOMENT_END] = "end"};
    const Moment *moment = &recording->moments.items[index];
    json_add_field(out, "kind", kinds[moment->kind]);
    add_text(out, "text", moment->sentence);
    json_add_count(out, "node", moment->marked->id);
    if (moment->rule)
        json_add_count(out, "rule", moment->rule->id);
    if (moment->premise)
        json_add_count(out, "premise", moment->premise);
    add_ids(out, "meanings", &moment->meanings);
    json_add_count(out, "over", moment_over(recording, index));
    json_add_count(out, "out", moment_out(recording, index));
}

static void add_definition(Buffer *out, const Recording *recording, size_t index) {
    add_text(out, "text", recording->view->legend.items[index]);
}

/* Each node comes after its parent, with its place in the list. */
static void add_outcome(Buffer *out, const Recording *recording, size_t limit) {
    const View *view = recording->view;
    size_t *places = memory_zeroed(view->node_count, sizeof *places);
    size_t count = 0;
    open_list(out, "outcome");
    for (const ViewNode *node = view->root; node && out->length <= limit;
         node = view_next(node, view->root)) {
        const RecordedNode *recorded = recording_node(recording, node);
        places[node->index] = count++;
        open_item(out);
        if (node->parent)
            json_add_count(out, "parent", places[node->parent->index]);
        if (recorded)
            json_add_count(out, "node", recorded->id);
        json_add_field(out, "state", node_state_name(node->state));
        add_shortened(out, node->judgment);
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
    free(places);
}

void recording_add_json(Buffer *out, const Recording *recording, size_t limit) {
    const struct {
        const char *key;
        size_t count;
        void (*add)(Buffer *out, const Recording *recording, size_t index);
    } tables[] = {{"lines", recording->lines.count, add_line},
                  {"nodes", recording->nodes.count, add_node},
                  {"trials", recording->trials.count, add_trial},
                  {"moments", recording->moments.count, add_moment},
                  {"legend", recording->view->legend.count, add_definition}};
    buffer_add_char(out, '{');
    json_add_key(out, "source");
    json_add_bytes(out, place_text(recording->phrase), place_length(recording->phrase));
    json_add_count(out, "failure", recording->failure);
    add_ids(out, "definitions", &recording->definitions);
    for (size_t table = 0; table < COUNT_OF(tables); table++) {
        open_list(out, tables[table].key);
        for (size_t i = 0; i < tables[table].count && out->length <= limit; i++) {
            open_item(out);
            tables[table].add(out, recording, i);
            buffer_add_char(out, '}');
        }
        buffer_add_char(out, ']');
    }
    add_outcome(out, recording, limit);
    buffer_add_char(out, '}');
}
