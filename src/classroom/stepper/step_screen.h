/* Draws one step on the whole screen: the source, the tree, the sentence, the rule. */
#ifndef VDASH_CLASSROOM_STEPPER_STEP_SCREEN_H
#define VDASH_CLASSROOM_STEPPER_STEP_SCREEN_H

#include "classroom/stepper/screen.h"
#include "recording/recording.h"

typedef struct {
    const Recording *recording;
    size_t moment;
    bool ascii, quiz, help;
    ptrdiff_t scroll;   /* rows by which the user has moved the tree; drawing keeps it in range */
    const char *remark; /* a question or a verdict, in place of the list of keys; or NULL */
} StepDisplay;

void step_screen_draw(Screen *screen, StepDisplay *display);

#endif
