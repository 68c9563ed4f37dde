#include "classroom/running/trace.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/reporter.h"

enum { MOST_STEPS = 10000000 };

typedef struct {
    Reporter reporter;
    TraceOptions options;
} Tracer;

static Status trace_and_report(void *context, Session *session, const Phrase *phrase) {
    Tracer *tracer = context;
    Reporter *reporter = &tracer->reporter;
    Diagnostics *diagnostics = reporter->document.diagnostics;
    if (!language_can_trace(session_store(session)->language, diagnostics)) {
        session_finish(session, false);
        return STATUS_UNUSABLE;
    }
    Trace trace;
    trace_phrase(&trace, session, phrase, &tracer->options, diagnostics);
    if (trace.states.count > tracer->options.most_steps && trace.end == TRACE_STOPPED)
        diagnostics_help(diagnostics, "--steps raises the limit; `vdash run` shows only the end");
    Status status = STATUS_UNUSABLE;
    if (trace_write(&reporter->document, &trace)) {
        reporter->broken = !destination_write(&reporter->destination, &reporter->document.out);
        status = status_of_verdict(trace.verdict);
    }
    trace_finish(&trace, session);
    return status;
}

static Status trace_programs(Invocation *invocation) {
    Tracer tracer = {.options = {.unchecked = option_value(invocation, "unchecked") != NULL,
                                 .trees = option_value(invocation, "trees") != NULL,
                                 .types = option_value(invocation, "types") != NULL,
                                 .most_steps = DEFAULT_TRACED_STEPS}};
    if (!option_number(invocation, "steps", 1, MOST_STEPS, &tracer.options.most_steps) ||
        !reporter_open(&tracer.reporter, invocation, "tree"))
        return STATUS_UNUSABLE;
    PhraseLoop loop = {LOAD_WITH_EVALUATION, trace_and_report, &tracer, &tracer.reporter.broken};
    return reporter_close(&tracer.reporter, for_each_phrase(invocation, &loop));
}

const Command trace_command = {
    .name = "trace",
    .order = 27,
    .summary = "reduce each phrase by small steps, a line a step",
    .usage = "[OPTION...] [FILE...]",
    .description =
        "Checks each top-level phrase and reduces it by the language's small-step rules. Each\n"
        "line marks the part that is reduced next, and names the rules that led to it. The\n"
        "status is 1 if a phrase is ill typed, gets stuck, meets a run-time error or, with\n"
        "--types, loses its type.",
    .groups = OPTIONS_PROGRAM | OPTIONS_DOCUMENT | OPTIONS_PAGE,
    .formats = (const char *const[]){"tree", "json", "latex", "pdf", "svg", NULL},
    .options =
        (const Option[]){
            {"trees", 0, NULL, "add the derivation of each step"},
            {"types", 0, NULL, "show each term's type, and check that each step preserves it"},
            {"unchecked", 0, NULL, "reduce without checking, to see where a phrase gets stuck"},
            {"steps", 0, "N", "give up after N steps (default 1000)"},
            {0},
        },
    .run = trace_programs,
};
