#include "derive/stop.h"

/* An unfinished step holds memory, so only a share of the steps may be unfinished at once. */
enum { STEPS_BETWEEN_CHECKS = 1024, STEPS_PER_LEVEL = 50, LEAST_DEPTH_LIMIT = 1000000 };

static size_t depth_limit(const Engine *engine) {
    size_t share = engine->limits.steps / STEPS_PER_LEVEL;
    return share > LEAST_DEPTH_LIMIT ? share : LEAST_DEPTH_LIMIT;
}

void stop_check(Engine *engine) {
    const Store *store = &engine->store;
    size_t memory = arena_mark(&engine->scratch) + (arena_mark(&store->heap) - engine->heap_floor) +
                    store_mark(store) * sizeof(TrailEntry);
    if (store->work > engine->limits.steps)
        engine->stop = STOP_STEPS;
    else if (engine->depth > depth_limit(engine))
        engine->stop = STOP_DEPTH;
    else if (memory > engine->limits.memory)
        engine->stop = STOP_MEMORY;
    else if (engine->options.interrupted && *engine->options.interrupted)
        engine->stop = STOP_INTERRUPTED;
    size_t left = engine->stop == STOP_NONE ? engine->limits.steps - store->work : 0;
    engine->next_check = store->work + (left < STEPS_BETWEEN_CHECKS ? left : STEPS_BETWEEN_CHECKS);
}

/* The rule that stands most often on the last stretch of unfinished goals: the one that loops. */
static const Rule *busiest_rule(const Engine *engine) {
    enum { STRETCH = 64 };
    const Rule *rules[STRETCH];
    size_t count = 0;
    for (const Derivation *goal = engine->stopped_at; goal && count < STRETCH; goal = goal->parent)
        if (goal->latest)
            rules[count++] = goal->latest->rule;
    const Rule *busiest = NULL;
    for (size_t i = 0, most = 0; i < count; i++) {
        size_t times = 0;
        for (size_t j = 0; j < count; j++)
            times += rules[j] == rules[i];
        if (times > most) {
            most = times;
            busiest = rules[i];
        }
    }
    return busiest;
}

void engine_report_stop(const Engine *engine, Place place, Diagnostics *diagnostics) {
    const Limits *limits = &engine->limits;
    const Rule *rule =
        engine->stop == STOP_NO_OUTPUT ? engine->stopped_at->latest->rule : busiest_rule(engine);
    const char *name = rule ? rule->name : "(none yet)";
    bool evaluates = engine->stopped_at->judgment->stage == STAGE_EVALUATION;
    const char *work = evaluates ? "evaluation" : "derivation";
    switch (engine->stop) {
    case STOP_STEPS:
        diagnostics_error(
            diagnostics, place,
            "the %s takes more than %zu steps, in rule %s; --max-steps raises the limit", work,
            limits->steps, name);
        break;
    case STOP_DEPTH:
        diagnostics_error(
            diagnostics, place,
            "the %s is more than %zu steps deep, in rule %s; --max-steps raises the limit", work,
            depth_limit(engine), name);
        break;
    case STOP_MEMORY:
        diagnostics_error(
            diagnostics, place,
            "the %s needs more than %zu bytes of memory, in rule %s; --max-memory raises the limit",
            work, limits->memory, name);
        break;
    case STOP_NUMBER_SIZE:
        diagnostics_error(diagnostics, place,
                          "a value takes more than %zu bytes to write, in rule %s; --max-type-size "
                          "raises the limit",
                          limits->type_size, name);
        return;
    case STOP_NO_OUTPUT:
        diagnostics_error(
            diagnostics, rule ? rule->conclusion_place : place,
            "the premises of rule %s hold, but do not fix all that its conclusion outputs", name);
        return;
    case STOP_INTERRUPTED:
    case STOP_NONE:
        diagnostics_error(diagnostics, place, "the %s was interrupted", work);
        return;
    }
    diagnostics_help(diagnostics, evaluates ? "the program may never end"
                                            : "the rules may loop: a premise should be about "
                                              "something smaller than its conclusion");
}
