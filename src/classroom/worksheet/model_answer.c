/* A problem's own `answer` stands in for a search that would not end. Once verified, it becomes a
 * Derivation, so keys, blanks and marks need not know where that came from. */
#include "classroom/worksheet/variant.h"
#include "logic/match.h"
#include "verify/verify.h"

static bool is_sound(const Outline *outline, const Source *answer, Diagnostics *diagnostics) {
    size_t errors = diagnostics->errors;
    for (size_t i = 0; i < outline->steps.count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        if (step->ruling != RULING_OK && !(step->is_assumed && !step->has_hole))
            diagnostics_error(diagnostics, step->place, "this step of the answer is %s: %s",
                              ruling_name(step->ruling), step->reason);
    }
    if (diagnostics->errors == errors && outline->syntax_errors.list.count)
        diagnostics_error(diagnostics, place_whole(answer), "%s",
                          outline->syntax_errors.list.items[0].message);
    if (diagnostics->errors == errors && outline->derivations.count != 1)
        diagnostics_error(diagnostics, place_whole(answer),
                          "an `answer` is one derivation, not %zu", outline->derivations.count);
    return diagnostics->errors == errors;
}

static bool concludes(Session *session, const Phrase *phrase, const WrittenStep *root) {
    Store *store = session_store(session);
    if (root->kind != WRITTEN_JUDGMENT)
        return false;
    if (phrase->is_statement)
        return unify(store, phrase->term, root->statement) == FAULT_NONE;
    const Judgment *judgment = root->judgment;
    bool same = judgment->takes_phrases;
    for (size_t i = 0; same && i < root->statement->count; i++) {
        const Sort *sort = form_argument(judgment->form, i)->sort;
        same = judgment_is_output(judgment, i) ||
               unify(store, sort->binding ? session_environment(session, sort) : phrase->term,
                     root->statement->args[i]) == FAULT_NONE;
    }
    return same;
}

/* The premise that the line is a use of: of those with its judgment, the next after `last`. */
static const Premise *premise_for(const Rule *rule, const WrittenStep *line, const Premise *last) {
    const Premise *found = NULL;
    for (size_t i = 0; i < rule->premise_count && !(found && found > last); i++)
        if (premise_is_subtree(&rule->premises[i]) && rule->premises[i].judgment == line->judgment)
            found = &rule->premises[i];
    return found;
}

static void add_attempt(Arena *arena, const WrittenStep *written, const Map *derivations) {
    Derivation *derivation = map_get(derivations, written);
    const Rule *rule = written->rule;
    Attempt *attempt = arena_zeroed(arena, sizeof *attempt + rule->scope.count * sizeof(Slot));
    attempt->rule = rule;
    derivation->attempt = derivation->latest = attempt;
    for (const WrittenStep *line = written->first_premise; line; line = line->next_premise) {
        const WrittenStep *original = line->repeats ? written_original(line->repeats) : line;
        const Premise *last = attempt->last_step ? attempt->last_step->premise : NULL;
        const Premise *premise =
            original->kind == WRITTEN_JUDGMENT ? premise_for(rule, original, last) : NULL;
        if (!premise)
            continue;
        Step *step = ARENA_NEW(arena, Step);
        *step = (Step){.premise = premise,
                       .statement = original->statement,
                       .derivation = map_get(derivations, original)};
        step->derivation->parent = derivation;
        *(attempt->last_step ? &attempt->last_step->next : &attempt->steps) = step;
        attempt->last_step = step;
    }
}

static const Derivation *as_derivation(Arena *arena, const Outline *outline) {
    Map derivations = {0};
    for (size_t i = 0; i < outline->steps.count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        Derivation *derivation = ARENA_NEW(arena, Derivation);
        *derivation =
            (Derivation){.judgment = step->judgment, .statement = step->statement, .holds = true};
        map_put(&derivations, step, derivation);
    }
    for (size_t i = 0; i < outline->steps.count; i++)
        if (outline->steps.items[i]->kind == WRITTEN_JUDGMENT && outline->steps.items[i]->rule)
            add_attempt(arena, outline->steps.items[i], &derivations);
    const Derivation *root = map_get(&derivations, outline->derivations.items[0].root);
    map_free(&derivations);
    return root;
}

Outcome model_outcome(Session *session, const Phrase *phrase, const Source *answer,
                      Diagnostics *diagnostics) {
    Engine *engine = session_engine(session);
    Outcome outcome = {
        .verdict = VERDICT_STOPPED, .language = engine->store.language, .phrase = *phrase};
    Outline outline = {0};
    VerifyOptions options = {.goal = phrase->is_statement ? phrase->term : NULL};
    engine->store.work = 0;
    if (outline_verify_with(&outline, session, place_whole(answer), &options, diagnostics) &&
        is_sound(&outline, answer, diagnostics)) {
        const WrittenStep *root = outline.derivations.items[0].root;
        if (concludes(session, phrase, root)) {
            outcome.verdict = VERDICT_HOLDS;
            outcome.derivation = as_derivation(&engine->scratch, &outline);
            if (root->judgment->result != NO_ARGUMENT)
                outcome.result = root->statement->args[root->judgment->result];
        } else {
            diagnostics_error(diagnostics, root->place,
                              "the answer derives this, which is not the problem's `input`");
        }
    }
    outline_free(&outline);
    return outcome;
}
