/* Asks for what the next coarse step would show: a goal's rule, or its result. */
#ifndef VDASH_CLASSROOM_STEPPER_QUIZ_H
#define VDASH_CLASSROOM_STEPPER_QUIZ_H

#include "recording/recording.h"

typedef struct {
    const char *noun; /* "rule", or what the result is called; NULL if there is nothing to ask */
    const RecordedNode *goal;
    size_t moment;    /* the coarse tree at this moment shows the goal, and not the answer */
    const Rule *rule; /* the answer, or NULL if that is the result */
    Styled result;
} Question;

Question question_after(const Recording *recording, size_t coarse_step);
/* A rule's name is read as everywhere else. In a result, spacing, pasted typography and brackets
 * around the whole are free, and so is the name of an unknown that has not been shown. */
bool question_is_answered(const Recording *recording, Question question, const char *reply);

#endif
