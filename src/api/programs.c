/* Deriving, running, tracing and stepping through the phrases of a program. */
#include "api/task.h"
#include "classroom/running/run.h"
#include "classroom/running/trace.h"
#include "formats/answer.h"

/* `can_handle` reports what the language lacks for the task; it may be NULL. */
static VdashStatus take_program(Call *call, VdashText program, LoadExtent extent,
                                bool (*can_handle)(Call *call, const Language *language),
                                PhraseHandler *handle) {
    const Source *source = call_read(call, &call->scratch, program);
    const Language *language = source ? call_language(call, program.name, extent) : NULL;
    const Source *environment = NULL;
    if (!language || !call_environment(call, &environment) ||
        (can_handle && !can_handle(call, language)))
        return VDASH_UNUSABLE;
    Session *session = session_start(language, call_limits(call), environment, &call->diagnostics);
    if (!session)
        return VDASH_UNUSABLE;
    if (call->given.infer_environment && extent == LOAD_TYPING)
        session_infer_environment(session);
    VdashStatus status = phrases_handle(&(PhraseLoop){handle, call, &call->is_stopped}, session,
                                        source, &call->diagnostics);
    session_free(session);
    return status;
}

static void describe_failure(Call *call, VdashItem *item, const Outcome *outcome) {
    const Failure *failure = outcome->failure;
    View *view = view_of_failure(outcome, call_limits(call));
    item->verdict = VDASH_WRONG;
    item->rule = call_copy(call, failure->rule ? failure->rule->name : NULL);
    item->premise = failure->premise ? failure->premise->number : 0;
    item->reason = call_copy(call, view->explanation->message);
    item->blamed = call_span(call, failure->place);
    view_free(view);
}

static bool add_item(Call *call, const Report *report) {
    const Outcome *outcome = report->outcome;
    VdashItem item = {.span = call_span(call, outcome->phrase.place)};
    Answer answer = {0};
    bool fits = true;
    if (outcome->failure)
        describe_failure(call, &item, outcome);
    else if ((fits = answer_of(&answer, report, call_limits(call), &call->diagnostics)))
        item.text = call_copy(call, answer.value.data ? answer.value.data : answer.type.data);
    answer_free(&answer);
    if (fits)
        VECTOR_PUSH(call->items, item);
    return fits;
}

static VdashStatus add_report(Call *call, const Report *report) {
    Verdict verdict = report->outcome->verdict;
    if (verdict == VERDICT_STOPPED || !document_add_phrase(&call->document, report)) {
        call->is_stopped |= call->document.is_full;
        return VDASH_UNUSABLE;
    }
    call_write(call, &call->document.out);
    return !call_keeps_items(call) || add_item(call, report) ? status_of_verdict(verdict)
                                                             : VDASH_UNUSABLE;
}

/* ---- Deriving ---- */

static Outcome derive_phrase(void *context, Session *session, const Phrase *phrase,
                             DeriveOptions options) {
    Call *call = context;
    Document *document = &call->document;
    if (!document->format->observe || document_begin(document, session_store(session)->language))
        return derive_for_document(document, session, phrase, options);
    call->is_stopped = true;
    return (Outcome){.verdict = VERDICT_STOPPED};
}

static VdashStatus derive_and_add(void *call, Session *session, const Phrase *phrase) {
    Outcome outcome = derive_phrase(call, session, phrase, (DeriveOptions){0});
    VdashStatus status = add_report(call, &(Report){.outcome = &outcome});
    session_finish(session, outcome.verdict == VERDICT_HOLDS);
    return status;
}

static bool prepare_deriving(Call *call) {
    return call_use_format(call, call->given.format ? call->given.format : "tree");
}

static VdashStatus derive_program(Call *call, VdashText program) {
    return take_program(call, program, LOAD_TYPING, NULL, derive_and_add);
}

const InputHandler deriving = {prepare_deriving, derive_program};

/* ---- Running ---- */

static VdashStatus run_and_add(void *context, Session *session, const Phrase *phrase) {
    Call *call = context;
    RunOptions options = {
        .unchecked = call->given.unchecked, .derive = derive_phrase, .context = call};
    PhraseRun run;
    run_phrase(&run, session, phrase, &options, &call->diagnostics);
    /* What a program wrote before it met a limit is often the clue to why it did. */
    if (run.outcome.verdict == VERDICT_STOPPED && call->document.format == format_named("line"))
        program_output_print(&call->document.out, &run.report);
    VdashStatus status = add_report(call, &run.report);
    run_finish(&run, session);
    return status;
}

static bool can_run(Call *call, const Language *language) {
    if (call->document.options.brief || !run_takes_steps(language))
        return language_can_run(language, &call->diagnostics);
    diagnostics_error(&call->diagnostics, (Place){0},
                      "%s runs by small steps, so an evaluation has no one derivation",
                      language->name);
    call_advise(call, "", call->names.trace_trees, " shows that of each step");
    return false;
}

static bool prepare_running(Call *call) {
    const VdashOptions *given = &call->given;
    if (!call_use_format(call, given->format ? given->format : given->trees ? "tree" : "line"))
        return false;
    call->document.options.brief = !given->trees && call->document.format->can_be_brief;
    return true;
}

static VdashStatus run_program(Call *call, VdashText program) {
    return take_program(call, program, LOAD_WITH_EVALUATION, can_run, run_and_add);
}

const InputHandler running = {prepare_running, run_program};

/* ---- Tracing ---- */

static void add_states(Call *call, const Trace *trace, const Language *language, Place phrase) {
    Naming naming = {.grammar = &language->grammar};
    VdashItem item = {.span = call_span(call, phrase)};
    for (size_t i = 0; i < trace->states.count; i++) {
        const TraceState *state = &trace->states.items[i];
        Buffer text = {0};
        term_print(&text, state->term, &(PrintStyle){.naming = &naming}, call_limits(call)->output);
        item.text = call_copy(call, buffer_text(&text));
        item.rule = call_copy(call, state->redex ? VECTOR_LAST(state->rules)->name : NULL);
        VECTOR_PUSH(call->items, item);
        buffer_free(&text);
    }
    naming_free(&naming);
    if (!trace->outcome.failure)
        return;
    if (!trace->states.count)
        VECTOR_PUSH(call->items, item);
    describe_failure(call, &VECTOR_LAST(call->items), &trace->outcome);
}

static VdashStatus trace_and_add(void *context, Session *session, const Phrase *phrase) {
    Call *call = context;
    const VdashOptions *given = &call->given;
    TraceOptions options = {.unchecked = given->unchecked,
                            .trees = given->trees,
                            .types = given->types,
                            .most_steps =
                                given->trace_steps ? given->trace_steps : DEFAULT_TRACED_STEPS};
    Trace trace;
    trace_phrase(&trace, session, phrase, &options, &call->diagnostics);
    if (trace.states.count > options.most_steps && trace.end == TRACE_STOPPED)
        call_advise(call, "", call->names.trace_steps,
                    " raises the limit; `vdash run` shows only the end");
    bool fits = trace_write(&call->document, &trace);
    if (fits)
        call_write(call, &call->document.out);
    if (fits && call_keeps_items(call))
        add_states(call, &trace, session_store(session)->language, phrase->place);
    VdashStatus status = fits ? status_of_verdict(trace.verdict) : VDASH_UNUSABLE;
    trace_finish(&trace, session);
    return status;
}

static bool can_trace(Call *call, const Language *language) {
    return language_can_trace(language, &call->diagnostics);
}

static bool prepare_tracing(Call *call) {
    static const char *const formats[] = {"tree", "json", "latex", "pdf", "svg", NULL};
    return call_use_format(call, call_choose_format(call, formats));
}

static VdashStatus trace_program(Call *call, VdashText program) {
    return take_program(call, program, LOAD_WITH_EVALUATION, can_trace, trace_and_add);
}

const InputHandler tracing = {prepare_tracing, trace_program};

/* ---- Stepping ---- */

static void add_steps(void *context, Route route) {
    Call *call = context;
    const Recording *recording = route.recording;
    for (size_t i = 0; call_keeps_items(call) && i < route_length(route); i++) {
        const Moment *moment = route_step(route, i);
        bool fails =
            moment->kind == MOMENT_FAILS || (moment->kind == MOMENT_END && recording->failure);
        bool holds = moment->kind == MOMENT_HOLDS || moment->kind == MOMENT_END;
        VdashItem item = {
            .verdict = fails   ? VDASH_WRONG
                       : holds ? VDASH_RIGHT
                               : VDASH_OPEN,
            .span = call_span(call, (Place){recording->phrase.source, moment->marked->span}),
            .text = styled_plain(&call->arena, moment->sentence),
            .depth = moment->goal->depth,
            .rule = call_copy(call, moment->rule ? moment->rule->text.name : NULL),
            .premise = moment->premise};
        VECTOR_PUSH(call->items, item);
    }
}

static VdashStatus step_and_add(void *context, Session *session, const Phrase *phrase) {
    Call *call = context;
    Buffer *out = &call->document.out;
    if (call->has_written)
        buffer_add_char(out, '\n');
    Verdict verdict = stepper_show(&call->stepper, session, phrase, out, &call->diagnostics);
    session_finish(session, verdict == VERDICT_HOLDS);
    if (out->length == 1)
        buffer_truncate(out, 0);
    call_write(call, out);
    call->is_stopped |= call->stepper.quit;
    return status_of_verdict(verdict);
}

static bool prepare_stepping(Call *call) {
    call->stepper.listed = add_steps;
    call->stepper.context = call;
    return call_takes_only(call, "text");
}

static bool can_evaluate(Call *call, const Language *language) {
    return language_can_run(language, &call->diagnostics);
}

static VdashStatus step_program(Call *call, VdashText program) {
    return call->stepper.evaluate
               ? take_program(call, program, LOAD_WITH_EVALUATION, can_evaluate, step_and_add)
               : take_program(call, program, LOAD_TYPING, NULL, step_and_add);
}

const InputHandler stepping = {prepare_stepping, step_program};
