/* Looks for a rule's premises among the lines that stand under a step. */
#ifndef VDASH_VERIFY_STEP_OFFERS_H
#define VDASH_VERIFY_STEP_OFFERS_H

#include "verify/step/state.h"

#define NO_OFFER SIZE_MAX

typedef VECTOR(size_t) OfferNumbers;

void offers_gather(Trial *trial);
/* The first line that is still unused, or NULL. */
const WrittenStep *offers_first_left(const Trial *trial);
size_t offers_left(const Trial *trial);

/* Finds the premise's line. Unless `forced`, it is put off where too little is known, and in a
 * thorough trial where there is a choice. */
Taking offers_take(Trial *trial, Cursor at, bool forced);
/* The offers that could be the premise. The numbers are in the engine's scratch. */
OfferNumbers offers_fitting(Trial *trial, Cursor at);
/* Uses one of those, or with NO_OFFER leaves the premise to a gap. */
bool offers_use(Trial *trial, Cursor at, size_t offer);

/* Sets the argument at which the line of the trial's `doubt` differs. */
void offers_explain_doubt(Trial *trial);

/* Gives as many premises as can be an offer each, out of their `choices`, and says how many that
 * is. `chosen` gets a number or NO_OFFER for each. */
size_t offers_pair(Trial *trial, const OfferNumbers *choices, size_t count, size_t *chosen);

/* decide.c. A rule's side conditions are decided, whether they are written or not. */

/* Whether it should wait for other premises: they may bind its inputs, or spare it a choice. */
bool decide_is_early(const Trial *trial, Cursor at, bool others_wait);
/* Decides it in the way numbered `*way` or a later one, and sets that to the next way to try, or to
 * NO_WAY. It is put off if too little is known. */
Taking decide(Trial *trial, Cursor at, size_t *way);
/* The first written side condition that states none of those that were decided, or NULL. */
const WrittenStep *decide_extra_line(Trial *trial);

#endif
