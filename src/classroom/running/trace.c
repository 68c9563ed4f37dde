#include "classroom/running/trace.h"

#include "base/text.h"
#include "derive/reduction.h"
#include "derive/session.h"

bool language_can_trace(const Language *language, Diagnostics *diagnostics) {
    if (language_has_steps(language))
        return true;
    diagnostics_error(diagnostics, (Place){0}, "%s has no small-step rules", language->name);
    diagnostics_help(diagnostics, "a judgment such as  {form: \"t ⟶ t'\", outputs: [t'], final: v}"
                                  "  declares them");
    if (language->has_evaluation)
        diagnostics_help(diagnostics, "it has big-step rules, so its programs can be run");
    return false;
}

/* The judgment that gives such a term a type, or NULL. */
static const Judgment *typing_of(const Language *language, const Term *term) {
    const Judgment *judgment = language_judgment_for(language, term->sort, STAGE_TYPING);
    return judgment && judgment->role != JUDGMENT_STEP && judgment->result != NO_ARGUMENT ? judgment
                                                                                          : NULL;
}

static Preservation preservation_of(Verdict verdict) {
    return verdict == VERDICT_HOLDS   ? TYPE_PRESERVED
           : verdict == VERDICT_FAILS ? TYPE_LOST
                                      : TYPE_UNDECIDED;
}

/* Whether the term has the type that the phrase had, or one that the step judgment lets stand for
 * it. */
static Preservation compare_types(Session *session, const Judgment *step, const Judgment *typing,
                                  const TraceState *state, const Term *before) {
    Term *args[MAX_JUDGMENT_ARITY];
    if (!step->preserves) {
        session_pose(session, typing, (Term *)state->term, args);
        for (size_t i = 0; i < typing->form->arity; i++)
            if (judgment_is_output(typing, i))
                args[i] = (int)i == typing->result ? (Term *)before : NULL;
        return preservation_of(claim_decide(session_engine(session), typing, args));
    }
    if (!state->type)
        return TYPE_LOST;
    session_pose(session, step->preserves, (Term *)before, args);
    args[step->preserves->subject] = (Term *)state->type;
    return preservation_of(claim_decide(session_engine(session), step->preserves, args));
}

static void add_type(const Trace *trace, Session *session, TraceState *state) {
    Engine *engine = session_engine(session);
    const Judgment *typing = typing_of(engine->store.language, state->term);
    if (!typing)
        return;
    Term *args[MAX_JUDGMENT_ARITY];
    session_pose(session, typing, (Term *)state->term, args);
    size_t trail_mark = store_mark(&engine->store);
    size_t scratch_mark = arena_mark(&engine->scratch);
    engine->store.work = 0;
    const Derivation *typed = engine_derive(
        engine, typing, args, &(DeriveOptions){.interrupted = trace->options.how.interrupted});
    bool decided = typed != NULL;
    if (typed && typed->holds)
        state->type = typed->statement->args[typing->result];
    else
        store_undo(&engine->store, trail_mark);
    arena_release(&engine->scratch, scratch_mark);
    const Term *before = trace->states.items[0].type;
    if (state->redex && before && !trace->judgment->preserves_nothing)
        state->preservation = decided
                                  ? compare_types(session, trace->judgment, typing, state, before)
                                  : TYPE_UNDECIDED;
}

static void add_state(Trace *trace, const Reduction *reduction) {
    TraceState state = {.term = reduction_term(reduction)};
    for (const Derivation *step = reduction->outcome.derivation; step; step = step_within(step)) {
        ARENA_PUSH(&session_store(reduction->session)->heap, state.rules, step->attempt->rule);
        state.redex = derivation_subject(step);
    }
    if (trace->options.trees)
        state.derivation = reduction->outcome.derivation;
    memcpy(state.inputs, reduction->inputs, sizeof state.inputs);
    VECTOR_PUSH(trace->states, state);
    if (trace->options.types)
        add_type(trace, reduction->session, &VECTOR_LAST(trace->states));
}

static TraceEnd take_steps(Trace *trace, Reduction *reduction, Diagnostics *diagnostics) {
    size_t most = trace->options.most_steps ? trace->options.most_steps : DEFAULT_TRACED_STEPS;
    DeriveOptions how = trace->options.how;
    how.keep_tree = true;
    trace->judgment = reduction->judgment;
    add_state(trace, reduction);
    Arena *scratch = &session_engine(reduction->session)->scratch;
    size_t mark = arena_mark(scratch);
    trace->outcome = reduction->outcome;
    while (reduction_step(reduction, &how, diagnostics)) {
        if (reduction->steps > most) {
            diagnostics_error(diagnostics, trace->outcome.phrase.place,
                              "the trace has not ended after %zu step%s", most, text_plural(most));
            return TRACE_STOPPED;
        }
        add_state(trace, reduction);
        if (!trace->options.trees)
            arena_release(scratch, mark);
        if (VECTOR_LAST(trace->states).preservation == TYPE_LOST)
            return TRACE_TYPE_LOST;
    }
    trace->outcome = reduction->outcome;
    trace->stuck_at = reduction->stuck_at;
    return trace->outcome.verdict == VERDICT_HOLDS   ? TRACE_VALUE
           : trace->outcome.verdict == VERDICT_FAILS ? TRACE_STUCK
                                                     : TRACE_STOPPED;
}

static TraceEnd check_and_reduce(Trace *trace, Session *session, const Phrase *phrase,
                                 Diagnostics *diagnostics) {
    Reduction reduction;
    bool reduces = reduction_start(&reduction, session, phrase);
    if (!reduces || (!trace->options.unchecked && session_checks(session, phrase))) {
        trace->outcome = session_derive(session, phrase, &trace->options.how, diagnostics);
        trace->type = trace->outcome.result;
        if (trace->outcome.verdict != VERDICT_HOLDS)
            return trace->outcome.verdict == VERDICT_FAILS ? TRACE_ILL_TYPED : TRACE_STOPPED;
    }
    return reduces ? take_steps(trace, &reduction, diagnostics) : TRACE_CHECKED;
}

void trace_phrase(Trace *trace, Session *session, const Phrase *phrase, const TraceOptions *options,
                  Diagnostics *diagnostics) {
    *trace = (Trace){.options = *options};
    trace->end = check_and_reduce(trace, session, phrase, diagnostics);
    trace->verdict = trace->end <= TRACE_CHECKED   ? VERDICT_HOLDS
                     : trace->end == TRACE_STOPPED ? VERDICT_STOPPED
                                                   : VERDICT_FAILS;
}

void trace_finish(Trace *trace, Session *session) {
    VECTOR_FREE(trace->states);
    session_finish(session, trace->verdict == VERDICT_HOLDS);
}
