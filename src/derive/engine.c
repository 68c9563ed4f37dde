/* The goals that are being worked on form a stack through their `parent`, so depth costs no C
 * stack. Each function below takes one turn on the goal in hand and says which turn comes next. */
#include "derive/engine.h"

#include "derive/condition.h"
#include "derive/loop.h"
#include "derive/routine.h"
#include "derive/search/search.h"
#include "logic/match.h"

typedef enum { CHOOSE_RULE, TAKE_PREMISE, COMPARE_PREMISE, CONCLUDE, LEAVE_GOAL, HALT } Next;

/* Less garbage than this is not worth collecting when a goal is done. */
enum { WORTH_COLLECTING = 512 };

static inline void tell(Engine *engine, EventKind kind, const Derivation *goal,
                        const Attempt *attempt, const Step *step) {
    if (engine->options.observer)
        engine->options.observer(engine->options.context, &(Event){kind, goal, attempt, step},
                                 &engine->store);
}

static inline Term *new_statement(Engine *engine, const Form *form) {
    Term *statement = term_new(&engine->scratch, TERM_NODE, form->sort->id, form->arity);
    statement->form = form;
    statement->flags = TERM_INHERITED;
    return statement;
}

static inline Derivation *pose(Engine *engine, const Judgment *judgment, Term *statement,
                               const Rule *const *rules, Derivation *parent) {
    Derivation *goal = arena_take(&engine->scratch, sizeof *goal);
    /* With a field left out, gcc first clears them all, by an instruction that is slow to start. */
    *goal = (Derivation){
        .judgment = judgment,
        .statement = statement,
        .holds = false,
        .attempt = NULL,
        .latest = NULL,
        .parent = parent,
        .untried = rules,
        .trail_mark = store_mark(&engine->store),
        .trail_end = 0,
        .heap_mark = arena_mark(&engine->store.heap),
        .scratch_mark = arena_mark(&engine->scratch),
    };
    engine->depth++;
    return goal;
}

static inline Step *add_step(Engine *engine, Attempt *attempt, StepState state) {
    Step *step = arena_take(&engine->scratch, sizeof *step);
    *step =
        (Step){.premise = attempt->cursor.premise, .index = attempt->cursor.index, .state = state};
    *(attempt->last_step ? &attempt->last_step->next : &attempt->steps) = step;
    attempt->last_step = step;
    return step;
}

static inline void note_choice(Engine *engine, const Derivation *goal, size_t mark) {
    if (store_mark(&engine->store) > mark && *goal->untried)
        choice_note(engine, goal, mark);
}

/* The newest pick that has another way left, or NULL. */
static inline const Pick *open_pick(const Attempt *attempt) {
    const Pick *pick = attempt->picks;
    while (pick && pick->next_way == NO_WAY)
        pick = pick->earlier;
    return pick;
}

/* Adds a pick for the premise in hand: the way of the attempt before, or the next, or the first. */
static Pick *add_pick(Engine *engine, Attempt *attempt) {
    Pick *pick = ARENA_NEW(&engine->scratch, Pick);
    *pick = (Pick){attempt->cursor, 0, NO_WAY, attempt->picks};
    for (const Pick *old = attempt->resumed; old; old = old->earlier)
        if (old->at.premise == pick->at.premise && old->at.index == pick->at.index)
            pick->way = old == attempt->resumed ? old->next_way : old->way;
    attempt->picks = pick;
    return pick;
}

static bool pick_index(Engine *engine, Attempt *attempt) {
    Pick *pick = add_pick(engine, attempt);
    if (cursor_choose(&attempt->cursor, attempt->slots, pick->way + 1))
        pick->next_way = pick->way + 1;
    return cursor_choose(&attempt->cursor, attempt->slots, pick->way);
}

static Next give_up(Engine *engine, Derivation *goal) {
    goal->trail_end = store_mark(&engine->store);
    tell(engine, EVENT_FAILS, goal, goal->attempt, NULL);
    return LEAVE_GOAL;
}

static inline Next choose_rule(Engine *engine, Derivation *goal) {
    Store *store = &engine->store;
    for (const Rule *rule; (rule = *goal->untried);) {
        goal->untried++;
        store->work++;
        size_t mark = arena_mark(&engine->scratch);
        Attempt *attempt =
            arena_zeroed(&engine->scratch, sizeof *attempt + rule->scope.count * sizeof(Slot));
        Bindings bindings = engine_bindings(engine, attempt);
        if (!match_candidate(store, rule, goal->statement->args, &bindings)) {
            arena_release(&engine->scratch, mark);
            continue;
        }
        attempt->rule = rule;
        attempt->earlier = goal->latest;
        if (goal->latest)
            attempt->resumed = open_pick(goal->latest);
        goal->latest = attempt;
        note_choice(engine, goal, goal->trail_mark);
        if (rule->premise_count)
            cursor_start(&attempt->cursor, rule, attempt->slots);
        tell(engine, EVENT_RULE, goal, attempt, NULL);
        return attempt->cursor.premise ? TAKE_PREMISE : CONCLUDE;
    }
    /* The failure is shown as it stood in the attempt that got furthest. */
    if (goal->attempt)
        store_redo(store, goal->attempt->trail, goal->attempt->trail_count);
    return give_up(engine, goal);
}

static Next reject(Engine *engine, Derivation *goal, Fault fault) {
    Attempt *attempt = goal->latest;
    attempt->fault = fault;
    tell(engine, EVENT_REJECTED, goal, attempt, attempt->last_step);
    bool applies = fault == FAULT_UNDETERMINED || !premise_is_matching(attempt->cursor.premise);
    if (engine->declared ||
        (applies && (!goal->attempt || attempt->progress > goal->attempt->progress)))
        goal->attempt = attempt;
    if (open_pick(attempt))
        goal->untried--;
    if (engine->declared || (goal->attempt == attempt && !*goal->untried))
        return give_up(engine, goal);
    attempt_set_aside(engine, goal);
    return CHOOSE_RULE;
}

__attribute__((always_inline)) static inline Next accept(Engine *engine, const Derivation *goal) {
    Attempt *attempt = goal->latest;
    attempt->progress = (attempt->progress | 1U) + 1;
    tell(engine, EVENT_PREMISE, goal, attempt, attempt->last_step);
    cursor_advance(&attempt->cursor, attempt->rule, attempt->slots);
    return attempt->cursor.premise ? TAKE_PREMISE : CONCLUDE;
}

static Next reject_premise(Engine *engine, Derivation *goal, Fault fault) {
    Step *step = add_step(engine, goal->latest, STEP_FAILS);
    if (engine->options.keep_tree)
        step->statement = premise_sketch(engine, goal->latest, step->premise);
    return reject(engine, goal, fault);
}

static inline Next check_condition(Engine *engine, Derivation *goal) {
    Attempt *attempt = goal->latest;
    const Premise *premise = attempt->cursor.premise;
    Bindings bindings = engine_bindings(engine, attempt);
    size_t mark = store_mark(&engine->store);
    Term *args[MAX_JUDGMENT_ARITY];
    Pick *pick = premise_is(premise, CONDITION_CHOOSES) ? add_pick(engine, attempt) : NULL;
    size_t way = pick ? pick->way : 0;
    Fault fault = condition_choose(engine, premise, &bindings, args, &way);
    if (pick && fault == FAULT_NONE)
        pick->next_way = way;
    if (engine->stop != STOP_NONE)
        return HALT;
    if (fault != FAULT_NONE)
        return reject_premise(engine, goal, fault);
    note_choice(engine, goal, mark);
    if (engine->options.keep_tree)
        add_step(engine, attempt, STEP_HOLDS)->statement = premise_sketch(engine, attempt, premise);
    return accept(engine, goal);
}

static inline bool build_outputs(const Rule *rule, const Bindings *bindings, Term **args) {
    for (unsigned rest = rule->judgment->outputs; rest; rest &= rest - 1) {
        int output = __builtin_ctz(rest);
        args[output] = pattern_build(rule->conclusion->children[output], bindings);
        if (!args[output])
            return false;
    }
    return true;
}

static inline bool leaf_holds(Engine *engine, const Rule *rule, Term **args) {
    Slot slots[MAX_LEAF_SLOTS] = {0};
    Bindings bindings = {slots, &engine->scratch, &engine->store.heap};
    engine->store.work++;
    if (!match_candidate(&engine->store, rule, args, &bindings))
        return false;
    Term *parts[MAX_JUDGMENT_ARITY];
    for (size_t i = 0; i < rule->premise_count; i++)
        if (condition_check(engine, &rule->premises[i], &bindings, parts) != FAULT_NONE)
            return false;
    return build_outputs(rule, &bindings, args);
}

/* Most goals are leaves, and one that holds needs no record unless the tree is kept. False leaves
 * no trace, and the goal is then posed like any other. */
static inline bool take_leaf(Engine *engine, const Derivation *goal, const Rule *const *rules,
                             Term **args, const Bindings *bindings) {
    Store *store = &engine->store;
    const Premise *premise = goal->latest->cursor.premise;
    size_t mark = store_mark(store);
    size_t work = store->work;
    while (*rules && (*rules)->is_leaf && !leaf_holds(engine, *rules, args) &&
           store_mark(store) == mark)
        rules++;
    if (*rules && (*rules)->is_leaf && store_mark(store) == mark && engine->stop == STOP_NONE &&
        match_outputs(store, premise->pattern, args, premise->outputs, bindings) == FAULT_NONE) {
        note_choice(engine, goal, mark);
        return true;
    }
    store_undo(store, mark);
    store->work = work;
    engine->stop = STOP_NONE;
    for (unsigned rest = premise->outputs; rest; rest &= rest - 1)
        args[__builtin_ctz(rest)] = NULL;
    return false;
}

/* Checks a side condition, or poses a judgment, which then becomes the goal in hand. */
static inline Next take_premise(Engine *engine, Derivation **in_hand) {
    Derivation *goal = *in_hand;
    Attempt *attempt = goal->latest;
    const Premise *premise = attempt->cursor.premise;
    if (premise_opens_choice(premise) && !pick_index(engine, attempt))
        return reject_premise(engine, goal, FAULT_CONDITION);
    if (!premise->judgment)
        return check_condition(engine, goal);
    Bindings bindings = engine_bindings(engine, attempt);
    Term *args[MAX_JUDGMENT_ARITY];
    if (!premise_build_inputs(premise, &bindings, args))
        return reject_premise(engine, goal, FAULT_UNDETERMINED);
    const Rule *const *rules =
        judgment_candidates(premise->judgment, args[premise->judgment->subject]);
    if (*rules && (*rules)->is_leaf && !engine->options.keep_tree && !premise->negated &&
        take_leaf(engine, goal, rules, args, &bindings))
        return accept(engine, goal);
    Term *statement = new_statement(engine, premise->judgment->form);
    for (size_t i = 0; i < premise->pattern->count; i++)
        statement->args[i] = args[i];
    Step *step = add_step(engine, attempt, STEP_PENDING);
    step->derivation = attempt->earlier
                           ? reuse_derivation(engine, goal, premise->judgment, statement->args)
                           : NULL;
    if (step->derivation) {
        step->statement = step->derivation->statement;
        tell(engine, EVENT_REUSED, goal, attempt, step);
        return COMPARE_PREMISE;
    }
    step->statement = statement;
    *in_hand = step->derivation = pose(engine, premise->judgment, statement, rules, goal);
    tell(engine, EVENT_GOAL, *in_hand, NULL, step);
    return CHOOSE_RULE;
}

static Fault compare_negated(Engine *engine, const Attempt *attempt, Step *step) {
    const Derivation *derived = step->derivation;
    Bindings bindings = engine_bindings(engine, attempt);
    bool holds = derived->holds &&
                 match_possible(&engine->store, step->premise->pattern, derived->statement->args,
                                step->premise->outputs, &bindings);
    store_undo(&engine->store, derived->trail_mark);
    if (holds || engine->options.keep_tree)
        step->statement = premise_sketch(engine, attempt, step->premise);
    return holds ? FAULT_CONDITION : FAULT_NONE;
}

/* What a side condition tried is no part of the tree, so its failure is the asking rule's. */
static Fault underived(const Engine *engine, const Step *step) {
    if (premise_is_subtree(step->premise))
        return step->derivation->attempt ? FAULT_INSIDE : FAULT_NO_RULE;
    return engine->declared ? FAULT_INSIDE : FAULT_CONDITION;
}

static inline Next compare_premise(Engine *engine, Derivation *goal) {
    Attempt *attempt = goal->latest;
    Step *step = attempt->last_step;
    const Premise *premise = step->premise;
    Fault fault = FAULT_NONE;
    if (premise->negated && !engine->declared) {
        fault = compare_negated(engine, attempt, step);
    } else if (!step->derivation->holds) {
        fault = underived(engine, step);
    } else {
        tell(engine, EVENT_COMPARE, goal, attempt, step);
        Bindings bindings = engine_bindings(engine, attempt);
        size_t mark = store_mark(&engine->store);
        attempt->progress++;
        fault = match_outputs(&engine->store, premise->pattern, step->statement->args,
                              premise->outputs, &bindings);
        note_choice(engine, goal, mark);
    }
    if (fault == FAULT_NONE) {
        step->state = STEP_HOLDS;
        return accept(engine, goal);
    }
    step->state = fault == FAULT_INSIDE && premise_is_subtree(premise) ? STEP_INSIDE : STEP_FAILS;
    return reject(engine, goal, fault);
}

/* A goal that solved nothing and gives back one small number or constant leaves only garbage. */
static void collect_garbage(Engine *engine, const Derivation *goal) {
    const Judgment *judgment = goal->judgment;
    Arena *heap = &engine->store.heap;
    if (judgment->stage == STAGE_TYPING || goal->trail_end != goal->trail_mark ||
        judgment->result == NO_ARGUMENT || judgment->outputs != 1U << (unsigned)judgment->result)
        return;
    Term **result = &goal->statement->args[judgment->result];
    Term kept = **result;
    bool small = kept.kind == TERM_NUMBER && !(kept.flags & TERM_BIG);
    if (!small && !(kept.kind == TERM_NODE && kept.form->constant))
        return;
    arena_release(heap, goal->heap_mark);
    *result = small ? arena_copy(heap, &kept, sizeof kept) : kept.form->constant;
}

static inline Next conclude(Engine *engine, Derivation *goal) {
    Attempt *attempt = goal->latest;
    if (attempt->rule->error) {
        engine->declared = true;
        attempt->fault = FAULT_DECLARED;
        goal->attempt = attempt;
        return give_up(engine, goal);
    }
    Bindings bindings = engine_bindings(engine, attempt);
    if (!build_outputs(attempt->rule, &bindings, goal->statement->args)) {
        engine->stop = STOP_NO_OUTPUT;
        return HALT;
    }
    goal->holds = true;
    goal->attempt = attempt;
    goal->trail_end = store_mark(&engine->store);
    if (engine->options.keep_tree) {
        tell(engine, EVENT_HOLDS, goal, attempt, NULL);
        return LEAVE_GOAL;
    }
    goal->attempt = goal->latest = NULL;
    arena_release(&engine->scratch, goal->scratch_mark);
    if (arena_mark(&engine->store.heap) - goal->heap_mark > WORTH_COLLECTING)
        collect_garbage(engine, goal);
    return LEAVE_GOAL;
}

static inline Next within_limits(Engine *engine, Next next) {
    if (engine->store.work < engine->next_check)
        return next;
    stop_check(engine);
    return engine->stop == STOP_NONE ? next : HALT;
}

static Derivation *run(Engine *engine, Derivation *goal) {
    for (Next next = engine->stop == STOP_NONE ? CHOOSE_RULE : HALT;;) {
        if (next == CHOOSE_RULE)
            next = within_limits(engine, choose_rule(engine, goal));
        while (next == TAKE_PREMISE)
            next = take_premise(engine, &goal);
        if (next == CONCLUDE)
            next = conclude(engine, goal);
        if (next == LEAVE_GOAL) {
            if (!goal->parent)
                return goal;
            goal = goal->parent;
            engine->depth--;
            next = within_limits(engine, COMPARE_PREMISE);
        }
        if (next == COMPARE_PREMISE)
            next = compare_premise(engine, goal);
        if (next == HALT) {
            engine->stopped_at = goal;
            return NULL;
        }
    }
}

void engine_begin(Engine *engine, const DeriveOptions *options) {
    engine->options = *options;
    engine->options.keep_tree |= options->observer != NULL;
    engine->depth = engine->next_check = 0;
    engine->charged = engine->store.work;
    engine->heap_floor = arena_mark(&engine->store.heap);
    engine->stop = STOP_NONE;
    engine->search = (SearchRecord){0};
    engine->assumptions = (Statements){0};
    if (engine->choices.count)
        map_free(&engine->choices);
}

Derivation *engine_call(Engine *engine, const Judgment *judgment, Term *const *args) {
    engine->depth = 0;
    engine->declared = false;
    Term *statement = new_statement(engine, judgment->form);
    for (size_t i = 0; i < statement->count; i++)
        statement->args[i] = judgment_is_output(judgment, i) ? NULL : args[i];
    Derivation *root = pose(engine, judgment, statement,
                            judgment_candidates(judgment, args[judgment->subject]), NULL);
    tell(engine, EVENT_GOAL, root, NULL, NULL);
    root = run(engine, root);
    if (engine->limits.budget)
        stop_charge(engine);
    return root;
}

Derivation *engine_derive(Engine *engine, const Judgment *judgment, Term *const *args,
                          const DeriveOptions *options) {
    if (!judgment->searched) {
        engine_begin(engine, options);
        return engine_call(engine, judgment, args);
    }
    Term *inputs[MAX_JUDGMENT_ARITY];
    for (size_t i = 0; i < judgment->form->arity; i++)
        inputs[i] = judgment_is_output(judgment, i) ? NULL : args[i];
    return search_derive(engine, judgment, inputs, options);
}

Derivation *engine_derive_quickly(Engine *engine, const Judgment *judgment, Term *const *args,
                                  const DeriveOptions *options) {
    if (options->keep_tree || options->observer || options->evaluate || options->memory_held ||
        engine->limits.budget || judgment->searched ||
        (options->interrupted && *options->interrupted))
        return engine_derive(engine, judgment, args, options);
    engine_begin(engine, options);
    Term *statement[MAX_JUDGMENT_ARITY];
    memcpy(statement, args, judgment->form->arity * sizeof(Term *));
    return routines_derive(engine, judgment, statement)
               ? derivation_leaf(engine, judgment, statement)
               : engine_call(engine, judgment, args);
}

Derivation *derivation_leaf(Engine *engine, const Judgment *judgment, Term *const *args) {
    Derivation *leaf = ARENA_NEW(&engine->scratch, Derivation);
    *leaf = (Derivation){.judgment = judgment,
                         .statement = term_node(&engine->store.heap, judgment->form, args),
                         .holds = true};
    return leaf;
}

void engine_free(Engine *engine) {
    store_free(&engine->store);
    arena_free(&engine->scratch);
    arena_free(&engine->routines.arena);
    map_free(&engine->choices);
}
