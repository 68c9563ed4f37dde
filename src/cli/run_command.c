#include "classroom/running/run.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/reporter.h"
#include "formats/answer.h"

typedef struct {
    Reporter reporter;
    bool unchecked;
} Runner;

static Outcome derive_for_format(void *reporter, Session *session, const Phrase *phrase,
                                 DeriveOptions options) {
    return reporter_derive(reporter, session, phrase, options);
}

/* What a program wrote before it met a limit is often the clue to why it did. */
static void show_unfinished_output(Reporter *reporter, const Report *report) {
    if (reporter->document.format != format_named("line"))
        return;
    Buffer text = {0};
    program_output_print(&text, report);
    reporter->broken = !destination_write(&reporter->destination, &text);
    buffer_free(&text);
}

static bool can_run(const Document *document, const Language *language) {
    if (document->options.brief || !run_takes_steps(language))
        return language_can_run(language, document->diagnostics);
    diagnostics_error(document->diagnostics, (Place){0},
                      "%s runs by small steps, so an evaluation has no one derivation",
                      language->name);
    diagnostics_help(document->diagnostics, "`vdash trace --trees` shows that of each step");
    return false;
}

static Status run_and_report(void *context, Session *session, const Phrase *phrase) {
    Runner *runner = context;
    Reporter *reporter = &runner->reporter;
    Diagnostics *diagnostics = reporter->document.diagnostics;
    if (!can_run(&reporter->document, session_store(session)->language)) {
        session_finish(session, false);
        return STATUS_UNUSABLE;
    }
    RunOptions options = {
        .unchecked = runner->unchecked, .derive = derive_for_format, .context = reporter};
    PhraseRun run;
    run_phrase(&run, session, phrase, &options, diagnostics);
    if (run.outcome.verdict == VERDICT_STOPPED && run.report.output_length)
        show_unfinished_output(reporter, &run.report);
    Status status = reporter_show(reporter, &run.report);
    run_finish(&run, session);
    return status;
}

static Status run_programs(Invocation *invocation) {
    Runner runner = {.unchecked = option_value(invocation, "unchecked") != NULL};
    bool derivation = option_value(invocation, "derivation") != NULL;
    if (!reporter_open(&runner.reporter, invocation, derivation ? "tree" : "line"))
        return STATUS_UNUSABLE;
    Document *document = &runner.reporter.document;
    document->options.brief = !derivation && document->format->can_be_brief;
    PhraseLoop loop = {LOAD_WITH_EVALUATION, run_and_report, &runner, &runner.reporter.broken};
    return reporter_close(&runner.reporter, for_each_phrase(invocation, &loop));
}

const Command run_command = {
    .name = "run",
    .order = 25,
    .summary = "check each phrase, then evaluate what is well typed",
    .usage = "[OPTION...] [FILE...]",
    .description =
        "Checks each top-level phrase and, if it is well typed, evaluates it by the language's\n"
        "evaluation rules and prints its value and type. The status is 1 if a phrase is ill\n"
        "typed, meets a run-time error or gets stuck.\n\n"
        "The default format is line, or tree with --derivation. A format that is only a\n"
        "drawing of the tree implies --derivation.",
    .groups = OPTIONS_INPUT | OPTIONS_RULES | OPTIONS_DOCUMENT | OPTIONS_PAGE,
    .options =
        (const Option[]){
            {"derivation", 0, NULL, "print the tree of each evaluation"},
            {"unchecked", 0, NULL, "evaluate without checking, to see where a phrase gets stuck"},
            {0},
        },
    .run = run_programs,
};
