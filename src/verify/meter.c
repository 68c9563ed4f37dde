#include "verify/meter.h"

#include "derive/search/search.h"

enum { MOST_STEPS_TRIED = 3000000 };

Meter meter_start(Engine *engine, Outline *outline, Place text, Diagnostics *diagnostics) {
    engine->options = (DeriveOptions){0};
    engine->stop = STOP_NONE;
    engine->charged = engine->store.work;
    return (Meter){.engine = engine,
                   .outline = outline,
                   .diagnostics = diagnostics,
                   .place = place_of(text.source, text.span.start, text.span.start),
                   .heap_floor = arena_mark(&engine->store.heap)};
}

static bool stop_at(Meter *meter, Limit limit) {
    const Limits *limits = &meter->engine->limits;
    if (limit == LIMIT_STEPS)
        diagnostics_error(meter->diagnostics, meter->place,
                          "checking this derivation takes more than %zu steps", limits->steps);
    else if (limit == LIMIT_TYPE_SIZE)
        diagnostics_error(meter->diagnostics, meter->place,
                          "a value here takes more than %zu bytes to write", limits->type_size);
    else
        diagnostics_error(meter->diagnostics, meter->place,
                          "checking this derivation needs more than %zu bytes of memory",
                          limits->memory);
    diagnostics_limit(meter->diagnostics, limit);
    meter->stopped = true;
    return false;
}

bool meter_charge(Meter *meter, size_t steps) {
    Engine *engine = meter->engine;
    if (meter->stopped)
        return false;
    engine->store.work += steps;
    size_t uncharged = engine->store.work - engine->charged;
    engine->charged = engine->store.work;
    if (engine->store.work > engine->limits.steps)
        return stop_at(meter, LIMIT_STEPS);
    if (arena_mark(&engine->store.heap) - meter->heap_floor + arena_mark(&engine->scratch) +
            arena_mark(&meter->outline->arena) >
        engine->limits.memory)
        return stop_at(meter, LIMIT_MEMORY);
    if (!budget_charge(engine->limits.budget, uncharged))
        return stop_at(meter, engine->limits.budget->met);
    if (engine->stop == STOP_NONE)
        return true;
    if (engine->stop == STOP_NUMBER_SIZE)
        return stop_at(meter, LIMIT_TYPE_SIZE);
    return stop_at(meter, engine->stop == STOP_MEMORY ? LIMIT_MEMORY : LIMIT_STEPS);
}

const Derivation *meter_derive(Meter *meter, const Judgment *judgment, Term *const *args) {
    if (!meter_charge(meter, 0))
        return NULL;
    const Derivation *derived = engine_derive(meter->engine, judgment, args, &(DeriveOptions){0});
    if (!derived) {
        engine_report_stop(meter->engine, meter->place, meter->diagnostics);
        meter->stopped = true;
    }
    return derived;
}

const Derivation *meter_try(Meter *meter, const Judgment *judgment, Term *const *args) {
    Engine *engine = meter->engine;
    if (!meter_charge(meter, 0))
        return NULL;
    size_t limit = engine->limits.steps;
    if (limit - engine->store.work > MOST_STEPS_TRIED)
        engine->limits.steps = engine->store.work + MOST_STEPS_TRIED;
    const Derivation *derived = (judgment->searched ? search_derive : engine_derive)(
        engine, judgment, args, &(DeriveOptions){.keep_tree = true});
    engine->limits.steps = limit;
    engine->stop = STOP_NONE;
    return derived && derived->holds ? derived : NULL;
}
