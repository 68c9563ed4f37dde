#include "classroom/stepper/stepper.h"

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

Verdict stepper_show(Stepper *stepper, Session *session, const Phrase *phrase, Buffer *out,
                     Diagnostics *diagnostics) {
    stepper->quit = false;
    Verdict typing =
        stepper->evaluate ? check_first(stepper, session, phrase, diagnostics) : VERDICT_FAILS;
    if (typing == VERDICT_STOPPED)
        return typing;
    DeriveOptions options = {.evaluate = typing == VERDICT_HOLDS,
                             .interrupted = stepper->interrupted};
    Verdict verdict = VERDICT_STOPPED;
    Recording *recording =
        recording_of(session, phrase, options, &stepper->options, &verdict, diagnostics);
    if (recording && !(stepper->show && stepper->show(stepper, recording)) &&
        !steps_print(out, (Route){recording, stepper->lists_coarse}, &stepper->options,
                     diagnostics))
        verdict = VERDICT_STOPPED;
    recording_free(recording);
    return verdict;
}
