#include "classroom/stepper/stepper.h"

#include "classroom/running/run.h"
#include "classroom/running/trace.h"
#include "classroom/stepper/step_screen.h"
#include "classroom/stepper/step_text.h"

/* A phrase that is ill typed leaves the unknowns as it found them, to be derived again. */
static Verdict check_first(const Stepper *stepper, Session *session, const Phrase *phrase,
                           Diagnostics *diagnostics) {
    size_t mark = store_mark(session_store(session));
    DeriveOptions options = {.interrupted = stepper->interrupted};
    Verdict verdict = session_derive(session, phrase, &options, diagnostics).verdict;
    if (verdict == VERDICT_FAILS)
        store_undo(session_store(session), mark);
    return verdict;
}

/* Takes over the recording. False after reporting that its text is too long. */
static bool show(Stepper *stepper, Recording *recording, Buffer *out, Diagnostics *diagnostics) {
    bool shown = stepper->on_screen && show_on_screen(stepper, recording);
    if (!shown && recording->reduction)
        buffer_format(out, "%sReduction %zu\n\n", recording->reduction > 1 ? "\n" : "",
                      recording->reduction);
    Route route = {recording, stepper->lists_coarse};
    if (!shown && (shown = steps_print(out, route, &stepper->options, diagnostics)) &&
        stepper->listed)
        stepper->listed(stepper->context, route);
    recording_free(recording);
    return shown;
}

/* Each small step is a derivation of its own. */
static Verdict show_reductions(Stepper *stepper, Reduction *reduction, Buffer *out,
                               Diagnostics *diagnostics) {
    DeriveOptions options = {.interrupted = stepper->interrupted};
    const Outcome *outcome = &reduction->outcome;
    const Limits *limits = &stepper->options.limits;
    size_t start = out->length;
    while (!stepper->quit && outcome->verdict == VERDICT_HOLDS) {
        Recording *recording =
            recording_of_reduction(reduction, options, &stepper->options, diagnostics);
        if (!recording)
            break;
        if (!show(stepper, recording, out, diagnostics))
            return VERDICT_STOPPED;
        if (out->length - start > limits->output) {
            overflow_check(OVERFLOW_OUTPUT, limits, outcome->phrase.place, diagnostics);
            return VERDICT_STOPPED;
        }
        if (out->length > start && reduction->steps == DEFAULT_TRACED_STEPS &&
            !term_in_sort(reduction_term(reduction), reduction->judgment->final)) {
            diagnostics_error(diagnostics, outcome->phrase.place,
                              "there is no value after %zu steps, and no more are listed",
                              reduction->steps);
            return VERDICT_STOPPED;
        }
    }
    if (!reduction->steps && outcome->verdict == VERDICT_HOLDS)
        buffer_add(out, "This is a value already, so it takes no step.\n");
    return outcome->verdict;
}

Verdict stepper_show(Stepper *stepper, Session *session, const Phrase *phrase, Buffer *out,
                     Diagnostics *diagnostics) {
    stepper->quit = false;
    bool by_steps = run_takes_steps(session_store(session)->language);
    Reduction reduction;
    bool evaluate =
        stepper->evaluate && (!by_steps || reduction_start(&reduction, session, phrase));
    Verdict verdict = evaluate && (!by_steps || session_checks(session, phrase))
                          ? check_first(stepper, session, phrase, diagnostics)
                          : VERDICT_HOLDS;
    if (verdict == VERDICT_STOPPED)
        return verdict;
    DeriveOptions options = {.evaluate = evaluate && verdict == VERDICT_HOLDS,
                             .interrupted = stepper->interrupted};
    if (options.evaluate && by_steps)
        return show_reductions(stepper, &reduction, out, diagnostics);
    Recording *recording =
        recording_of(session, phrase, options, &stepper->options, &verdict, diagnostics);
    return recording && show(stepper, recording, out, diagnostics) ? verdict : VERDICT_STOPPED;
}
