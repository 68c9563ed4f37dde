/* Draws one step on the whole screen: the source, the tree, the sentence, the rule. */
#ifndef VDASH_CLASSROOM_STEPPER_STEP_SCREEN_H
#define VDASH_CLASSROOM_STEPPER_STEP_SCREEN_H

#include "classroom/stepper/quiz.h"
#include "classroom/stepper/stepper.h"

typedef struct {
    Route route;
    size_t step;
    const Question *question; /* while it is asked, it is shown in place of the step; or NULL */
    bool ascii, color, quiz, help;
    ptrdiff_t scroll;   /* rows by which the user has moved the tree; drawing keeps it in range */
    const char *remark; /* a question or a verdict, in place of the list of keys; or NULL */
} StepDisplay;

/* `handle` is a screen that the host has opened. */
void step_screen_draw(void *handle, StepDisplay *display);
/* tour.c: lets the user go through the steps. False if the host has no screen for it. */
bool show_on_screen(Stepper *stepper, const Recording *recording);

#endif
