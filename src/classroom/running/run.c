#include "classroom/running/run.h"

bool language_can_run(const Language *language, Diagnostics *diagnostics) {
    if (language->has_evaluation)
        return true;
    diagnostics_error(diagnostics, (Place){0}, "%s has no evaluation rules", language->name);
    diagnostics_help(diagnostics, "a rule file names the file that holds them with `evaluation`");
    return false;
}

static void collect_output(void *context, const char *text, size_t length) {
    PhraseRun *run = context;
    if (run->output.length <= run->most_output)
        buffer_add_bytes(&run->output, text, length);
}

static Outcome derive_outcome(PhraseRun *run, Session *session, const Phrase *phrase,
                              const RunOptions *options, Diagnostics *diagnostics) {
    DeriveOptions how = {.keep_tree = options->keep_tree,
                         .evaluate = run->evaluated,
                         .write = collect_output,
                         .context = run,
                         .interrupted = options->interrupted};
    return options->derive ? options->derive(options->context, session, phrase, how)
                           : session_derive(session, phrase, &how, diagnostics);
}

/* A check that holds is not shown, so only one that fails is done again with its tree. */
static bool check(PhraseRun *run, Session *session, const Phrase *phrase, const RunOptions *options,
                  Diagnostics *diagnostics) {
    size_t mark = store_mark(session_store(session));
    run->outcome = session_derive(
        session, phrase, &(DeriveOptions){.interrupted = options->interrupted}, diagnostics);
    if (run->outcome.verdict == VERDICT_FAILS && (options->keep_tree || options->derive)) {
        store_undo(session_store(session), mark);
        run->outcome = derive_outcome(run, session, phrase, options, diagnostics);
    }
    run->report.type = run->outcome.result;
    return run->outcome.verdict == VERDICT_HOLDS;
}

void run_phrase(PhraseRun *run, Session *session, const Phrase *phrase, const RunOptions *options,
                Diagnostics *diagnostics) {
    const Limits *limits = &session_engine(session)->limits;
    *run = (PhraseRun){.report.outcome = &run->outcome, .most_output = limits->output};
    if (!options->unchecked && !check(run, session, phrase, options, diagnostics))
        return;
    run->evaluated = true;
    run->outcome = derive_outcome(run, session, phrase, options, diagnostics);
    if (run->output.length > run->most_output) {
        overflow_check(OVERFLOW_OUTPUT, limits, phrase->place, diagnostics);
        run->outcome = (Outcome){
            .verdict = VERDICT_STOPPED, .language = run->outcome.language, .phrase = *phrase};
        return;
    }
    run->report.value = run->outcome.result;
    run->report.output = run->output.data;
    run->report.output_length = run->output.length;
}

void run_finish(PhraseRun *run, Session *session) {
    buffer_free(&run->output);
    session_finish(session, run->outcome.verdict == VERDICT_HOLDS);
}
