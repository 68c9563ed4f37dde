#include "derive/loop.h"

#include "logic/match.h"

enum { MOST_PARTS_SEARCHED = 4096 };

typedef struct {
    TrailEntry solved;
    const Rule *chosen;
    const Rule *const *untried;
    Term *statement; /* with its inputs only */
} Choice;

void choice_note(Engine *engine, const Derivation *goal, size_t mark) {
    Store *store = &engine->store;
    if (goal->judgment->stage == STAGE_EVALUATION)
        return;
    Term *statement = term_node(&store->heap, goal->judgment->form, goal->statement->args);
    for (size_t i = mark; i < store_mark(store); i++) {
        if (store->trail.items[i].term->kind != TERM_UNKNOWN)
            continue;
        Choice *choice = ARENA_NEW(&store->heap, Choice);
        *choice = (Choice){store->trail.items[i], goal->latest->rule, goal->untried, statement};
        map_put(&engine->choices, choice->solved.term, choice);
        map_put(&engine->choices, derivation_subject(goal), choice);
    }
}

/* The first untried rule whose conclusion matched the goal before the unknown was solved. */
static const Rule *first_alternative(Engine *engine, const Choice *choice) {
    const Rule *const *rule = choice->untried;
    choice->solved.term->solution = NULL;
    for (; *rule; rule++) {
        Bindings bindings = {ARENA_ARRAY(&engine->scratch, Slot, (*rule)->scope.count),
                             &engine->scratch, &engine->store.heap};
        if (match_possible(&engine->store, (*rule)->conclusion, choice->statement->args,
                           ~(*rule)->judgment->outputs, &bindings))
            break;
    }
    choice->solved.term->solution = choice->solved.solution;
    return *rule;
}

static bool blame(Engine *engine, Failure *failure, const Choice *choice) {
    if (!choice || choice->solved.term->solution != choice->solved.solution)
        return false;
    const Term *subject = statement_subject(choice->chosen->judgment, choice->statement);
    for (const Derivation *goal = failure->at; goal; goal = goal->parent)
        if (goal->judgment == choice->chosen->judgment && derivation_subject(goal) == subject)
            return false; /* that goal failed, so its other rules were tried */
    failure->untried = first_alternative(engine, choice);
    if (failure->untried) {
        failure->chosen = choice->chosen;
        failure->chosen_for = subject;
    }
    return failure->untried != NULL;
}

void choice_blame(Engine *engine, Failure *failure) {
    if (engine->choices.count == 0)
        return;
    ConstTermVector pending = {0};
    const Derivation *derived = failure->step->derivation;
    if (failure->found) {
        VECTOR_PUSH(pending, failure->expected);
        VECTOR_PUSH(pending, failure->found);
    }
    for (size_t i = 0; derived && !derived->holds && i < derived->statement->count; i++)
        if (derived->statement->args[i])
            VECTOR_PUSH(pending, derived->statement->args[i]);
    bool blamed = false;
    for (size_t visits = 0; !blamed && pending.count && visits < MOST_PARTS_SEARCHED; visits++) {
        const Term *part = VECTOR_POP(pending);
        if (part->kind == TERM_UNKNOWN && part->solution) {
            blamed = blame(engine, failure, map_get(&engine->choices, part));
            VECTOR_PUSH(pending, part->solution);
        }
        for (size_t i = 0; term_has_arguments(part) && i < part->count; i++)
            VECTOR_PUSH(pending, part->args[i]);
    }
    if (!blamed && derived && derived->holds)
        blame(engine, failure, map_get(&engine->choices, derivation_subject(derived)));
    VECTOR_FREE(pending);
}
