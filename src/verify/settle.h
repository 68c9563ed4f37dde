/* Works out what a tree leaves to its reader: elisions, environments that are only named, and on
 * request each `?`. The steps are tried as one, so that what one solves holds for all. That is only
 * a guess at the statements, which are then judged one by one as if they had been written. */
#ifndef VDASH_VERIFY_SETTLE_H
#define VDASH_VERIFY_SETTLE_H

#include "verify/holes.h"

/* Sets each step's `statement` for good, with `has_hole` and `repeats`. `goal` may be NULL. */
void settle_tree(Meter *meter, Survey *survey, WrittenStep *root, const Term *goal, bool fills);

#endif
