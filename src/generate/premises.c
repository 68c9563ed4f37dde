/* Takes a rule's premises in an order that suits working backwards, and shares out its budget. */
#include "generate/search.h"
#include "logic/match.h"

enum { MOST_TASKS = 64, HELPERS_FIRST_PERCENT = 65, WRITTEN_PERCENT = 25, SMALL_PIECE = 3 };

/* One use of a premise. */
typedef struct {
    Cursor at;
    const PremiseTraits *traits;
    unsigned appetite; /* its claim on the steps to spare */
    bool done;
} Task;

typedef VECTOR(Task) Tasks;

static unsigned draw_appetite(Search *search, const Premise *premise, Purpose purpose) {
    static const unsigned CLAIMS[] = {
        [PURPOSE_HELPER] = 1,    [PURPOSE_OPERAND] = 3, [PURPOSE_TEST] = 3,
        [PURPOSE_PRINCIPAL] = 4, [PURPOSE_SCOPE] = 5,   [PURPOSE_DEFINITION] = 14,
        [PURPOSE_DISCARDED] = 3,
    };
    if (!premise_is_subtree(premise))
        return 0;
    size_t luck = purpose >= PURPOSE_SCOPE ? random_between(&search->random, 1, 3)
                                           : random_below(&search->random, 4);
    return CLAIMS[purpose] * (unsigned)luck;
}

static Order draw_order(Search *search) {
    if (!search->polished && random_chance(&search->random, WRITTEN_PERCENT))
        return ORDER_WRITTEN;
    return random_chance(&search->random, HELPERS_FIRST_PERCENT) ? ORDER_HELPERS_FIRST
                                                                 : ORDER_SCOPES_FIRST;
}

static bool list_tasks(Search *search, const Use *use, Tasks *tasks) {
    const Rule *rule = use->rule;
    for (size_t i = 0; i < rule->premise_count; i++)
        if (rule->premises[i].range.slot != NO_SLOT)
            choose_length(search, use, rule->premises[i].range.last.slot);
    Order order = draw_order(search);
    Cursor cursor;
    for (cursor_start(&cursor, rule, use->bindings.slots); cursor.premise;
         cursor_advance(&cursor, rule, use->bindings.slots)) {
        if (tasks->count == MOST_TASKS)
            return false;
        const PremiseTraits *traits = &use->traits->premises[cursor.premise - rule->premises];
        Task task = {cursor, traits, draw_appetite(search, cursor.premise, traits->purpose), false};
        size_t at = tasks->count;
        ARENA_PUSH(&search->engine.scratch, *tasks, task);
        for (; at && tasks->items[at - 1].traits->rank[order] > traits->rank[order]; at--)
            tasks->items[at] = tasks->items[at - 1];
        tasks->items[at] = task;
    }
    return true;
}

static void enter(const Use *use, const Task *task) {
    int slot = task->at.premise->range.slot;
    if (slot != NO_SLOT)
        use->bindings.slots[slot].successor = task->at.index + 1;
}

/* Every subtree needs a step. What earlier ones left unspent goes to the later ones. */
static size_t share_of(Search *search, const Tasks *tasks, size_t current, size_t left) {
    const Task *task = &tasks->items[current];
    if (!premise_is_subtree(task->at.premise))
        return random_between(&search->random, 1, SMALL_PIECE + 1);
    size_t subtrees = 0;
    size_t later_pieces = 0;
    size_t appetites = 0;
    for (size_t i = current; i < tasks->count; i++) {
        subtrees += premise_is_subtree(tasks->items[i].at.premise);
        later_pieces += i > current && purpose_types_program(tasks->items[i].traits->purpose);
        appetites += tasks->items[i].appetite;
    }
    size_t spare = left > subtrees ? left - subtrees : 0;
    if (!later_pieces && (subtrees == 1 || purpose_types_program(task->traits->purpose)))
        return 1 + spare;
    size_t share = appetites ? (spare * task->appetite + appetites / 2) / appetites : 0;
    Purpose purpose = task->traits->purpose;
    if (purpose == PURPOSE_TEST && search->polished)
        share = random_chance(&search->random, 70) ? SMALL_PIECE + share / 4 : share / 2;
    else if (purpose == PURPOSE_PRINCIPAL || purpose == PURPOSE_SCOPE ||
             purpose == PURPOSE_DEFINITION)
        share = share > SMALL_PIECE ? share : SMALL_PIECE;
    return 1 + (share < spare ? share : spare);
}

/* Outputs that cannot be built yet are left unknown, and have their bit set in `late`. */
static Term *build_statement(Search *search, const Use *use, const Premise *premise,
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
static bool attach_guard(Search *search, const Use *use, Tasks *tasks, Goal *goal) {
    for (size_t i = 0; i < tasks->count; i++) {
        Task *task = &tasks->items[i];
        const Premise *premise = task->at.premise;
        if (task->done || task->traits->purpose != PURPOSE_GUARD || premise->outputs)
            continue;
        enter(use, task);
        const Pattern *subject = premise->pattern->children[premise->judgment->subject];
        if (pattern_build(subject, &use->bindings) != goal_subject(goal))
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

static Purpose purpose_of_task(const Use *use, const Task *task) {
    size_t last = 0;
    bool discarded = task->traits->only_last_counts &&
                     index_value(use->bindings.slots, task->at.premise->range.last, &last) &&
                     task->at.index < last;
    return discarded ? PURPOSE_DISCARDED : task->traits->purpose;
}

static bool solve_judgment(Search *search, const Use *use, Tasks *tasks, size_t current,
                           size_t budget) {
    const Task *task = &tasks->items[current];
    const Premise *premise = task->at.premise;
    const Goal *outer = &search->nodes.items[use->node].goal;
    unsigned late = 0;
    Goal goal = {.judgment = premise->judgment,
                 .purpose = purpose_of_task(use, task),
                 .parent = use->node,
                 .budget = budget,
                 .depth = outer->depth + 1,
                 .shown = outer->shown && premise_is_subtree(premise)};
    goal.statement = build_statement(search, use, premise, &late);
    if (!goal.statement ||
        (purpose_types_program(goal.purpose) && !attach_guard(search, use, tasks, &goal)))
        return false;
    if (!(plant_here(search, premise) ? plant_in_goal(search, &goal) : search_solve(search, &goal)))
        return false;
    enter(use, task);
    Store *store = search_store(search);
    Term *const *args = goal.statement->args;
    if (match_arguments(store, premise->pattern, args, late, &use->bindings) == FAULT_NONE)
        return true;
    choose_lengths(search, use, premise->pattern);
    return match_arguments(store, premise->pattern, args, late, &use->bindings) == FAULT_NONE;
}

static bool solve_condition(Search *search, const Use *use, Tasks *tasks, size_t current) {
    const Premise *premise = tasks->items[current].at.premise;
    if (premise->kind != PREMISE_DISTINCT && plant_here(search, premise))
        return plant_in_condition(search, use, premise);
    Task *next = current + 1 < tasks->count ? &tasks->items[current + 1] : NULL;
    if (premise->kind != PREMISE_LOOKUP || !next || next->at.premise->kind != PREMISE_INSTANCE)
        return condition_solve(search, use, premise, NULL);
    next->done = true;
    return condition_solve(search, use, premise, next->at.premise);
}

/* A name must be repeated before any premise has bound it. */
static bool plant_repetition(Search *search, const Use *use, Tasks *tasks) {
    for (size_t i = 0; i < tasks->count; i++) {
        Task *task = &tasks->items[i];
        if (task->at.premise->kind == PREMISE_DISTINCT && plant_here(search, task->at.premise)) {
            task->done = true;
            enter(use, task);
            return plant_in_condition(search, use, task->at.premise);
        }
    }
    return true;
}

bool premises_solve(Search *search, const Use *use) {
    Tasks tasks = {0};
    if (!use->rule->premise_count)
        return true;
    if (!list_tasks(search, use, &tasks) || !plant_repetition(search, use, &tasks))
        return false;
    const Goal *goal = &search->nodes.items[use->node].goal;
    size_t last_step = search->steps + goal->budget - 1;
    for (size_t i = 0; i < tasks.count; i++) {
        if (tasks.items[i].done)
            continue;
        tasks.items[i].done = true;
        enter(use, &tasks.items[i]);
        size_t left = last_step > search->steps ? last_step - search->steps : 0;
        size_t budget = 1;
        if (tasks.items[i].traits->purpose != PURPOSE_CONDITION &&
            (use->traits->types_program || premise_is_subtree(tasks.items[i].at.premise)))
            budget = share_of(search, &tasks, i, left);
        if (!(tasks.items[i].traits->purpose == PURPOSE_CONDITION
                  ? solve_condition(search, use, &tasks, i)
                  : solve_judgment(search, use, &tasks, i, budget)))
            return false;
    }
    return true;
}
