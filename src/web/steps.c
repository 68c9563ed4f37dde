/* The steps of a recording, for the page. The tree is laid out once, with room for all that any
 * step shows, and the steps fill that picture in. So nothing moves as it grows, and a figure's name
 * means one subtree throughout. A node of the view is a seat: the premises of a rule that is given
 * up sit in those of the rule that follows. */
#include "web/scene.h"

#include "base/memory.h"

#include <assert.h>

enum { MEANING_WIDTH = 64 };

typedef VECTOR(const RecordedNode *) Sitters;

typedef struct {
    const Recording *recording;
    View *view;
    ViewNode **seats;        /* by a recorded node's id */
    VECTOR(Sitters) sitters; /* by a seat's index */
    Arena arena;
} Seating;

static void seat_node(Seating *seating, const RecordedNode *node, ViewNode *seat) {
    while (seating->sitters.count <= seat->index)
        VECTOR_PUSH(seating->sitters, (Sitters){0});
    seating->seats[node->id] = seat;
    ARENA_PUSH(&seating->arena, seating->sitters.items[seat->index], node);
}

static void seat_premises(Seating *seating, ViewNode *below, const RecordedAttempt *attempt) {
    Map taken = {0};
    for (size_t i = 0; i < attempt->premises.count; i++)
        if (seating->seats[attempt->premises.items[i].node->id])
            map_add(&taken, seating->seats[attempt->premises.items[i].node->id]);
    ViewNode *seat = below->first_premise;
    for (size_t i = 0; i < attempt->premises.count; i++) {
        const RecordedNode *node = attempt->premises.items[i].node;
        if (seating->seats[node->id])
            continue;
        while (seat && !map_add(&taken, seat))
            seat = seat->next_premise;
        seat_node(seating, node,
                  seat ? seat
                       : view_add(seating->view, below, VECTOR_LAST(node->judgment->revisions).text,
                                  NULL));
    }
    map_free(&taken);
}

/* A node is recorded after its parent, so each has its seat before its premises need it. */
static void seat_all(Seating *seating) {
    const Recording *recording = seating->recording;
    ViewNode *root = seating->view->root;
    for (ViewNode *seat = root; seat; seat = view_next(seat, root)) {
        const RecordedNode *node =
            seat == root ? recording->nodes.items[0] : recording_node(recording, seat);
        if (node && !seating->seats[node->id])
            seat_node(seating, node, seat);
    }
    for (size_t i = 0; i < recording->nodes.count; i++) {
        const RecordedNode *node = recording->nodes.items[i];
        assert(node);
        for (size_t j = node->phases.count; j > 0 && seating->seats[i]; j--)
            if (node->phases.items[j - 1].attempt)
                seat_premises(seating, seating->seats[i], node->phases.items[j - 1].attempt);
    }
    while (seating->sitters.count < seating->view->node_count)
        VECTOR_PUSH(seating->sitters, (Sitters){0});
}

static size_t excess(size_t most, size_t width, size_t own) {
    return width > own + most ? width - own : most;
}

static void widen_seat(Seating *seating, ViewNode *seat) {
    Measure measure = scene_measure(0);
    size_t text = measure_styled(&measure, seat->judgment);
    size_t label = measure_styled(&measure, seat->rule);
    size_t more_text = 0;
    size_t more_label = 0;
    assert(seating->sitters.items);
    Sitters sitters = seating->sitters.items[seat->index];
    for (size_t i = 0; i < sitters.count; i++) {
        const RecordedNode *node = sitters.items[i];
        for (size_t j = 0; j < node->judgment->revisions.count; j++)
            more_text = excess(
                more_text, measure_styled(&measure, node->judgment->revisions.items[j].text), text);
        for (size_t j = 0; j < node->phases.count; j++) {
            const RecordedAttempt *attempt = node->phases.items[j].attempt;
            Run name = {.text = attempt ? attempt->rule->text.name : ""};
            more_label = excess(more_label, measure.run_width(measure.context, &name), label);
        }
    }
    scene_pad(&seating->view->styler.arena, &seat->judgment, more_text);
    scene_pad(&seating->view->styler.arena, &seat->rule, more_label);
}

/* The lines from `first` on, with every place to break as good as any other. */
static Styled joined(Arena *arena, const Paragraph *paragraph, size_t first) {
    Styled text = {0};
    for (size_t i = first; i < paragraph->lines.count; i++)
        styled_append(arena, &text, paragraph->lines.items[i], 0);
    for (size_t i = 0; i < text.count; i++)
        text.items[i].depth = 0;
    return text;
}

/* A goal has no premises yet to repeat its phrase, so it takes over from the finished judgment what
 * may be left out; and all of that must give way before a line is broken. */
static Paragraph fit_to_box(Arena *arena, const Measure *measure, Styled text, const Box *box) {
    size_t width = box->text.width;
    size_t lines = box->text.lines.count;
    Paragraph fitted = fit_shortened(arena, measure, text, width);
    if (fitted.lines.count <= lines)
        return fitted;
    Styled finished = box->node->judgment;
    Styled yielding = {0};
    styled_append(arena, &yielding, text, 0);
    for (size_t i = 0; i < yielding.count; i++) {
        Run *run = &yielding.items[i];
        if (i < finished.count && strcmp(run->text, finished.items[i].text) == 0)
            run->rank = finished.items[i].rank;
        if (run->rank)
            run->rank = RANK_REPEATED + run->rank / 2;
    }
    fitted = fit_shortened(arena, measure, yielding, width);
    if (fitted.lines.count <= lines)
        return fitted;
    fitted = fit_wrap(arena, measure, joined(arena, &fitted, 0), width);
    if (fitted.lines.count <= lines)
        return fitted;
    Styled rest = joined(arena, &fitted, lines - 1);
    size_t indent = lines > 1 ? fitted.indent : 0;
    fitted.lines.items[lines - 1] =
        fit_truncate(arena, measure, rest, width > indent ? width - indent : 1);
    fitted.lines.count = lines;
    return fitted;
}

static void add_revisions(Scene *scene, const Box *box, const Measure *measure) {
    const Seating *seating = scene->context;
    Sitters sitters = seating->sitters.items[box->node->index];
    Arena arena = {0};
    json_array(scene->json, "revisions");
    for (size_t i = 0; i < sitters.count; i++) {
        const Line *line = sitters.items[i]->judgment;
        json_array(scene->json, NULL);
        for (size_t j = 0; j < line->revisions.count; j++) {
            Paragraph fitted = fit_to_box(&arena, measure, line->revisions.items[j].text, box);
            json_count(scene->json, NULL, scene_paragraph(scene, &fitted));
        }
        json_end_array(scene->json);
    }
    json_end_array(scene->json);
    arena_free(&arena);
}

/* A width of 0 leaves the texts out, and SIZE_MAX leaves them whole. */
static void add_line(Scene *scene, const char *key, const Line *line, size_t width) {
    Arena arena = {0};
    Measure measure = scene_measure(width);
    json_array(scene->json, key);
    for (size_t i = 0; i < line->revisions.count; i++) {
        Styled text = line->revisions.items[i].text;
        json_object(scene->json, NULL);
        json_count(scene->json, "from", line->revisions.items[i].from);
        if (width)
            json_count(scene->json, "text",
                       scene_styled(scene, fit_truncate(&arena, &measure, text, width)));
        json_end_object(scene->json);
    }
    json_end_array(scene->json);
    arena_free(&arena);
}

static void add_seat(Scene *scene, const Seating *seating, size_t index) {
    Json *json = scene->json;
    Sitters sitters = seating->sitters.items[index];
    json_array(json, NULL);
    for (size_t i = 0; i < sitters.count; i++)
        json_count(json, NULL, sitters.items[i]->id);
    json_end_array(json);
}

static void write_attempt(Json *json, const char *key, const RecordedAttempt *attempt) {
    json_object(json, key);
    json_count(json, "rule", attempt->rule->id);
    json_array(json, "premises");
    for (size_t i = 0; i < attempt->premises.count; i++) {
        json_object(json, NULL);
        json_count(json, "from", attempt->premises.items[i].from);
        json_count(json, "node", attempt->premises.items[i].node->id);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

static void add_attempt(Scene *scene, const Seating *seating, size_t index) {
    write_attempt(scene->json, NULL, seating->recording->attempts.items[index]);
}

static void add_node(Scene *scene, const Seating *seating, size_t index) {
    Json *json = scene->json;
    const RecordedNode *node = seating->recording->nodes.items[index];
    json_object(json, NULL);
    scene_add_extent(json, NULL, node->span);
    if (node->kept.rule) {
        json_count(json, "applied", node->applied);
        write_attempt(json, "kept", &node->kept);
    }
    add_line(scene, "revisions", node->judgment, 0);
    json_array(json, "phases");
    for (size_t i = 0; i < node->phases.count; i++) {
        const Phase *phase = &node->phases.items[i];
        json_object(json, NULL);
        json_count(json, "from", phase->from);
        json_string(json, "state", node_state_name(phase->state));
        if (phase->attempt)
            json_count(json, "attempt", phase->attempt->id);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

static void add_rule(Scene *scene, const Seating *seating, size_t index) {
    const QuotedRule *rule = seating->recording->rules.items[index];
    json_object(scene->json, NULL);
    json_string(scene->json, "name", rule->text.name);
    json_count(scene->json, "card", scene_card(scene, &rule->text, rule->about));
    json_end_object(scene->json);
}

static void add_step(Scene *scene, Route route, size_t index) {
    static const char *const kinds[] = {
        [MOMENT_GOAL] = "goal",     [MOMENT_RULE] = "rule",   [MOMENT_PREMISE] = "premise",
        [MOMENT_SOLVED] = "solved", [MOMENT_FAILS] = "fails", [MOMENT_HOLDS] = "holds",
        [MOMENT_END] = "end"};
    Json *json = scene->json;
    const Moment *moment = route_step(route, index);
    json_object(json, NULL);
    json_count(json, "moment", route_moment(route, index));
    json_string(json, "kind", kinds[moment->kind]);
    json_count(json, "text", scene_styled(scene, moment->sentence));
    json_count(json, "node", moment->marked->id);
    if (moment->rule)
        json_count(json, "rule", moment->rule->id);
    if (moment->premise)
        json_count(json, "premise", moment->premise);
    json_array(json, "meanings");
    for (size_t i = 0; i < moment->meanings.count; i++)
        json_count(json, NULL, moment->meanings.items[i]->id);
    json_end_array(json);
    json_count(json, "over", route_over(route, index));
    json_count(json, "out", route_out(route, index));
    json_end_object(json);
}

static void add_route(Scene *scene, const char *key, Route route) {
    json_array(scene->json, key);
    for (size_t i = 0; i < route_length(route) && !scene_is_full(scene); i++)
        add_step(scene, route, i);
    json_end_array(scene->json);
}

static void add_definition(Scene *scene, const Seating *seating, size_t index) {
    add_line(scene, NULL, seating->recording->definitions.items[index], SIZE_MAX);
}

/* By the id of their line. */
static void add_meanings(Scene *scene, const Recording *recording) {
    Map written = {0};
    json_object(scene->json, "meanings");
    for (size_t i = 0; i < 2 * recording->moments.count && !scene_is_full(scene); i++) {
        const Moment *moment = &recording->moments.items[i / 2];
        Lines meanings = i % 2 && moment->coarse ? moment->coarse->meanings : moment->meanings;
        for (size_t j = 0; j < meanings.count; j++)
            if (map_add(&written, meanings.items[j]))
                add_line(scene, arena_format(&scene->arena, "%zu", meanings.items[j]->id),
                         meanings.items[j], MEANING_WIDTH);
    }
    json_end_object(scene->json);
    map_free(&written);
}

void scene_add_steps(Scene *scene, const Recording *recording, const size_t *widths) {
    Json *json = scene->json;
    Seating seating = {.recording = recording,
                       .view = scene->view,
                       .seats = memory_zeroed(recording->nodes.count, sizeof(ViewNode *))};
    seat_all(&seating);
    for (ViewNode *seat = scene->view->root; seat; seat = view_next(seat, scene->view->root))
        widen_seat(&seating, seat);
    scene->context = &seating;
    scene->add_to_box = add_revisions;
    scene_add_drawings(scene, widths);
    scene->context = NULL;

    const struct {
        const char *key;
        size_t count;
        void (*add)(Scene *scene, const Seating *seating, size_t index);
    } tables[] = {{"seats", seating.sitters.count, add_seat},
                  {"nodes", recording->nodes.count, add_node},
                  {"attempts", recording->attempts.count, add_attempt},
                  {"rules", recording->rules.count, add_rule},
                  {"definitions", recording->definitions.count, add_definition}};
    json_object(json, "steps");
    json_count(json, "failure", recording->failure);
    for (size_t table = 0; table < COUNT_OF(tables); table++) {
        json_array(json, tables[table].key);
        for (size_t i = 0; i < tables[table].count && !scene_is_full(scene); i++)
            tables[table].add(scene, &seating, i);
        json_end_array(json);
    }
    add_route(scene, "coarse", (Route){recording, true});
    add_route(scene, "detailed", (Route){recording, false});
    add_meanings(scene, recording);
    json_end_object(json);
    free(seating.seats);
    VECTOR_FREE(seating.sitters);
    arena_free(&seating.arena);
}
