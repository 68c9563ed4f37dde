/* Draws one step on the whole screen: the source, the tree, the sentence, the rule. */
#ifndef VDASH_CLI_TERMINAL_STEP_SCREEN_H
#define VDASH_CLI_TERMINAL_STEP_SCREEN_H

#include "classroom/stepper/quiz.h"
#include "classroom/stepper/stepper.h"
#include "cli/terminal/screen.h"

typedef struct {
    Route route;
    size_t step;
    const Question *question; /* while it is asked, it is shown in place of the step; or NULL */
    bool ascii, quiz, help;
    ptrdiff_t scroll;   /* rows by which the user has moved the tree; drawing keeps it in range */
    const char *remark; /* a question or a verdict, in place of the list of keys; or NULL */
} StepDisplay;

void step_screen_draw(Screen *screen, StepDisplay *display);
/* A Stepper's `show`, on standard output. Its `terminal` is the keyboard's FILE. */
bool show_on_screen(Stepper *stepper, const Recording *recording);

#endif
