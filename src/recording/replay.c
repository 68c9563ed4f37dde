/* Reads a recording as it stood at one moment. The work does not grow with the recording. */
#include "recording/recording.h"

enum { MOST_ANCESTORS = 60, MOST_NODES = 600, MOST_PREMISES = 60, MOST_DEFINITIONS = 40 };

/* How many of a list's changes have happened by the moment. */
static size_t count_changes(const void *changes, size_t count, size_t size, size_t moment) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (*(const size_t *)((const char *)changes + middle * size) <= moment)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

#define CHANGES_BY(list, moment)                                                                   \
    count_changes((list).items, (list).count, sizeof *(list).items, moment)

Styled line_at(const Line *line, size_t moment) {
    return line->revisions.items[CHANGES_BY(line->revisions, moment) - 1].text;
}

static const Phase *phase_at(const RecordedNode *node, size_t moment) {
    return &node->phases.items[CHANGES_BY(node->phases, moment) - 1];
}

size_t definitions_at(const Recording *recording, size_t moment) {
    return CHANGES_BY(recording->defined, moment);
}

size_t route_length(Route route) {
    return route.coarse ? route.recording->coarse.count : route.recording->moments.count;
}

size_t route_moment(Route route, size_t step) {
    return route.coarse ? route.recording->coarse.items[step] : step;
}

const Moment *route_step(Route route, size_t step) {
    const Moment *moment = &route.recording->moments.items[route_moment(route, step)];
    return route.coarse ? moment->coarse : moment;
}

size_t route_find(Route route, size_t moment) {
    return route.coarse && moment ? CHANGES_BY(route.recording->coarse, moment - 1) : moment;
}

size_t route_over(Route route, size_t step) {
    const Moment *here = route_step(route, step);
    if (here->kind == MOMENT_END)
        return step;
    const Moment *next = route_step(route, step + 1);
    const Moment *start = here->kind == MOMENT_GOAL ? here : next;
    bool begins = start->kind == MOMENT_GOAL || (route.coarse && start->kind == MOMENT_RULE);
    return begins ? route_find(route, start->goal->closed) : step + 1;
}

size_t route_out(Route route, size_t step) {
    const RecordedNode *goal = route_step(route, step)->goal;
    if (goal->closed > route_moment(route, step))
        return route_find(route, goal->closed);
    return goal->parent ? route_find(route, goal->parent->closed) : route_length(route) - 1;
}

typedef struct {
    const RecordedNode *node;
    ViewNode *shown;
} ShownNode;

typedef struct {
    View *view;
    bool coarse;
    size_t moment;
    const RecordedNode *marked;
    size_t marked_index;
    VECTOR(ShownNode) queue;
} Replay;

static const RecordedAttempt *attempt_shown(const Replay *replay, const RecordedNode *node) {
    if (!replay->coarse)
        return phase_at(node, replay->moment)->attempt;
    return node->kept.rule && node->applied <= replay->moment ? &node->kept : NULL;
}

static void show_node(Replay *replay, ViewNode *parent, const RecordedNode *node) {
    const RecordedAttempt *attempt = attempt_shown(replay, node);
    Styled text =
        styled_marked(&replay->view->styler.arena, line_at(node->judgment, replay->moment),
                      node == replay->marked ? MARK_CURRENT : 0);
    ViewNode *shown =
        view_add(replay->view, parent, text, attempt ? attempt->rule->text.name : NULL);
    shown->state = phase_at(node, replay->moment)->state;
    shown->span = node->span;
    if (node == replay->marked)
        replay->marked_index = shown->index;
    VECTOR_PUSH(replay->queue, (ShownNode){node, shown});
}

static void show_elision(View *view, ViewNode *parent) {
    Styled text = styled_word(&view->styler.arena, ELISION_TEXT, (Style){ROLE_ELISION, MARK_FAINT});
    view_add(view, parent, text, NULL);
}

/* The way to the marked node always leads through the last premise so far. */
static void show_premises(Replay *replay, ShownNode parent, bool leads_to_marked) {
    const RecordedAttempt *attempt = attempt_shown(replay, parent.node);
    size_t count = attempt ? CHANGES_BY(attempt->premises, replay->moment) : 0;
    size_t room = replay->view->node_count < MOST_NODES ? MOST_PREMISES : leads_to_marked;
    if (count > room)
        show_elision(replay->view, parent.shown);
    for (size_t i = count > room ? count - room : 0; i < count; i++)
        show_node(replay, parent.shown, attempt->premises.items[i].node);
}

View *view_at(Route route, size_t moment, const RecordedNode *marked, size_t *index) {
    const Recording *recording = route.recording;
    const Styler *styler = &recording->view->styler;
    Replay replay = {.view = view_new(styler->language, &(ViewOptions){.limits = styler->limits}),
                     .moment = moment,
                     .coarse = route.coarse,
                     .marked = marked};
    Map path = {0};
    const RecordedNode *top = replay.marked;
    for (map_add(&path, top); top->parent && path.count < MOST_ANCESTORS; map_add(&path, top))
        top = top->parent;
    if (top->parent)
        show_elision(replay.view, NULL);
    show_node(&replay, replay.view->root, top);
    for (size_t i = 0; i < replay.queue.count; i++)
        show_premises(&replay, replay.queue.items[i], map_get(&path, replay.queue.items[i].node));
    size_t count = definitions_at(recording, moment);
    for (size_t i = count > MOST_DEFINITIONS ? count - MOST_DEFINITIONS : 0; i < count; i++)
        ARENA_PUSH(&replay.view->styler.arena, replay.view->legend,
                   line_at(recording->definitions.items[i], moment));
    map_free(&path);
    VECTOR_FREE(replay.queue);
    *index = replay.marked_index;
    return replay.view;
}
