#include "logic/store.h"

#include "term/environment.h"

static void apply(Store *store, TrailEntry entry) {
    if (entry.term->kind == TERM_UNKNOWN)
        entry.term->solution = entry.solution;
    else if (entry.term->kind == TERM_ENVIRONMENT && !entry.term->count)
        store->provided[entry.term->sort] = entry.solution;
    else if (entry.term->kind == TERM_ENVIRONMENT)
        entry.term->args[ENVIRONMENT_SHORTCUT] = entry.solution;
    else
        entry.term->flags &= (uint8_t)~TERM_HAS_UNKNOWN;
}

static void retract(Store *store, TrailEntry entry) {
    if (entry.term->kind == TERM_UNKNOWN)
        entry.term->solution = NULL;
    else if (entry.term->kind == TERM_ENVIRONMENT && !entry.term->count)
        store->provided[entry.term->sort] = NULL;
    else if (entry.term->kind == TERM_ENVIRONMENT)
        entry.term->args[ENVIRONMENT_SHORTCUT] = NULL;
    else
        entry.term->flags |= TERM_HAS_UNKNOWN;
}

void store_solve(Store *store, Term *unknown, Term *solution) {
    store_redo(store, &(TrailEntry){unknown, solution}, 1);
}

void store_note_closed(Store *store, Term *term) {
    store_redo(store, &(TrailEntry){term, NULL}, 1);
}

void store_note_shortcut(Store *store, Term *link, Term *open) {
    store_redo(store, &(TrailEntry){link, open}, 1);
}

void store_provide(Store *store, Term *environment) {
    store_redo(store, &(TrailEntry){environment_sort(environment)->empty, environment}, 1);
}

Term *store_implicit(const Store *store, const Sort *sort) {
    if (store->provided[sort->id])
        return store->provided[sort->id];
    return store->inherited && store->inherited[sort->id] ? store->inherited[sort->id]
                                                          : sort->empty;
}

void store_undo(Store *store, size_t mark) {
    store->work += (store->trail.count - mark) / VISITS_PER_STEP;
    while (store->trail.count > mark)
        retract(store, VECTOR_POP(store->trail));
    if (mark < store->lowest)
        store->lowest = mark;
}

void store_redo(Store *store, const TrailEntry *entries, size_t count) {
    for (size_t i = 0; i < count; i++) {
        apply(store, entries[i]);
        VECTOR_PUSH(store->trail, entries[i]);
    }
}

void store_free(Store *store) {
    arena_free(&store->heap);
    VECTOR_FREE(store->trail);
    VECTOR_FREE(store->pairs);
    VECTOR_FREE(store->walk);
    VECTOR_FREE(store->bound);
}
