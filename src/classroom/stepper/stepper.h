/* Steps through the derivation of one phrase: on the whole screen, or as numbered text. */
#ifndef VDASH_CLASSROOM_STEPPER_STEPPER_H
#define VDASH_CLASSROOM_STEPPER_STEPPER_H

#include "recording/recording.h"

/* One stepper may serve many phrases. */
typedef struct {
    FormatOptions options; /* the limits, width, ascii and color */
    bool evaluate; /* step through the evaluation, or the typing of a phrase that is ill typed */
    const volatile sig_atomic_t *interrupted;   /* see DeriveOptions; or NULL */
    void (*listed)(void *context, Route route); /* sees what was written as text; or NULL */
    void *context;

    bool on_screen;    /* the user goes through the steps, if the host has a screen */
    bool lists_coarse; /* numbered text has the coarse steps, not every moment */
    bool detail;       /* the screen has every moment; the user can switch it */
    bool quiz;         /* ask before showing a rule or a result; the user can switch it */
    bool quit;         /* the user left the last phrase by quitting, not by asking for the next */
} Stepper;

/* Derives the phrase and shows its steps; the caller then calls session_finish. Numbered text is
 * added to `out`, also when the terminal cannot show a full screen. The terminal is left as it was
 * found. VERDICT_STOPPED comes after reporting why. */
Verdict stepper_show(Stepper *stepper, Session *session, const Phrase *phrase, Buffer *out,
                     Diagnostics *diagnostics);

#endif
