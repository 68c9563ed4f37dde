#include "derive/search/search.h"

#include "derive/search/rebuild.h"

/* Shares of the limit on steps. */
enum { FIRST_SHARE = 25, FRUGAL_SHARE = 2, EXPLAINING_SHARE = 25 };
/* A `not` is decided by a search of its own, on the C stack. */
enum { MOST_NESTED_SEARCHES = 16 };

typedef struct {
    Engine *engine;
    Canon canon;
    Tables tables;
    Tables frugal; /* its goals and answers are made only of constants and parts of the statement */
    AnswerTable *root;
    const Plan *found;
    Map explained;
    size_t most_explaining;
} Search;

static SearchResult deepen(Tables *tables, AnswerTable *table, size_t most_work) {
    while (table && !table->answers.count && !table_is_exhausted(tables, table))
        if (!table_deepen(tables, table, most_work))
            return SEARCH_OPEN;
    if (table && table->answers.count)
        return SEARCH_FOUND;
    return table && !table->doubt.rule ? SEARCH_EXHAUSTED : SEARCH_OPEN;
}

static size_t work_for_share(const Engine *engine, size_t share) {
    return engine->store.work + engine->limits.steps / share;
}

/* Rules that invent a term, as elimination rules do, soon make a level too wide to fill. The
 * derivations that people write mostly invent none, so those are sought next. */
static SearchResult find(Search *search, Engine *engine, const Judgment *judgment,
                         const Term *goal) {
    *search = (Search){.engine = engine,
                       .canon.store = &engine->store,
                       .tables = {.engine = engine, .canon = &search->canon},
                       .frugal = {.engine = engine, .canon = &search->canon}};
    AnswerTable *table = search->root = table_for(&search->tables, judgment, goal);
    const Grammar *grammar = &engine->store.language->grammar;
    for (size_t i = 0; i < grammar->forms.count; i++)
        if (grammar->forms.items[i]->constant)
            canonical_copy(&search->canon, grammar->forms.items[i]->constant);
    search->frugal.vocabulary = search->canon.copies.count;
    for (size_t i = 0; i < search->canon.copies.count; i++) {
        const Term *part = search->canon.copies.items[i];
        if (part->kind == TERM_LIST && part->count > search->tables.longest)
            search->frugal.longest = search->tables.longest = part->count;
    }
    SearchResult result = deepen(&search->tables, table, work_for_share(engine, FIRST_SHARE));
    if (result == SEARCH_OPEN && table && !table->complete) {
        table = table_for(&search->frugal, judgment, goal);
        result = deepen(&search->frugal, table, work_for_share(engine, FRUGAL_SHARE));
        if (result != SEARCH_FOUND)
            result = deepen(&search->tables, table = search->root, SIZE_MAX);
    }
    search->found = result == SEARCH_FOUND ? &table->answers.items[0]->plan : NULL;
    return result;
}

static void search_free(Search *search) {
    tables_free(&search->tables);
    tables_free(&search->frugal);
    canon_free(&search->canon);
    map_free(&search->explained);
}

SearchResult search_decide(Engine *engine, const Judgment *judgment, Term *const *args) {
    if (engine->nested_searches == MOST_NESTED_SEARCHES)
        return SEARCH_OPEN;
    Search search;
    engine->nested_searches++;
    SearchResult result =
        find(&search, engine, judgment, statement_with_unknowns(&engine->store, judgment, args));
    engine->nested_searches--;
    search_free(&search);
    return result;
}

/* It says more that a term has another type than that no rule gives it this one. */
static Showing explain(void *context, const Judgment *judgment, Term *goal) {
    Search *search = context;
    Term *inputs[MAX_JUDGMENT_ARITY];
    for (size_t i = 0; i < goal->count; i++)
        inputs[i] = judgment_is_output(judgment, i) ? NULL : goal->args[i];
    Term *open = statement_with_unknowns(&search->engine->store, judgment, inputs);
    AnswerTable *table = table_for(&search->tables, judgment, open);
    SearchResult result = deepen(&search->tables, table, search->most_explaining);
    if (result == SEARCH_FOUND)
        return (Showing){&table->answers.items[0]->plan, true, open};
    if (result == SEARCH_OPEN)
        table = table_for(&search->tables, judgment, open = goal);
    bool has_blame = table && table->furthest.rule && map_add(&search->explained, table);
    return (Showing){has_blame ? &table->furthest : NULL, false, open};
}

Derivation *search_derive(Engine *engine, const Judgment *judgment, Term *const *args,
                          const DeriveOptions *options) {
    engine_begin(engine, &(DeriveOptions){.interrupted = options->interrupted});
    Term *goal = statement_with_unknowns(&engine->store, judgment, args);
    size_t work = engine->store.work;
    Search search;
    SearchResult result = find(&search, engine, judgment, goal);
    engine->search = (SearchRecord){.made = true, .exhausted = result == SEARCH_EXHAUSTED};
    Derivation *root = NULL;
    if (judgment->role == JUDGMENT_ASSUMED) {
        root = derivation_leaf(engine, judgment, goal->args);
        ARENA_PUSH(&engine->scratch, engine->assumptions, goal);
    } else if (engine->stop == STOP_NONE || engine->stop == STOP_STEPS) {
        Stop stop = engine->stop == STOP_NONE ? STOP_UNDECIDED : engine->stop;
        engine->stop = STOP_NONE;
        engine->store.work = engine->next_check = work;
        engine->options.keep_tree = true;
        search.most_explaining = work_for_share(engine, EXPLAINING_SHARE);
        Showing showing =
            search.found ? (Showing){search.found, true, goal} : explain(&search, judgment, goal);
        size_t steps = engine->limits.steps;
        if (result == SEARCH_OPEN)
            engine->limits.steps = work_for_share(engine, EXPLAINING_SHARE);
        root = rebuild_derivation(engine, judgment, showing, explain, &search);
        engine->limits.steps = steps;
        if (result == SEARCH_OPEN) {
            engine->search.nearest = root;
            engine->stop = stop;
            root = NULL;
        }
    }
    if (search.root) {
        engine->search.height = search.root->doubt.rule ? 0 : search.root->level;
        engine->search.doubt = search.root->doubt;
    }
    search_free(&search);
    if (root && options->observer)
        retell_derivation(engine, root, options);
    engine->options = *options;
    engine->options.keep_tree = true;
    return root;
}
