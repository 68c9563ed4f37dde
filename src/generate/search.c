/* A random search for a derivation whose subject is still unknown. A rule is chosen for the goal,
 * its conclusion is unified with it, and its premises become goals that share out a budget of
 * steps. Types stay unknown until some use decides them, which keeps them small. A rule that leads
 * nowhere, or to something that a teacher would not write, is undone and another is drawn.
 *
 * The search recurses, but never deeper than the steps that were asked for. It passes over negative
 * conditions and over the order of rules, so what it finds is only a draft for the engine to check.
 */
#include "generate/blemishes.h"
#include "generate/choices.h"
#include "generate/problem.h"
#include "logic/match.h"

enum { TRIES_PER_GOAL = 4, TRIES_PER_LEAF = 3, SPARE_DEPTH = 12, CALLING_PERCENT = 80 };

enum { WORK_PER_GOAL = 8, WORK_PER_STEP = 4 };
enum { PATIENT = 8, EAGER = 20, PATIENT_PERCENT = 40 };
enum { LARGEST_FREE_PIECE = 5, NONSENSE_PERCENT = 20 };

typedef struct {
    size_t trail, nodes, binders, schemes, taken, steps, primitives;
    bool planted;
} Checkpoint;

static bool solve_goal(DraftSearch *search, const DraftGoal *goal);

static Checkpoint checkpoint(DraftSearch *search) {
    return (Checkpoint){store_mark(search_store(search)),
                        search->nodes.count,
                        search->binders.count,
                        search->schemes.count,
                        search->taken.count,
                        search->steps,
                        search->primitives,
                        search->planted};
}

static void go_back(DraftSearch *search, Checkpoint to) {
    store_undo(search_store(search), to.trail);
    while (search->nodes.count > to.nodes) {
        const Node *node = &VECTOR_POP(search->nodes);
        search->tallies[node->rule->id].uses--;
        search->tallies[search_traits(search, node->rule)->namesake->id].shown_uses -=
            node->goal.shown;
    }
    search->binders.count = to.binders;
    search->schemes.count = to.schemes;
    search->taken.count = to.taken;
    search->steps = to.steps;
    search->primitives = to.primitives;
    search->planted = to.planted;
}

/* An unknown takes the pattern as it is built. Matching would also note how to undo the bindings,
 * but a rule that does not fit is dropped whole. */
static inline Fault fit(Store *store, const RuleUse *use, const Term *statement, size_t argument) {
    const Pattern *conclusion = use->rule->conclusion;
    const Term *term = statement->args[argument];
    if (conclusion->children[argument]->kind != PATTERN_NODE ||
        term_meaning(term)->kind != TERM_UNKNOWN)
        return match_outputs(store, conclusion, statement->args, 1U << argument, &use->bindings);
    const Term *built = pattern_build(conclusion->children[argument], &use->bindings);
    return built ? unify(store, built, term) : FAULT_UNDETERMINED;
}

static bool match_argument(DraftSearch *search, const RuleUse *use, const Term *statement,
                           size_t argument) {
    Fault fault = fit(search_store(search), use, statement, argument);
    if (fault == FAULT_UNDETERMINED) {
        choose_lengths(search, use, use->rule->conclusion->children[argument]);
        fault = fit(search_store(search), use, statement, argument);
    }
    return fault == FAULT_NONE;
}

static bool is_new_environment(const Judgment *judgment, size_t argument) {
    return judgment->next_environment != NO_ARGUMENT && judgment_is_output(judgment, argument) &&
           form_argument(judgment->form, argument)->sort->binding;
}

/* What is known goes first, since it may fix the lengths of sequences. */
static bool fit_conclusion(DraftSearch *search, const RuleUse *use, const DraftGoal *goal) {
    unsigned open = 0;
    for (size_t i = 0; i < goal->statement->count; i++) {
        if (is_new_environment(goal->judgment, i))
            continue;
        if (term_meaning(goal->statement->args[i])->kind == TERM_UNKNOWN)
            open |= 1U << i;
        else if (!match_argument(search, use, goal->statement, i))
            return false;
    }
    for (size_t i = 0; i < goal->statement->count; i++)
        if (((open >> i) & 1U) && !match_argument(search, use, goal->statement, i))
            return false;
    return true;
}

static bool output_environments(DraftSearch *search, const RuleUse *use, const DraftGoal *goal) {
    for (size_t i = 0; i < goal->statement->count; i++)
        if (is_new_environment(goal->judgment, i) &&
            (!bind_names(search, use, use->rule->conclusion->children[i]) ||
             !match_argument(search, use, goal->statement, i)))
            return false;
    return true;
}

static bool satisfy_guard(DraftSearch *search, const DraftGoal *goal, size_t node) {
    return !goal->guard || solve_goal(search, &(DraftGoal){.judgment = goal->guard,
                                                           .statement = goal->guard_statement,
                                                           .purpose = PURPOSE_GUARD,
                                                           .parent = node,
                                                           .budget = 1,
                                                           .depth = goal->depth + 1});
}

/* Outputs that cannot be built yet are left unknown, and have their bit set in `late`. */
static Term *build_statement(DraftSearch *search, const RuleUse *use, const Premise *premise,
                             unsigned *late) {
    const Pattern *pattern = premise->pattern;
    Term *args[MAX_JUDGMENT_ARITY];
    for (size_t i = 0; i < pattern->count; i++) {
        bool output = (premise->outputs >> i) & 1U;
        if (!output && !bind_names(search, use, pattern->children[i]))
            return NULL;
        if (!output || judgment_types_program(premise->judgment))
            choose_lengths(search, use, pattern->children[i]);
        args[i] = pattern_build(pattern->children[i], &use->bindings);
        if (!args[i] && !output)
            return NULL;
        if (!args[i]) {
            args[i] = term_unknown(use->bindings.heap, form_argument(pattern->form, i)->sort->id);
            *late |= 1U << i;
        }
    }
    return term_node(use->bindings.heap, pattern->form, args);
}

/* A guard is best checked as soon as a rule gives the piece its shape, before its insides. */
static bool attach_guard(DraftSearch *search, const RuleUse *use, PremiseTasks *tasks,
                         DraftGoal *goal) {
    for (size_t i = 0; i < tasks->count; i++) {
        PremiseTask *task = &tasks->items[i];
        const Premise *premise = task->at.premise;
        if (task->done || task->traits->purpose != PURPOSE_GUARD || premise->outputs)
            continue;
        cursor_bind(task->at, use->bindings.slots);
        if (pattern_build(premise_subject(premise), &use->bindings) != goal_subject(goal))
            continue;
        task->done = true;
        if (plant_here(search, premise))
            return true;
        unsigned late = 0;
        goal->guard = premise->judgment;
        goal->guard_statement = build_statement(search, use, premise, &late);
        return goal->guard_statement != NULL;
    }
    return true;
}

static Purpose purpose_of_task(const RuleUse *use, const PremiseTask *task) {
    size_t last = 0;
    bool discarded = task->traits->only_last_counts &&
                     index_value(use->bindings.slots, task->at.premise->range.last, &last) &&
                     task->at.index < last;
    return discarded ? PURPOSE_DISCARDED : task->traits->purpose;
}

static bool plant_in_goal(DraftSearch *search, const DraftGoal *goal) {
    Decoy decoy;
    /* A helper is simply not consulted, and the engine tells whether it then fails. */
    return !purpose_types_program(goal->purpose) ||
           (decoy_for(search, goal, &decoy) && solve_goal(search, &decoy.goal) &&
            decoy_misses(search, &decoy));
}

static bool solve_judgment(DraftSearch *search, const RuleUse *use, PremiseTasks *tasks,
                           size_t current, size_t budget) {
    const PremiseTask *task = &tasks->items[current];
    const Premise *premise = task->at.premise;
    const DraftGoal *outer = &search->nodes.items[use->node].goal;
    unsigned late = 0;
    DraftGoal goal = {.judgment = premise->judgment,
                      .purpose = purpose_of_task(use, task),
                      .parent = use->node,
                      .budget = budget,
                      .depth = outer->depth + 1,
                      .shown = outer->shown && premise_is_subtree(premise)};
    goal.statement = build_statement(search, use, premise, &late);
    if (!goal.statement ||
        (purpose_types_program(goal.purpose) && !attach_guard(search, use, tasks, &goal)))
        return false;
    if (!(plant_here(search, premise) ? plant_in_goal(search, &goal) : solve_goal(search, &goal)))
        return false;
    cursor_bind(task->at, use->bindings.slots);
    Store *store = search_store(search);
    Term *const *args = goal.statement->args;
    if (!late || match_arguments(store, premise->pattern, args, late, &use->bindings) == FAULT_NONE)
        return true;
    choose_lengths(search, use, premise->pattern);
    return match_arguments(store, premise->pattern, args, late, &use->bindings) == FAULT_NONE;
}

static bool solve_condition(DraftSearch *search, const RuleUse *use, PremiseTasks *tasks,
                            size_t current) {
    const Premise *premise = tasks->items[current].at.premise;
    if (premise->kind != PREMISE_DISTINCT && plant_here(search, premise))
        return plant_in_condition(search, use, premise);
    PremiseTask *next = current + 1 < tasks->count ? &tasks->items[current + 1] : NULL;
    if (premise->kind != PREMISE_LOOKUP || !next || next->at.premise->kind != PREMISE_INSTANCE)
        return condition_solve(search, use, premise, NULL);
    next->done = true;
    return condition_solve(search, use, premise, next->at.premise);
}

/* A name must be repeated before any premise has bound it. */
static bool plant_repetition(DraftSearch *search, const RuleUse *use, PremiseTasks *tasks) {
    for (size_t i = 0; i < tasks->count; i++) {
        PremiseTask *task = &tasks->items[i];
        if (task->at.premise->kind == PREMISE_DISTINCT && plant_here(search, task->at.premise)) {
            task->done = true;
            cursor_bind(task->at, use->bindings.slots);
            return plant_in_condition(search, use, task->at.premise);
        }
    }
    return true;
}

static bool solve_premises(DraftSearch *search, const RuleUse *use) {
    PremiseTasks tasks = {0};
    if (!use->rule->premise_count)
        return true;
    if (!list_tasks(search, use, &tasks) || !plant_repetition(search, use, &tasks))
        return false;
    const DraftGoal *goal = &search->nodes.items[use->node].goal;
    size_t last_step = search->steps + goal->budget - 1;
    for (size_t i = 0; i < tasks.count; i++) {
        PremiseTask *task = &tasks.items[i];
        if (task->done)
            continue;
        task->done = true;
        cursor_bind(task->at, use->bindings.slots);
        if (task->traits->purpose == PURPOSE_CONDITION) {
            if (!solve_condition(search, use, &tasks, i))
                return false;
            continue;
        }
        size_t left = last_step > search->steps ? last_step - search->steps : 0;
        bool shares = use->traits->types_program || premise_is_subtree(task->at.premise);
        if (!solve_judgment(search, use, &tasks, i,
                            shares ? task_share(search, &tasks, i, left) : 1))
            return false;
    }
    return true;
}

static Term *environment_around(const DraftSearch *search, const DraftGoal *outer,
                                const Sort *sort) {
    for (size_t i = 0; outer && i < outer->statement->count; i++)
        if (!judgment_is_output(outer->judgment, i) && outer->statement->args[i]->sort == sort->id)
            return outer->statement->args[i];
    return search->environments[sort->id];
}

/* A goal in the environments of `outer`, or those that were asked for, with all else unknown. */
static DraftGoal open_goal(DraftSearch *search, const Judgment *judgment, const DraftGoal *outer) {
    Arena *heap = &search_store(search)->heap;
    Term *args[MAX_JUDGMENT_ARITY];
    for (size_t i = 0; i < judgment->form->arity; i++) {
        const Sort *sort = form_argument(judgment->form, i)->sort;
        args[i] = sort->binding && !judgment_is_output(judgment, i)
                      ? environment_around(search, outer, sort)
                      : term_unknown(heap, sort->id);
    }
    return (DraftGoal){.judgment = judgment,
                       .statement = term_node(heap, judgment->form, args),
                       .purpose = PURPOSE_OPERAND,
                       .parent = NO_NODE,
                       .budget = 1,
                       .depth = outer ? outer->depth + 1 : 0};
}

static bool fill_piece(DraftSearch *search, const RuleUse *use, Term *piece) {
    piece = piece ? term_meaning(piece) : NULL;
    if (!piece || piece->kind != TERM_UNKNOWN || !((search->survey.pieces >> piece->sort) & 1U))
        return true;
    if (!search->polished && random_chance(&search->random, NONSENSE_PERCENT))
        return fill_unknowns(search, piece);
    DraftGoal goal =
        open_goal(search, search->survey.typings[piece->sort], &node_at(search, use->node)->goal);
    goal.parent = use->node;
    goal.budget = random_between(&search->random, 1, LARGEST_FREE_PIECE);
    return unify(search_store(search), goal_subject(&goal), piece) == FAULT_NONE &&
           solve_goal(search, &goal);
}

/* Makes up the pieces of program in the rule's subject that none of its premises spoke of. */
static bool fill_free_pieces(DraftSearch *search, const RuleUse *use) {
    for (size_t i = 0; i < use->traits->piece_slots.count; i++) {
        size_t at = use->traits->piece_slots.items[i];
        SlotKind kind = use->rule->scope.items[at].kind;
        const Slot *slot = &use->bindings.slots[at];
        if (kind == SLOT_TERM && !fill_piece(search, use, slot->term))
            return false;
        for (size_t j = 0; kind == SLOT_FAMILY && slot->family && j < slot->family->capacity; j++)
            if (!fill_piece(search, use, slot->family->members[j]))
                return false;
    }
    return true;
}

/* What is open in a type that binds a variable is decided now, while the variable is in scope. */
static bool use_variable(DraftSearch *search, const RuleUse *use, const DraftGoal *goal) {
    Term *variable = search->nodes.items[use->node].variable;
    Term *type = goal_type(goal);
    if (!variable || !type || !use->traits->introduces || type->kind != TERM_NODE ||
        !type->form->scopings.count)
        return true;
    Rewriter rewriter = store_rewriter(search_store(search));
    const Term *outside = goal_environment(goal);
    return fill_with_variable(search, type, variable) &&
           (!outside || !binder_is_free(&rewriter, variable, outside)) &&
           (binder_is_free(&rewriter, variable, type->args[type->count - 1]) ||
            tolerates(search, BLEMISH_UNUSED_NAME));
}

typedef enum { RULE_HOLDS, RULE_FAILS, RULE_DOES_NOT_FIT } RuleVerdict;

static RuleVerdict try_rule(DraftSearch *search, const DraftGoal *goal, const Rule *rule) {
    Arena *scratch = &search->engine.scratch;
    RuleUse use = {
        rule,
        search_traits(search, rule),
        search->nodes.count,
        {ARENA_ARRAY(scratch, Slot, rule->scope.count), scratch, &search_store(search)->heap}};
    search->work++;
    search->steps += goal->shown;
    VECTOR_PUSH(search->nodes, (Node){.rule = rule, .goal = *goal});
    search->tallies[rule->id].uses++;
    search->tallies[use.traits->namesake->id].shown_uses += goal->shown;
    if (!fit_conclusion(search, &use, goal) || !satisfy_guard(search, goal, use.node))
        return RULE_DOES_NOT_FIT;
    if (!solve_premises(search, &use) || !fill_free_pieces(search, &use) ||
        !use_variable(search, &use, goal) || !output_environments(search, &use, goal))
        return use.traits->goals ? RULE_FAILS : RULE_DOES_NOT_FIT;
    search->nodes.items[use.node].end = search->nodes.count;
    return taste_accepts_node(search, use.node) ? RULE_HOLDS : RULE_FAILS;
}

static bool try_rules(DraftSearch *search, const DraftGoal *goal) {
    size_t count = goal->judgment->rules.count;
    unsigned *weights = ARENA_ARRAY(&search->engine.scratch, unsigned, count);
    weigh_rules(search, goal, weights);
    Checkpoint start = checkpoint(search);
    size_t tries = goal->budget > 4 ? TRIES_PER_GOAL : TRIES_PER_LEAF;
    while (tries && search->work < search->work_limit) {
        size_t chosen = random_weighted(&search->random, weights, count);
        if (chosen == count)
            break;
        const Rule *rule = goal->judgment->rules.items[chosen];
        RuleVerdict verdict = try_rule(search, goal, rule);
        if (verdict == RULE_HOLDS)
            return true;
        go_back(search, start);
        bool may_differ = verdict == RULE_FAILS && rule->premise_count;
        weights[chosen] = may_differ ? weights[chosen] / 2 : 0;
        if (search_traits(search, rule)->subtrees >= goal->budget && may_differ && tries > 1)
            tries--; /* going over the budget seldom works twice */
        tries -= may_differ;
    }
    return false;
}

static bool solve_goal(DraftSearch *search, const DraftGoal *goal) {
    if (goal->depth > search->most_steps + SPARE_DEPTH ||
        (goal->shown && search->steps >= search->most_steps))
        return false;
    /* A hopeless goal must not use up the effort that its parent needs to try something else. */
    size_t outer_limit = search->work_limit;
    size_t limit = search->work + WORK_PER_GOAL + goal->budget * (WORK_PER_STEP + goal->budget);
    if (goal->parent == NO_NODE || limit < outer_limit)
        search->work_limit = limit;
    bool solved = try_rules(search, goal);
    search->work_limit = outer_limit;
    return solved;
}

Term *search_draft(DraftSearch *search, size_t budget) {
    go_back(search, (Checkpoint){0});
    arena_release(&search_store(search)->heap, 0);
    arena_release(&search->engine.scratch, 0);
    /* An eager draft has the wanted rules near its root, and a patient one anywhere. */
    search->eagerness = random_chance(&search->random, PATIENT_PERCENT) ? PATIENT : EAGER;
    const Judgment *judgment = choose_judgment(search);
    DraftGoal goal = open_goal(search, judgment, NULL);
    goal.budget = budget;
    goal.shown = true;
    /* A program of a base type has to call the functions that it makes. */
    if (!search->polished && judgment->next_environment == NO_ARGUMENT && goal_type(&goal) &&
        random_chance(&search->random, CALLING_PERCENT))
        fill_unknowns(search, goal_type(&goal));
    return solve_goal(search, &goal) ? goal_subject(&goal) : NULL;
}

void search_start(DraftSearch *search, const Language *language, const Limits *limits) {
    search->engine = (Engine){.store.language = language, .limits = *limits};
    search->vocabulary = (Vocabulary){.language = language, .arena = &search->arena};
    search->tallies = ARENA_ARRAY(&search->arena, RuleTally, language->rules.count);
    survey_language(&search->survey, language, &search->arena);
    search->instances = ARENA_ARRAY(&search->arena, TermVector, search->survey.primitives.count);
    search->instance_store.language = language;
}

void search_free(DraftSearch *search) {
    arena_free(&search->arena);
    engine_free(&search->engine);
    store_free(&search->instance_store);
    name_table_free(&search->placeholders);
    map_free(&search->avoided);
    VECTOR_FREE(search->wanted);
    VECTOR_FREE(search->nodes);
    VECTOR_FREE(search->binders);
    VECTOR_FREE(search->schemes);
    VECTOR_FREE(search->taken);
}
