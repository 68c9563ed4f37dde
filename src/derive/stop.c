#include "derive/loop.h"

/* An unfinished step holds memory, so only a share of the steps may be unfinished at once. */
enum { STEPS_BETWEEN_CHECKS = 1024, STEPS_PER_LEVEL = 50, LEAST_DEPTH_LIMIT = 1000000 };

static size_t depth_limit(const Engine *engine) {
    size_t share = engine->limits.steps / STEPS_PER_LEVEL;
    return share > LEAST_DEPTH_LIMIT ? share : LEAST_DEPTH_LIMIT;
}

bool stop_charge(Engine *engine) {
    size_t work = engine->store.work;
    size_t steps = work > engine->charged ? work - engine->charged : 0;
    engine->charged = work;
    return budget_charge(engine->limits.budget, steps);
}

void stop_check(Engine *engine) {
    const Store *store = &engine->store;
    size_t memory = arena_mark(&engine->scratch) + (arena_mark(&store->heap) - engine->heap_floor) +
                    store_mark(store) * sizeof(TrailEntry) + engine->options.memory_held;
    if (store->work > engine->limits.steps)
        engine->stop = STOP_STEPS;
    else if (!stop_charge(engine))
        engine->stop = engine->limits.budget->met == LIMIT_MEMORY ? STOP_MEMORY : STOP_STEPS;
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

static void report_doubt(Doubt doubt, Diagnostics *diagnostics) {
    if (doubt.premise && !doubt.premise->implied)
        diagnostics_help(diagnostics, "too little was known to try premise %zu of rule %s, `%s`",
                         doubt.premise->number, doubt.rule->name, doubt.premise->text);
    else if (doubt.rule)
        diagnostics_help(diagnostics, "too little was known to try rule %s", doubt.rule->name);
}

static void report_search(const Engine *engine, Place place, Diagnostics *diagnostics) {
    if (engine->stop == STOP_UNDECIDED) {
        diagnostics_error(diagnostics, place, "no derivation was found, but there may be one");
        report_doubt(engine->search.doubt, diagnostics);
    } else {
        bool steps = engine->stop != STOP_MEMORY;
        diagnostics_error(
            diagnostics, place, "no derivation was found within %zu %s, but there may be one",
            steps ? engine->limits.steps : engine->limits.memory, steps ? "steps" : "bytes");
        diagnostics_limit(diagnostics, steps ? LIMIT_STEPS : LIMIT_MEMORY);
    }
    if (engine->search.height > 1)
        diagnostics_help(diagnostics, "none is at most %zu rules high", engine->search.height);
    diagnostics_help(diagnostics, "a derivation that you write out can still be verified");
}

static void report_loop(const Engine *engine, Place place, Diagnostics *diagnostics) {
    const Limits *limits = &engine->limits;
    const Rule *rule =
        engine->stop == STOP_NO_OUTPUT ? engine->stopped_at->latest->rule : busiest_rule(engine);
    const char *name = rule ? rule->name : "(none yet)";
    const Judgment *judgment = engine->stopped_at->judgment;
    bool evaluates = judgment->stage == STAGE_EVALUATION || judgment->role == JUDGMENT_STEP;
    const char *work = evaluates ? "evaluation" : "derivation";
    switch (engine->stop) {
    case STOP_STEPS:
        diagnostics_error(diagnostics, place, "the %s takes more than %zu steps, in rule %s", work,
                          limits->steps, name);
        break;
    case STOP_DEPTH:
        diagnostics_error(diagnostics, place, "the %s is more than %zu steps deep, in rule %s",
                          work, depth_limit(engine), name);
        break;
    case STOP_MEMORY:
        diagnostics_error(diagnostics, place,
                          "the %s needs more than %zu bytes of memory, in rule %s", work,
                          limits->memory, name);
        break;
    case STOP_NUMBER_SIZE:
        diagnostics_error(diagnostics, place,
                          "a value takes more than %zu bytes to write, in rule %s",
                          limits->type_size, name);
        diagnostics_limit(diagnostics, LIMIT_TYPE_SIZE);
        return;
    case STOP_NO_OUTPUT:
        diagnostics_error(
            diagnostics, rule ? rule->conclusion_place : place,
            "the premises of rule %s hold, but do not fix all that its conclusion outputs", name);
        return;
    default:
        diagnostics_error(diagnostics, place, "the %s was interrupted", work);
        return;
    }
    diagnostics_limit(diagnostics, engine->stop == STOP_MEMORY ? LIMIT_MEMORY : LIMIT_STEPS);
    diagnostics_help(diagnostics, evaluates ? "the program may never end"
                                            : "the rules may loop: a premise should be about "
                                              "something smaller than its conclusion");
}

void engine_report_stop(const Engine *engine, Place place, Diagnostics *diagnostics) {
    if (!engine->search.made)
        report_loop(engine, place, diagnostics);
    else if (engine->stop == STOP_INTERRUPTED)
        diagnostics_error(diagnostics, place, "the search was interrupted");
    else
        report_search(engine, place, diagnostics);
}
