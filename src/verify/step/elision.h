/* Phrases in which `…` stands for a part. */
#ifndef VDASH_VERIFY_STEP_ELISION_H
#define VDASH_VERIFY_STEP_ELISION_H

#include "verify/meter.h"

/* Unifies two phrases, which must be written alike: an annotation that is left out would equal any
 * other. An unknown takes the other phrase as it is shown, not what that means. */
Fault phrase_unify(Store *store, const Term *a, const Term *b);

/* Whether the argument, as the step has it written, can be the term with some words left out. One
 * without an elision covers anything. */
bool elision_covers(Meter *meter, const WrittenStep *step, size_t argument, const Term *term);

/* How many elements each of the first few elisions in a sequence stands for, less one. */
enum { MOST_SPREADS = 3 };
typedef struct {
    size_t extra[MOST_SPREADS];
    size_t count; /* of the elisions that the last skeleton had in sequences */
} Spread;

/* An elided phrase with an unknown for each elision, and for each inner phrase that has one. */
Term *elision_skeleton(Store *store, const Term *phrase, const Sort *sort, Spread *spread);
/* The next spread in which no elision stands for more than `most` elements. False after the last.
 */
bool spread_next(Spread *spread, size_t most);

#endif
