#include "derive/search/rebuild.h"

#include "derive/condition.h"
#include "derive/loop.h"
#include "logic/match.h"

typedef struct {
    Derivation *goal;
    Showing showing;
    size_t next;  /* move */
    Step **steps; /* by the order of their moves */
} RebuildFrame;

typedef struct {
    Engine *engine;
    ExplainGoal explain;
    void *context;
    VECTOR(RebuildFrame) frames;
    VECTOR(const Derivation *) concluded;
} Builder;

static Derivation *open_goal(Builder *builder, const Judgment *judgment, Showing showing) {
    static const Rule *const no_rules[] = {NULL};
    Engine *engine = builder->engine;
    Derivation *goal = ARENA_NEW(&engine->scratch, Derivation);
    *goal = (Derivation){.judgment = judgment,
                         .statement = showing.goal,
                         .parent = builder->frames.count ? VECTOR_LAST(builder->frames).goal : NULL,
                         .untried = no_rules};
    RebuildFrame frame = {.goal = goal, .showing = showing};
    if (showing.plan) {
        const Rule *rule = showing.plan->rule;
        goal->attempt = goal->latest =
            arena_zeroed(&engine->scratch, sizeof(Attempt) + rule->scope.count * sizeof(Slot));
        goal->attempt->rule = rule;
        Bindings bindings = engine_bindings(engine, goal->attempt);
        if (move_begin(&engine->store, rule, showing.goal, showing.plan->guess, &bindings) !=
            FAULT_NONE)
            engine->stop = STOP_UNDECIDED;
        frame.steps = ARENA_ARRAY(&engine->scratch, Step *, showing.plan->count);
    }
    VECTOR_PUSH(builder->frames, frame);
    return goal;
}

/* Puts the steps in written order, and leaves out those that follow a failing one. */
static void link_steps(Engine *engine, const RebuildFrame *frame) {
    const Plan *plan = frame->showing.plan;
    Attempt *attempt = frame->goal->attempt;
    size_t count = frame->showing.holds ? plan->count : plan->moves[plan->count - 1].order + 1;
    Step **ordered = ARENA_ARRAY(&engine->scratch, Step *, count);
    for (size_t i = 0; i < plan->count; i++)
        if (plan->moves[i].order < count)
            ordered[plan->moves[i].order] = frame->steps[i];
    for (size_t i = 0; i < count; i++) {
        if (!ordered[i])
            continue;
        *(attempt->last_step ? &attempt->last_step->next : &attempt->steps) = ordered[i];
        attempt->last_step = ordered[i];
    }
}

static void close_goal(Builder *builder) {
    Engine *engine = builder->engine;
    RebuildFrame frame = VECTOR_POP(builder->frames);
    Derivation *goal = frame.goal;
    if (goal->attempt)
        link_steps(engine, &frame);
    goal->holds = frame.showing.holds;
    for (size_t i = 0; !goal->holds && i < goal->statement->count; i++)
        if (judgment_is_output(goal->judgment, i))
            goal->statement->args[i] = NULL;
    if (!goal->holds || !goal->attempt)
        return;
    VECTOR_PUSH(builder->concluded, goal);
    Bindings bindings = engine_bindings(engine, goal->attempt);
    if (move_conclude(&engine->store, goal->attempt->rule, &bindings, goal->statement->args) !=
        FAULT_NONE)
        engine->stop = STOP_UNDECIDED;
}

static Fault decide(Engine *engine, Derivation *goal, const Move *move, Step *step) {
    const Premise *premise = step->premise;
    Bindings bindings = engine_bindings(engine, goal->attempt);
    size_t way = move->way;
    Fault fault = move_decide(engine, premise, &bindings, &way, &step->derivation);
    if (step->derivation)
        step->derivation->parent = goal;
    step->statement = step->derivation && !premise->negated
                          ? step->derivation->statement
                          : premise_sketch(engine, goal->attempt, premise);
    if (step->derivation && premise->judgment->role == JUDGMENT_ASSUMED)
        ARENA_PUSH(&engine->scratch, engine->assumptions, step->statement);
    return fault;
}

static Fault compare(Engine *engine, const Attempt *attempt, const Step *step) {
    const Premise *premise = step->premise;
    Bindings bindings = engine_bindings(engine, attempt);
    if (step->derivation->holds)
        return match_outputs(&engine->store, premise->pattern, step->statement->args,
                             premise->outputs, &bindings);
    if (!premise_is_subtree(premise))
        return FAULT_CONDITION;
    return step->derivation->attempt ? FAULT_INSIDE : FAULT_NO_RULE;
}

/* A premise that is searched for takes two turns: one to pose it, and one to compare it. */
static void make_move(Builder *builder) {
    Engine *engine = builder->engine;
    RebuildFrame *frame = &VECTOR_LAST(builder->frames);
    Attempt *attempt = frame->goal->attempt;
    const Move *move = &frame->showing.plan->moves[frame->next];
    const Premise *premise = move->at.premise;
    bool fails = !frame->showing.holds && frame->next + 1 == frame->showing.plan->count;
    attempt->cursor = move->at;
    cursor_bind(move->at, attempt->slots);
    Step *step = frame->steps[frame->next];
    if (!step) {
        step = frame->steps[frame->next] = ARENA_NEW(&engine->scratch, Step);
        *step = (Step){.premise = premise, .index = move->at.index};
    }
    if (premise_is_searched(premise) && !step->derivation) {
        Bindings bindings = engine_bindings(engine, attempt);
        Showing showing = {move->plan, true, move_pose(&engine->store, premise, &bindings)};
        if (!showing.goal) {
            engine->stop = STOP_UNDECIDED;
            return;
        }
        if (fails)
            showing = builder->explain(builder->context, premise->judgment, showing.goal);
        step->statement = showing.goal;
        step->derivation = open_goal(builder, premise->judgment, showing);
        return;
    }
    Fault fault = premise_is_searched(premise) ? compare(engine, attempt, step)
                                               : decide(engine, frame->goal, move, step);
    frame->next++;
    if (fails) {
        attempt->fault = fault == FAULT_NONE ? FAULT_CONDITION : fault;
        step->state = fault == FAULT_INSIDE ? STEP_INSIDE : STEP_FAILS;
    } else if (fault != FAULT_NONE && engine->stop == STOP_NONE) {
        engine->stop = STOP_UNDECIDED;
    }
}

/* A constant of the sort, or else a name that the derivation does not use, or NULL. */
static Term *any_term(const Builder *builder, const Sort *sort, Map *taken) {
    Store *store = &builder->engine->store;
    const Grammar *grammar = &store->language->grammar;
    for (size_t i = 0; i < grammar->forms.count; i++) {
        Term *constant = grammar->forms.items[i]->constant;
        if (constant && !constant->form->removed && sort_includes(sort, constant->sort))
            return constant;
    }
    for (size_t i = taken->count ? 0 : builder->concluded.count; i > 0; i--)
        names_take(taken, builder->concluded.items[i - 1]->statement);
    Rewriter rewriter = store_rewriter(store);
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Sort *names = grammar->sorts.items[i];
        if (names->token && !names->built_in && sort_includes(sort, i))
            return name_fresh(&rewriter, names, taken);
    }
    return NULL;
}

/* An unknown can be written only in a sort of results. Any term will do for the others, such as the
 * witness that a proof never looks at. */
static void fill_in_open_terms(const Builder *builder) {
    Store *store = &builder->engine->store;
    Map taken = {0};
    for (size_t i = 0; i < builder->concluded.count; i++) {
        const Attempt *attempt = builder->concluded.items[i]->attempt;
        for (size_t slot = 0; slot < attempt->rule->scope.count; slot++) {
            bool is_term = attempt->rule->scope.items[slot].kind == SLOT_TERM;
            Term *open = is_term && attempt->slots[slot].term
                             ? term_meaning(attempt->slots[slot].term)
                             : NULL;
            if (!open || open->kind != TERM_UNKNOWN)
                continue;
            const Sort *sort = store->language->grammar.sorts.items[open->sort];
            Term *filler =
                sort->is_result || sort->binding ? NULL : any_term(builder, sort, &taken);
            if (filler)
                store_solve(store, open, filler);
        }
    }
    map_free(&taken);
}

Derivation *rebuild_derivation(Engine *engine, const Judgment *judgment, Showing root,
                               ExplainGoal explain, void *context) {
    Builder builder = {.engine = engine, .explain = explain, .context = context};
    Derivation *derivation = open_goal(&builder, judgment, root);
    while (builder.frames.count && engine->stop == STOP_NONE) {
        const RebuildFrame *frame = &VECTOR_LAST(builder.frames);
        if (frame->showing.plan && frame->next < frame->showing.plan->count)
            make_move(&builder);
        else
            close_goal(&builder);
        if (++engine->store.work >= engine->next_check && engine->stop == STOP_NONE)
            stop_check(engine);
    }
    if (engine->stop == STOP_NONE && derivation->holds)
        fill_in_open_terms(&builder);
    VECTOR_FREE(builder.concluded);
    VECTOR_FREE(builder.frames);
    return engine->stop == STOP_NONE ? derivation : NULL;
}
