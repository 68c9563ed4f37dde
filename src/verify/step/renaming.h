/* The statement of a step with its outermost bound names replaced by names that its premises bring
 * in. Each such statement is equal to the step's own. */
#ifndef VDASH_VERIFY_STEP_RENAMING_H
#define VDASH_VERIFY_STEP_RENAMING_H

#include "verify/meter.h"

/* Start with the first two set. */
typedef struct {
    Meter *meter;
    const WrittenStep *step;
    size_t argument, tried;
    TermVector bound, offered;
} Renamings;

/* NULL after the last. */
Term *renamings_next(Renamings *renamings);
void renamings_free(Renamings *renamings);

#endif
