#include "verify/step/renaming.h"

#include "term/environment.h"

enum { MOST_OFFERED = 16, MOST_RENAMINGS = 1024 };

static void offer(Renamings *renamings, Term *name, const Map *known) {
    bool is_new = !map_get(known, name->name) && renamings->offered.count < MOST_OFFERED;
    for (size_t i = 0; is_new && i < renamings->offered.count; i++)
        is_new = renamings->offered.items[i]->name != name->name;
    if (is_new)
        VECTOR_PUSH(renamings->offered, name);
}

/* The newest names of an environment that has names, and the free ones of any other term. */
static void offer_names(Renamings *renamings, const Term *term, SortSet sorts, const Map *known) {
    Store *store = &renamings->meter->engine->store;
    Rewriter rewriter = store_rewriter(store);
    TermVector names = {0};
    if (term->kind != TERM_ENVIRONMENT || (term->count && !term->form->is_keyed))
        binder_free_names(&rewriter, term, sorts, &names);
    for (; term->kind == TERM_ENVIRONMENT && term->count && term->form->is_keyed &&
           names.count < renamings->bound.count;
         term = link_parent(term))
        VECTOR_PUSH(names, link_key(term));
    for (size_t i = 0; i < names.count; i++)
        if (names.items[i]->kind == TERM_TOKEN && ((sorts >> names.items[i]->sort) & 1U))
            offer(renamings, names.items[i], known);
    store_account(store, &rewriter);
    VECTOR_FREE(names);
}

static void gather(Renamings *renamings) {
    const WrittenStep *step = renamings->step;
    for (size_t i = 0; !renamings->bound.count && i < step->statement->count; i++) {
        const Term *phrase = term_meaning(step->statement->args[i]);
        renamings->argument = i;
        if (phrase->kind == TERM_NODE && phrase->form->scopings.count)
            binder_names(phrase, &renamings->bound);
    }
    SortSet sorts = 0;
    for (size_t i = 0; i < renamings->bound.count; i++)
        sorts |= (SortSet)1 << renamings->bound.items[i]->sort;
    if (!sorts)
        return;
    Rewriter rewriter = store_rewriter(&renamings->meter->engine->store);
    TermVector free_names = {0};
    Map known = {0};
    binder_free_names(&rewriter, step->statement->args[renamings->argument], sorts, &free_names);
    for (size_t i = 0; i < free_names.count; i++)
        map_add(&known, free_names.items[i]->name);
    if (renamings->bound.count == 1)
        map_add(&known, renamings->bound.items[0]->name);
    for (const WrittenStep *line = step->first_premise; line; line = line->next_premise) {
        const Term *statement = written_original(line)->statement;
        for (size_t i = 0; statement && i < statement->count; i++)
            offer_names(renamings, statement->args[i], sorts, &known);
    }
    store_account(&renamings->meter->engine->store, &rewriter);
    VECTOR_FREE(free_names);
    map_free(&known);
}

/* The number has a digit for each bound name: 0 keeps it, and any other picks an offered one. */
static Term *rename_by(const Renamings *renamings, size_t number, bool *is_past_last) {
    Store *store = &renamings->meter->engine->store;
    size_t count = renamings->bound.count;
    Term **names = arena_copy(&store->heap, renamings->bound.items, count * sizeof(Term *));
    bool fits = true;
    for (size_t i = 0; i < count; i++, number /= renamings->offered.count + 1) {
        size_t digit = number % (renamings->offered.count + 1);
        fits &= !digit || (renamings->offered.items[digit - 1]->sort == names[i]->sort &&
                           renamings->offered.items[digit - 1]->name != names[i]->name);
        names[i] = digit ? renamings->offered.items[digit - 1] : names[i];
    }
    *is_past_last = number != 0;
    if (!fits || *is_past_last)
        return NULL;
    const Term *statement = renamings->step->statement;
    Rewriter rewriter = store_rewriter(store);
    Term *args[MAX_JUDGMENT_ARITY];
    memcpy(args, statement->args, statement->count * sizeof(Term *));
    Term **phrase = &args[renamings->argument];
    *phrase = binder_rename(&rewriter, term_meaning(*phrase), names);
    store_account(store, &rewriter);
    return *phrase ? term_node(&store->heap, statement->form, args) : NULL;
}

Term *renamings_next(Renamings *renamings) {
    if (!renamings->tried)
        gather(renamings);
    bool is_past_last = !renamings->offered.count;
    while (!is_past_last && ++renamings->tried < MOST_RENAMINGS &&
           meter_charge(renamings->meter, renamings->bound.count)) {
        Term *statement = rename_by(renamings, renamings->tried, &is_past_last);
        if (statement)
            return statement;
    }
    return NULL;
}

void renamings_free(Renamings *renamings) {
    VECTOR_FREE(renamings->bound);
    VECTOR_FREE(renamings->offered);
}
