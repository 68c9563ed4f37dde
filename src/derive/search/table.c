#include "derive/search/table.h"

#include "logic/match.h"

/* What a canonical term or an answer takes in hash tables, beside its arena. */
enum { BYTES_PER_ENTRY = 96 };

static bool is_in_vocabulary(const Tables *tables, const Term *copy) {
    const Name *key = map_get(&tables->canon->closed, copy);
    return key && key->id < tables->vocabulary;
}

static bool fits_vocabulary(const Tables *tables, const Term *term, const Term *copy) {
    if (copy->kind == TERM_ENVIRONMENT || copy->kind == TERM_UNKNOWN ||
        is_in_vocabulary(tables, copy))
        return true;
    Store *store = &tables->engine->store;
    for (size_t i = 0; !map_get(&tables->canon->closed, copy) && i < tables->vocabulary; i++) {
        const Term *word = tables->canon->copies.items[i];
        store->work++;
        if (word->kind == copy->kind && is_in_vocabulary(tables, word) &&
            unifiable(store, term, word))
            return true;
    }
    return false;
}

/* A goal under other implicit inputs is another goal. */
static const Term *key_for(Tables *tables, const Term *goal) {
    Store *store = &tables->engine->store;
    Term *parts[MAX_SORTS + 1];
    parts[0] = (Term *)goal;
    size_t count = 1;
    for (size_t i = 0; i < store->language->grammar.sorts.count; i++)
        if (store->provided[i])
            parts[count++] = store->provided[i];
    return count > 1 ? canonical_copy(tables->canon, term_list(&store->heap, parts, count)) : NULL;
}

AnswerTable *table_for(Tables *tables, const Judgment *judgment, const Term *goal) {
    const Term *key = key_for(tables, goal);
    const Term *copy = canonical_copy(tables->canon, goal);
    key = key ? key : copy;
    AnswerTable *table = copy ? map_get(&tables->by_goal, key) : NULL;
    if (table || !copy)
        return table;
    table = ARENA_NEW(&tables->arena, AnswerTable);
    *table = (AnswerTable){.judgment = judgment, .goal = copy};
    for (size_t i = 0; tables->vocabulary && !table->complete && i < copy->count; i++)
        table->complete = !fits_vocabulary(tables, goal->args[i], copy->args[i]);
    map_put(&tables->by_goal, key, table);
    VECTOR_PUSH(tables->all, table);
    return table;
}

/* Whether the values are as many different unknowns, each of its own sort. */
static bool solves_nothing(const Canon *canon, const Term *unknowns) {
    for (size_t i = 0; i < unknowns->count; i++) {
        const Term *value = term_meaning(unknowns->args[i]);
        if (value->kind != TERM_UNKNOWN || value->sort != unknowns->args[i]->sort)
            return false;
    }
    return canon->unknowns.count == unknowns->count;
}

TableAnswer *table_add(Tables *tables, AnswerTable *table, const Term *unknowns) {
    const Term *values = canonical_copy(tables->canon, unknowns);
    for (size_t i = 0; values && tables->vocabulary && i < values->count; i++)
        if (!is_in_vocabulary(tables, values->args[i]) && values->args[i]->kind != TERM_UNKNOWN)
            return NULL;
    if (!values || !map_add(&table->values, values))
        return NULL;
    if (solves_nothing(tables->canon, unknowns)) { /* any other answer is a case of this one */
        table->complete = true;
        table->doubt = (Doubt){0};
    }
    TableAnswer *answer = ARENA_NEW(&tables->arena, TableAnswer);
    *answer = (TableAnswer){.values = values, .height = table->level + 1};
    ARENA_PUSH(&tables->arena, table->answers, answer);
    return answer;
}

bool table_is_exhausted(Tables *tables, AnswerTable *table) {
    VECTOR(AnswerTable *) reached = {0};
    VECTOR_PUSH(reached, table);
    table->visit = ++tables->visits;
    bool exhausted = true;
    Doubt doubt = {0};
    for (size_t i = 0; exhausted && i < reached.count; i++) {
        const AnswerTable *user = reached.items[i];
        doubt = doubt.rule ? doubt : user->doubt;
        exhausted = user->complete || user->level > 0;
        for (size_t j = 0; !user->complete && j < user->uses.count; j++) {
            AnswerTable *used = user->uses.items[j].table;
            exhausted &= user->uses.items[j].used == used->answers.count;
            if (used->visit != tables->visits)
                VECTOR_PUSH(reached, used);
            used->visit = tables->visits;
        }
    }
    for (size_t i = 0; exhausted && i < reached.count; i++) {
        if (!reached.items[i]->complete)
            reached.items[i]->doubt = doubt;
        reached.items[i]->complete = true;
    }
    VECTOR_FREE(reached);
    return exhausted;
}

size_t tables_memory(const Tables *tables) {
    return arena_mark(&tables->arena) + arena_mark(&tables->canon->arena) +
           BYTES_PER_ENTRY * (tables->canon->copies.count + tables->all.count);
}

void tables_free(Tables *tables) {
    for (size_t i = 0; i < tables->all.count; i++)
        map_free(&tables->all.items[i]->values);
    VECTOR_FREE(tables->all);
    map_free(&tables->by_goal);
    arena_free(&tables->arena);
}
