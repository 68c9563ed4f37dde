#include "generate/search.h"

#include "logic/match.h"
#include "logic/unify.h"

enum { TRIES_PER_GOAL = 4, TRIES_PER_LEAF = 3, SPARE_DEPTH = 12, CALLING_PERCENT = 80 };

enum { WORK_PER_GOAL = 8, WORK_PER_STEP = 4 };
enum { PATIENT = 8, EAGER = 20, PATIENT_PERCENT = 40 };

typedef struct {
    size_t trail, nodes, binders, schemes, taken, steps;
    bool planted;
} Checkpoint;

static Checkpoint checkpoint(Search *search) {
    return (Checkpoint){store_mark(search_store(search)),
                        search->nodes.count,
                        search->binders.count,
                        search->schemes.count,
                        search->taken.count,
                        search->steps,
                        search->planted};
}

static void go_back(Search *search, Checkpoint to) {
    store_undo(search_store(search), to.trail);
    search->nodes.count = to.nodes;
    search->binders.count = to.binders;
    search->schemes.count = to.schemes;
    search->taken.count = to.taken;
    search->steps = to.steps;
    search->planted = to.planted;
}

bool search_same(Search *search, const Term *a, const Term *b) {
    Store *store = search_store(search);
    size_t mark = store_mark(store);
    bool same = unify(store, a, b) == FAULT_NONE;
    for (size_t i = mark; i < store_mark(store); i++)
        same &= store->trail.items[i].term->kind != TERM_UNKNOWN;
    store_undo(store, mark);
    return same;
}

static bool match_argument(Search *search, const Use *use, const Term *statement, size_t argument) {
    Store *store = search_store(search);
    const Pattern *pattern = use->rule->conclusion->children[argument];
    Fault fault = match(store, pattern, statement->args[argument], &use->bindings);
    if (fault == FAULT_UNDETERMINED) {
        choose_lengths(search, use, pattern);
        fault = match(store, pattern, statement->args[argument], &use->bindings);
    }
    return fault == FAULT_NONE;
}

static bool is_new_environment(const Judgment *judgment, size_t argument) {
    return judgment_is_output(judgment, argument) &&
           form_argument(judgment->form, argument)->sort->binding;
}

/* What is known goes first, since it may fix the lengths of sequences. */
static bool fit_conclusion(Search *search, const Use *use, const Goal *goal) {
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

static bool output_environments(Search *search, const Use *use, const Goal *goal) {
    for (size_t i = 0; i < goal->statement->count; i++)
        if (is_new_environment(goal->judgment, i) &&
            (!bind_names(search, use, use->rule->conclusion->children[i]) ||
             !match_argument(search, use, goal->statement, i)))
            return false;
    return true;
}

static bool satisfy_guard(Search *search, const Goal *goal, size_t node) {
    return !goal->guard || search_solve(search, &(Goal){.judgment = goal->guard,
                                                        .statement = goal->guard_statement,
                                                        .purpose = PURPOSE_GUARD,
                                                        .parent = node,
                                                        .budget = 1,
                                                        .depth = goal->depth + 1});
}

typedef enum { RULE_HOLDS, RULE_FAILS, RULE_DOES_NOT_FIT } RuleFit;

static RuleFit try_rule(Search *search, const Goal *goal, const Rule *rule) {
    Arena *scratch = &search->engine.scratch;
    Use use = {
        rule,
        search_traits(search, rule),
        search->nodes.count,
        {ARENA_ARRAY(scratch, Slot, rule->scope.count), scratch, &search_store(search)->heap}};
    search->work++;
    search->steps += goal->shown;
    VECTOR_PUSH(search->nodes, (Node){.rule = rule, .goal = *goal});
    if (!fit_conclusion(search, &use, goal) || !satisfy_guard(search, goal, use.node))
        return RULE_DOES_NOT_FIT;
    if (!premises_solve(search, &use) || !fill_free_pieces(search, &use) ||
        !output_environments(search, &use, goal))
        return use.traits->goals ? RULE_FAILS : RULE_DOES_NOT_FIT;
    search->nodes.items[use.node].end = search->nodes.count;
    return taste_accepts_node(search, use.node) ? RULE_HOLDS : RULE_FAILS;
}

static bool try_rules(Search *search, const Goal *goal) {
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
        RuleFit trial = try_rule(search, goal, rule);
        if (trial == RULE_HOLDS)
            return true;
        go_back(search, start);
        bool may_differ = trial == RULE_FAILS && rule->premise_count;
        weights[chosen] = may_differ ? weights[chosen] / 2 : 0;
        if (search_traits(search, rule)->subtrees >= goal->budget && may_differ && tries > 1)
            tries--; /* going over the budget seldom works twice */
        tries -= may_differ;
    }
    return false;
}

bool search_solve(Search *search, const Goal *goal) {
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

static Term *environment_around(const Search *search, const Goal *outer, const Sort *sort) {
    for (size_t i = 0; outer && i < outer->statement->count; i++)
        if (!judgment_is_output(outer->judgment, i) && outer->statement->args[i]->sort == sort->id)
            return outer->statement->args[i];
    return search->environments[sort->id];
}

Goal search_open_goal(Search *search, const Judgment *judgment, const Goal *outer) {
    Arena *heap = &search_store(search)->heap;
    Term *args[MAX_JUDGMENT_ARITY];
    for (size_t i = 0; i < judgment->form->arity; i++) {
        const Sort *sort = form_argument(judgment->form, i)->sort;
        args[i] = sort->binding && !judgment_is_output(judgment, i)
                      ? environment_around(search, outer, sort)
                      : term_unknown(heap, sort->id);
    }
    return (Goal){.judgment = judgment,
                  .statement = term_node(heap, judgment->form, args),
                  .purpose = PURPOSE_OPERAND,
                  .parent = NO_NODE,
                  .budget = 1,
                  .depth = outer ? outer->depth + 1 : 0};
}

Term *search_draft(Search *search, size_t budget) {
    go_back(search, (Checkpoint){0});
    arena_release(&search_store(search)->heap, 0);
    arena_release(&search->engine.scratch, 0);
    /* An eager draft has the wanted rules near its root, and a patient one anywhere. */
    search->eagerness = random_chance(&search->random, PATIENT_PERCENT) ? PATIENT : EAGER;
    const Judgment *judgment = choose_judgment(search);
    Goal goal = search_open_goal(search, judgment, NULL);
    goal.budget = budget;
    goal.shown = true;
    /* A program of a base type has to call the functions that it makes. */
    if (!search->polished && judgment->next_environment == NO_ARGUMENT && goal_type(&goal) &&
        random_chance(&search->random, CALLING_PERCENT))
        fill_unknowns(search, goal_type(&goal));
    return search_solve(search, &goal) ? goal_subject(&goal) : NULL;
}

void search_free(Search *search) {
    engine_free(&search->engine);
    name_table_free(&search->placeholders);
    VECTOR_FREE(search->wanted);
    VECTOR_FREE(search->nodes);
    VECTOR_FREE(search->binders);
    VECTOR_FREE(search->schemes);
    VECTOR_FREE(search->taken);
}
