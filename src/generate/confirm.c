#include "generate/history.h"
#include "generate/problem.h"

enum { COSTLY = 10000 };

static bool is_allowed(void *context, const Term *part) {
    const DraftSearch *search = context;
    const Primitive *primitive =
        part->kind == TERM_TOKEN ? map_get(&search->survey.language->primitives_by_name, part->name)
                                 : NULL;
    return !primitive || !search_avoids(search, primitive);
}

/* Returns whether each rule that was asked for is among the steps shown. */
static bool survey_tree(DraftSearch *search, const Derivation *root, Confirmation *found) {
    Arena *scratch = &search->engine.scratch;
    bool *seen = ARENA_ARRAY(scratch, bool, search->wanted.count);
    VECTOR(const Derivation *) pending = {0};
    ARENA_PUSH(scratch, pending, root);
    while (pending.count && found->steps <= search->most_steps) {
        const Attempt *attempt = VECTOR_POP(pending)->attempt;
        if (!attempt)
            continue;
        found->steps++;
        found->uses_avoided |= search_avoids(search, attempt->rule);
        found->shape = hash_step(found->shape, attempt->rule);
        for (size_t i = 0; i < search->wanted.count; i++)
            seen[i] |= strcmp(search->wanted.items[i]->name, attempt->rule->name) == 0;
        for (const Step *step = attempt->steps; step; step = step->next)
            if (step->derivation && premise_is_subtree(step->premise))
                ARENA_PUSH(scratch, pending, step->derivation);
    }
    for (size_t i = 0; i < search->wanted.count; i++)
        if (!seen[i])
            return false;
    return found->steps > 0;
}

/* The blame may lie inside a helper judgment that the premise asked for. */
static bool fails_at(const Failure *failure, const Premise *premise) {
    if (failure->premise == premise)
        return failure->fault != FAULT_UNDETERMINED;
    const Derivation *goal = failure->at;
    while (goal->parent && !judgment_types_program(goal->judgment)) {
        goal = goal->parent;
        if (goal->attempt->last_step->premise == premise)
            return true;
    }
    return false;
}

static Confirmation derive_text(DraftSearch *search, Session *session, const Buffer *text,
                                Diagnostics *diagnostics) {
    Confirmation found = {0};
    Phrase phrase;
    session_open(session,
                 source_new(&search->engine.scratch, "<generated>", text->data, text->length));
    if (session_read(session, &phrase, diagnostics) != READ_PHRASE)
        return found;
    Outcome outcome =
        session_derive(session, &phrase, &(DeriveOptions){.keep_tree = true}, diagnostics);
    /* Coarsely, so that tuning the engine does not change what a seed gives. */
    search->work += session_store(session)->work / COSTLY * COSTLY;
    if (outcome.verdict != VERDICT_STOPPED) {
        const Failure *failure = outcome.failure;
        found.is_decided = true;
        found.uses_avoided =
            search->avoided.count && !term_visit(phrase.term, 0, is_allowed, search);
        found.as_planned = survey_tree(search, outcome.derivation, &found) && !found.uses_avoided &&
                           (search->fault ? failure && fails_at(failure, search->fault) : !failure);
        if (failure) {
            found.rule = failure->rule;
            found.premise = failure->premise;
            found.shape = hash_mix(found.shape, failure->premise ? failure->premise->number : 0);
            found.shape = hash_mix(found.shape, failure->fault);
            found.as_planned &=
                !search->blamed ||
                (failure->rule && strcmp(failure->rule->name, search->blamed->name) == 0);
        }
    }
    session_finish(session, false);
    if (session_read(session, &phrase, diagnostics) != READ_END) {
        session_finish(session, false);
        found.as_planned = found.is_decided = false;
    }
    return found;
}

Confirmation confirm_draft(DraftSearch *search, Session *session, const Buffer *text,
                           Buffer *obstacle) {
    Diagnostics diagnostics = {0};
    Confirmation found = derive_text(search, session, text, &diagnostics);
    if (diagnostics.list.count) {
        buffer_truncate(obstacle, 0);
        buffer_format(obstacle, "the draft `%s` could not be checked: %s", text->data,
                      diagnostics.list.items[0].message);
    }
    diagnostics_free(&diagnostics);
    return found;
}
