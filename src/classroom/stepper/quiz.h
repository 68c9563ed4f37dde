/* Asks for what the next step would show: a goal's rule, or its result. */
#ifndef VDASH_CLASSROOM_STEPPER_QUIZ_H
#define VDASH_CLASSROOM_STEPPER_QUIZ_H

#include "recording/recording.h"

typedef struct {
    const char *noun;   /* "rule", or what the result is called; NULL if there is nothing to ask */
    const char *answer; /* of a goal with several rules, the one that stays in the tree */
    bool is_rule;
} Question;

Question question_after(const Recording *recording, size_t moment);
/* Spacing, pasted typography, brackets around the whole and the case of a rule's name are free. */
bool question_is_answered(Question question, const char *reply);

#endif
