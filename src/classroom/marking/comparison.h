/* Compares what a student wrote with the key, as a teacher would. */
#ifndef VDASH_CLASSROOM_MARKING_COMPARISON_H
#define VDASH_CLASSROOM_MARKING_COMPARISON_H

#include "classroom/worksheet/variant.h"
#include "verify/verify.h"

/* Puts the labelled fields of each type in `written` in the order that they have in `key`. True if
 * that moved any. */
bool order_fields_like(const Store *store, const Term *key, const Term *written);

/* Whether two phrases are one, with or without the annotations that the rules infer. */
bool same_phrase(const Solution *solution, const Term *key, const Term *written);

typedef enum {
    AGREES_NOT,
    AGREES_AS_INSTANCE, /* it says more of what the key leaves unknown */
    AGREES_EXACTLY,
} Agreement;

/* `*reordered` is set if fields had to be moved for it. */
Agreement statement_agreement(const Solution *solution, const Derivation *key,
                              const WrittenStep *written, bool *reordered);

typedef enum {
    GOAL_OTHER,
    GOAL_MISCOPIED, /* by one word of its phrase, or in what stands around the phrase */
    GOAL_SAME,
} GoalLikeness;

GoalLikeness goal_likeness(const Solution *solution, const WrittenStep *root);

#endif
