#include "derive/reduction.h"

/* A step leaves a term behind, so it counts for more than its rules. */
enum { WORK_PER_STEP = 20 };

bool reduction_start(Reduction *reduction, Session *session, const Phrase *phrase) {
    Store *store = session_store(session);
    const Language *language = store->language;
    const Judgment *stated =
        phrase->is_statement ? language_judgment(language, phrase->term->form) : NULL;
    Term *whole = stated ? statement_subject(stated, phrase->term) : phrase->term;
    *reduction = (Reduction){.session = session,
                             .outcome = {.language = language, .phrase = *phrase},
                             .heap_mark = arena_mark(&store->heap)};
    const Judgment *judgment = reduction->judgment = language_step_for(language, whole);
    if (!judgment)
        return false;
    const Term *definition = term_meaning(whole);
    if (definition->kind == TERM_NODE && definition->form == judgment->defines) {
        reduction->name = term_meaning(definition->args[0]);
        whole = definition->args[definition->count - 1];
    }
    session_pose(session, judgment, session_put_in_values(session, whole), reduction->inputs);
    return true;
}

static const Derivation *failed_step_within(const Attempt *attempt) {
    const Derivation *inner = attempt->last_step ? attempt->last_step->derivation : NULL;
    return inner && !inner->holds && inner->judgment->role == JUDGMENT_STEP ? inner : NULL;
}

const Derivation *step_within(const Derivation *step) {
    for (const Step *premise = step->attempt->steps; premise; premise = premise->next)
        if (premise_is_subtree(premise->premise) &&
            premise->derivation->judgment->role == JUDGMENT_STEP)
            return premise->derivation;
    return NULL;
}

/* A congruence rule fails on a value too, which is no fault. So the blame goes to the innermost
 * part that is not a value, and to a rule only if that fails for a reason of its own. */
static Derivation *stuck_goal(Derivation *goal) {
    Attempt *blamed = NULL;
    for (Attempt *attempt = goal->latest; attempt;) {
        const Derivation *inner = failed_step_within(attempt);
        if (inner && !term_in_sort(derivation_subject(inner), inner->judgment->final)) {
            goal = attempt->last_step->derivation;
            attempt = goal->latest;
            blamed = NULL;
            continue;
        }
        if (!inner && !premise_is_matching(attempt->cursor.premise) &&
            (!blamed || attempt->progress >= blamed->progress))
            blamed = attempt;
        attempt = attempt->earlier;
    }
    goal->attempt = blamed;
    return goal;
}

static void end_in_failure(Reduction *reduction, Derivation *root) {
    Engine *engine = session_engine(reduction->session);
    Derivation *goal = engine->declared ? root : stuck_goal(root);
    Failure *failure = session_explain(reduction->session, goal, reduction->outcome.phrase.place);
    failure->is_stuck = !engine->declared;
    reduction->stuck_at = derivation_subject(failure->is_stuck ? goal : failure->at);
    reduction->outcome.verdict = VERDICT_FAILS;
    reduction->outcome.derivation = goal;
    reduction->outcome.failure = failure;
}

/* A value has no derivation, so its outcome gets a leaf that leaves it as it is. */
static void end_in_value(Reduction *reduction) {
    Engine *engine = session_engine(reduction->session);
    const Derivation *leaf = derivation_leaf(engine, reduction->judgment, reduction->inputs);
    reduction->outcome.derivation = leaf;
    reduction->outcome.result = reduction_term(reduction);
    session_define_contexts(reduction->session, leaf);
    if (reduction->name)
        session_define_value(reduction->session, reduction->name, reduction_term(reduction));
}

/* Each output takes the place of the input of its sort. */
static void take_outputs(Reduction *reduction, const Derivation *step) {
    const Judgment *judgment = reduction->judgment;
    const Form *form = judgment->form;
    for (size_t i = 0; i < form->arity; i++)
        for (size_t j = 0; judgment_is_output(judgment, i) && j < form->arity; j++)
            if (form_argument(form, j)->sort == form_argument(form, i)->sort)
                reduction->inputs[j] = step->statement->args[i];
    reduction->outcome.derivation = step;
    reduction->outcome.result = reduction_term(reduction);
    reduction->steps++;
}

bool reduction_step(Reduction *reduction, const DeriveOptions *options, Diagnostics *diagnostics) {
    Engine *engine = session_engine(reduction->session);
    Outcome *outcome = &reduction->outcome;
    *outcome = (Outcome){.language = outcome->language, .phrase = outcome->phrase};
    if (term_in_sort(reduction_term(reduction), reduction->judgment->final)) {
        end_in_value(reduction);
        return false;
    }
    size_t scratch_mark = arena_mark(&engine->scratch);
    DeriveOptions how = *options;
    how.memory_held = arena_mark(&engine->store.heap) - reduction->heap_mark;
    engine->store.work = reduction->work + WORK_PER_STEP;
    Derivation *step = engine_derive(engine, reduction->judgment, reduction->inputs, &how);
    reduction->work = engine->store.work;
    if (!step) {
        engine_report_stop(engine, outcome->phrase.place, diagnostics);
        outcome->verdict = VERDICT_STOPPED;
    } else if (!step->holds) {
        end_in_failure(reduction, step);
    } else {
        take_outputs(reduction, step);
        if (!options->keep_tree && !options->observer)
            arena_release(&engine->scratch, scratch_mark);
    }
    return outcome->verdict == VERDICT_HOLDS;
}
