#include "verify/passes/passes.h"

#include "logic/match.h"

/* A step that filling adds, at the place of one that was written. */
static WrittenStep *new_step(Meter *meter, const WrittenStep *at, const Term *statement) {
    Store *store = &meter->engine->store;
    WrittenStep *step = ARENA_NEW(&meter->outline->arena, WrittenStep);
    *step = (WrittenStep){.kind = WRITTEN_JUDGMENT,
                          .place = at->place,
                          .statement_place = at->statement_place,
                          .rule_place = at->rule_place,
                          .statement = term_node(&store->heap, statement->form, statement->args),
                          .judgment = language_judgment(store->language, statement->form)};
    return step;
}

/* Puts the steps of what the engine derived under `step`, which stands for its root. */
static void add_derived_steps(Meter *meter, WrittenStep *step, const Derivation *derivation) {
    typedef struct {
        WrittenStep *step;
        const Derivation *derivation;
    } DerivedStep;
    VECTOR(DerivedStep) pending = {0};
    VECTOR_PUSH(pending, (DerivedStep){step, derivation});
    while (pending.count) {
        DerivedStep next = VECTOR_POP(pending);
        const Attempt *attempt = next.derivation->attempt;
        next.step->rule = attempt ? attempt->rule : NULL;
        next.step->is_filled = attempt != NULL;
        for (const Step *use = attempt ? attempt->steps : NULL; use; use = use->next) {
            if (!premise_is_subtree(use->premise) || !meter_charge(meter, 1))
                continue;
            WrittenStep *premise = new_step(meter, step, use->derivation->statement);
            written_add_premise(next.step, premise);
            VECTOR_PUSH(pending, (DerivedStep){premise, use->derivation});
        }
    }
    VECTOR_FREE(pending);
}

static bool is_whole(const Term *statement) {
    for (size_t i = 0; i < statement->count; i++)
        if (!statement->args[i])
            return false;
    return true;
}

void fill_gaps(WrittenStep *step, const Trial *trial) {
    Meter *meter = trial->meter;
    WrittenStep *line = step->first_premise;
    step->first_premise = step->last_premise = NULL;
    size_t gaps = trial->gaps;
    size_t next = 0;
    for (WrittenStep *after; line; line = after) {
        after = line->next_premise;
        line->next_premise = NULL;
        bool stays = line->kind != WRITTEN_GAP || line->is_citation;
        size_t end = stays ? next : --gaps ? next + 1 : trial->lacks.count;
        for (; next < end && next < trial->lacks.count; next++) {
            const Lack *lack = &trial->lacks.items[next];
            const Term *statement =
                lack->derivation ? lack->derivation->statement : lack->statement;
            stays |= !is_whole(statement);
            if (is_whole(statement))
                written_add_premise(step, new_step(meter, line, statement));
            if (lack->derivation)
                add_derived_steps(meter, step->last_premise, lack->derivation);
        }
        if (stays || trial->is_uncounted)
            written_add_premise(step, line);
    }
}

bool fill_leaf(Meter *meter, WrittenStep *step) {
    Store *store = &meter->engine->store;
    Term *args[MAX_JUDGMENT_ARITY];
    for (size_t i = 0; i < step->statement->count; i++) {
        args[i] = step->statement->args[i];
        if (judgment_is_output(step->judgment, i) && !term_is_closed(args[i]))
            args[i] = NULL;
        else if (term_resolve(args[i])->kind == TERM_UNKNOWN)
            return false;
    }
    EngineMark mark = engine_mark(meter->engine);
    if (step->implicit)
        store_provide(store, step->implicit);
    const Derivation *derived = meter_try(meter, step->judgment, args);
    bool fits = derived && unify(store, derived->statement, step->statement) == FAULT_NONE;
    if (fits)
        add_derived_steps(meter, step, derived);
    else
        store_undo(store, mark.trail);
    arena_release(&meter->engine->scratch, mark.scratch);
    return fits;
}
