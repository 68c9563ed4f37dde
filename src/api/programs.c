/* Deriving, running, tracing and stepping through the phrases of a program. */
#include "api/call.h"
#include "classroom/running/run.h"
#include "classroom/running/trace.h"
#include "classroom/stepper/step_text.h"
#include "formats/answer.h"

static Status handle_program(Call *call, const Language *language, VdashText program,
                             const PhraseLoop *loop) {
    const Source *source = call_read(call, &call->inputs, program);
    Session *session = source ? call_session(call, language) : NULL;
    if (!session)
        return STATUS_UNUSABLE;
    if (call->given.infer_environment && loop->extent == LOAD_TYPING)
        session_infer_environment(session);
    Status status = phrases_handle(loop, session, source, &call->diagnostics);
    session_free(session);
    return status;
}

typedef struct {
    Call *call;
    Document document;
} Writing;

static void describe_failure(Call *call, VdashItem *item, const Outcome *outcome) {
    const Failure *failure = outcome->failure;
    View *view = view_of_failure(outcome, &call->options.limits);
    item->verdict = VDASH_WRONG;
    item->rule = call_copy(call, failure->rule ? failure->rule->name : NULL);
    item->premise = failure->premise ? failure->premise->number : 0;
    item->reason = call_copy(call, view->explanation->message);
    item->blamed = call_span(call, failure->place);
    view_free(view);
}

static Status add_report(Writing *writing, const Report *report) {
    Call *call = writing->call;
    const Outcome *outcome = report->outcome;
    if (outcome->verdict == VERDICT_STOPPED || !document_add_phrase(&writing->document, report))
        return STATUS_UNUSABLE;
    VdashItem item = {.span = call_span(call, outcome->phrase.place)};
    Answer answer = {0};
    bool fits = true;
    if (outcome->failure)
        describe_failure(call, &item, outcome);
    else if ((fits = answer_of(&answer, report, &call->options.limits, &call->diagnostics)))
        item.text = call_copy(call, answer.value.data ? answer.value.data : answer.type.data);
    answer_free(&answer);
    if (!fits)
        return STATUS_UNUSABLE;
    VECTOR_PUSH(call->items, item);
    return status_of_verdict(outcome->verdict);
}

static Outcome derive_phrase(void *document, Session *session, const Phrase *phrase,
                             DeriveOptions options) {
    return derive_for_document(document, session, phrase, options);
}

static Status derive_and_add(void *context, Session *session, const Phrase *phrase) {
    Writing *writing = context;
    Outcome outcome = derive_phrase(&writing->document, session, phrase, (DeriveOptions){0});
    Status status = add_report(writing, &(Report){.outcome = &outcome});
    session_finish(session, outcome.verdict == VERDICT_HOLDS);
    return status;
}

static Status run_and_add(void *context, Session *session, const Phrase *phrase) {
    Writing *writing = context;
    PhraseRun run;
    run_phrase(&run, session, phrase,
               &(RunOptions){.derive = derive_phrase, .context = &writing->document},
               &writing->call->diagnostics);
    Status status = add_report(writing, &run.report);
    run_finish(&run, session);
    return status;
}

static Status trace_and_add(void *context, Session *session, const Phrase *phrase) {
    Writing *writing = context;
    Call *call = writing->call;
    Trace trace;
    trace_phrase(&trace, session, phrase, &(TraceOptions){0}, &call->diagnostics);
    bool fits = trace_write(&writing->document, &trace);
    Naming naming = {.grammar = &session_store(session)->language->grammar};
    VdashItem item = {.span = call_span(call, phrase->place)};
    for (size_t i = 0; fits && i < trace.states.count; i++) {
        const TraceState *state = &trace.states.items[i];
        Buffer text = {0};
        term_print(&text, state->term, &(PrintStyle){.naming = &naming},
                   call->options.limits.output);
        item.text = call_copy(call, buffer_text(&text));
        item.rule = call_copy(call, state->redex ? VECTOR_LAST(state->rules)->name : NULL);
        VECTOR_PUSH(call->items, item);
        buffer_free(&text);
    }
    naming_free(&naming);
    if (fits && trace.outcome.failure) {
        if (!trace.states.count)
            VECTOR_PUSH(call->items, item);
        describe_failure(call, &VECTOR_LAST(call->items), &trace.outcome);
    }
    Status status = fits ? status_of_verdict(trace.verdict) : STATUS_UNUSABLE;
    trace_finish(&trace, session);
    return status;
}

static Status write_document(Call *call, const Language *language, VdashText program,
                             PhraseHandler *handle, const char *name) {
    bool runs = handle != derive_and_add;
    Writing writing = {call,
                       {.format = format_named(name),
                        .options = call->options,
                        .diagnostics = &call->diagnostics}};
    Document *document = &writing.document;
    if (!document->format) {
        diagnostics_file_error(&call->diagnostics, NULL, "there is no format `%s`", name);
        return STATUS_UNUSABLE;
    }
    document->options.brief = handle == run_and_add && document->format->can_be_brief;
    PhraseLoop loop = {runs ? LOAD_WITH_EVALUATION : LOAD_TYPING, handle, &writing,
                       &document->is_full};
    Status status = STATUS_UNUSABLE;
    if (document_begin(document, language))
        status = handle_program(call, language, program, &loop);
    if (document->phrases && document_end(document))
        buffer_add_bytes(&call->output, document->out.data, document->out.length);
    else
        status = STATUS_UNUSABLE;
    document_free(document);
    return status;
}

VdashResult *vdash_derive(const VdashLanguage *language, VdashText program,
                          const VdashOptions *options) {
    Call *call = call_begin(options);
    return call_end(call, write_document(call, language->language, program, derive_and_add,
                                         call->given.format ? call->given.format : "tree"));
}

VdashResult *vdash_run(const VdashLanguage *language, VdashText program,
                       const VdashOptions *options) {
    Call *call = call_begin(options);
    if (!language_can_run(language->language, &call->diagnostics))
        return call_end(call, STATUS_UNUSABLE);
    return call_end(call, write_document(call, language->language, program, run_and_add,
                                         call->given.format ? call->given.format : "line"));
}

VdashResult *vdash_trace(const VdashLanguage *language, VdashText program,
                         const VdashOptions *options) {
    static const char *const formats[] = {"tree", "json", "latex", "pdf", "svg", NULL};
    Call *call = call_begin(options);
    size_t format = 0;
    if (!call_format(call, formats, &format) ||
        !language_can_trace(language->language, &call->diagnostics))
        return call_end(call, STATUS_UNUSABLE);
    return call_end(
        call, write_document(call, language->language, program, trace_and_add, formats[format]));
}

static void add_steps(Call *call, Route route) {
    const Recording *recording = route.recording;
    for (size_t i = 0; i < route_length(route); i++) {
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

static Status step_and_add(void *context, Session *session, const Phrase *phrase) {
    Call *call = context;
    Verdict verdict = VERDICT_STOPPED;
    Recording *recording = recording_of(session, phrase, (DeriveOptions){0}, &call->options,
                                        &verdict, &call->diagnostics);
    if (recording && call->output.length)
        buffer_add_char(&call->output, '\n');
    Route route = {recording, !call->given.detail};
    if (recording && steps_print(&call->output, route, &call->options, &call->diagnostics))
        add_steps(call, route);
    else
        verdict = VERDICT_STOPPED;
    recording_free(recording);
    session_finish(session, verdict == VERDICT_HOLDS);
    return status_of_verdict(verdict);
}

VdashResult *vdash_step(const VdashLanguage *language, VdashText program,
                        const VdashOptions *options) {
    Call *call = call_begin(options);
    PhraseLoop loop = {.handle = step_and_add, .context = call};
    return call_end(call, handle_program(call, language->language, program, &loop));
}
