#include "derive/session.h"

#include "derive/search/search.h"
#include "logic/match.h"

/* A search that only gives a second opinion gets this share of the limit on steps. */
enum { SECOND_OPINION_SHARE = 5 };

typedef enum { LOOP_AGREES, LOOP_DIFFERS, LOOP_STOPS } LoopResult;

static LoopResult try_loop(Engine *engine, const Judgment *judgment, Term *const *args) {
    if (judgment->searched)
        return LOOP_STOPS;
    EngineMark mark = engine_mark(engine);
    engine->store.work = 0;
    const Derivation *root = engine_derive(
        engine, judgment, args, &(DeriveOptions){.interrupted = engine->options.interrupted});
    bool agrees = root && root->holds;
    for (size_t i = 0; agrees && i < root->statement->count; i++)
        agrees = !judgment_is_output(judgment, i) || !args[i] ||
                 unify(&engine->store, args[i], root->statement->args[i]) == FAULT_NONE;
    engine_rewind(engine, mark);
    return agrees ? LOOP_AGREES : root ? LOOP_DIFFERS : LOOP_STOPS;
}

static SearchResult second_opinion(Engine *engine, const Judgment *judgment, Term *const *args) {
    size_t steps = engine->limits.steps;
    engine->limits.steps /= SECOND_OPINION_SHARE;
    engine->store.work = 0;
    engine_begin(engine, &(DeriveOptions){.interrupted = engine->options.interrupted});
    SearchResult result = search_decide(engine, judgment, args);
    engine->limits.steps = steps;
    return result;
}

Verdict claim_decide(Engine *engine, const Judgment *judgment, Term *const *args) {
    LoopResult loop = try_loop(engine, judgment, args);
    SearchResult opinion =
        loop == LOOP_AGREES ? SEARCH_FOUND : second_opinion(engine, judgment, args);
    return opinion == SEARCH_FOUND                               ? VERDICT_HOLDS
           : opinion == SEARCH_EXHAUSTED || loop == LOOP_DIFFERS ? VERDICT_FAILS
                                                                 : VERDICT_STOPPED;
}

Derivation *claim_derive(Engine *engine, const Judgment *judgment, Term *const *args,
                         const DeriveOptions *options, FailureStanding *standing) {
    engine->options.interrupted = options->interrupted;
    LoopResult loop = try_loop(engine, judgment, args);
    SearchResult opinion = loop == LOOP_AGREES || judgment->searched
                               ? SEARCH_OPEN
                               : second_opinion(engine, judgment, args);
    *standing = opinion == SEARCH_EXHAUSTED ? FAILURE_REFUTED : FAILURE_FIRST;
    engine->store.work = 0;
    bool searches = judgment->searched || opinion == SEARCH_FOUND ||
                    (opinion == SEARCH_EXHAUSTED && loop == LOOP_STOPS);
    return searches ? search_derive(engine, judgment, args, options)
                    : engine_derive(engine, judgment, args, options);
}
