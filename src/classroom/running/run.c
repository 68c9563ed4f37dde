#include "classroom/running/run.h"

#include "derive/reduction.h"

bool language_can_run(const Language *language, Diagnostics *diagnostics) {
    if (language->has_evaluation || language_has_steps(language))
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

bool run_takes_steps(const Language *language) {
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (judgment->stage == STAGE_EVALUATION && judgment->role == JUDGMENT_MAIN &&
            judgment->takes_phrases)
            return false;
    }
    return language_has_steps(language);
}

/* A phrase that no step judgment takes, such as a declaration, is only checked. */
static void run_by_steps(PhraseRun *run, Session *session, const Phrase *phrase,
                         const RunOptions *options, Diagnostics *diagnostics) {
    Reduction reduction;
    bool reduces = reduction_start(&reduction, session, phrase);
    bool checks = !reduces || (!options->unchecked && session_checks(session, phrase));
    if ((checks && !check(run, session, phrase, options, diagnostics)) || !reduces)
        return;
    DeriveOptions how = {
        .write = collect_output, .context = run, .interrupted = options->interrupted};
    while (reduction_step(&reduction, &how, diagnostics)) {
    }
    run->evaluated = true;
    run->outcome = reduction.outcome;
}

void run_phrase(PhraseRun *run, Session *session, const Phrase *phrase, const RunOptions *options,
                Diagnostics *diagnostics) {
    const Limits *limits = &session_engine(session)->limits;
    *run = (PhraseRun){.report.outcome = &run->outcome, .most_output = limits->output};
    if (run_takes_steps(session_store(session)->language)) {
        run_by_steps(run, session, phrase, options, diagnostics);
    } else if (options->unchecked || check(run, session, phrase, options, diagnostics)) {
        run->evaluated = true;
        run->outcome = derive_outcome(run, session, phrase, options, diagnostics);
    }
    if (!run->evaluated)
        return;
    if (run->output.length > run->most_output) {
        overflow_check(OVERFLOW_OUTPUT, limits, phrase->place, diagnostics);
        run->outcome = (Outcome){
            .verdict = VERDICT_STOPPED, .language = run->outcome.language, .phrase = *phrase};
        return;
    }
    run->report.value = run->outcome.result;
    if (run->report.value && run->outcome.derivation->judgment->role == JUDGMENT_STEP)
        run->outcome.result = NULL; /* or it would pass for a type */
    run->report.output = run->output.data;
    run->report.output_length = run->output.length;
}

void run_finish(PhraseRun *run, Session *session) {
    buffer_free(&run->output);
    session_finish(session, run->outcome.verdict == VERDICT_HOLDS);
}
