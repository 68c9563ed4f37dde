/* Adds the steps that the engine derives to a written tree. */
#ifndef VDASH_VERIFY_FILL_H
#define VDASH_VERIFY_FILL_H

#include "verify/step/state.h"

/* Each gap under the step gives way to a premise that the trial lacked, and the last to the rest.
 */
void fill_gaps(WrittenStep *step, const Trial *trial);
/* Derives a statement that has no rule and nothing under it. False if the engine cannot. */
bool fill_leaf(Meter *meter, WrittenStep *step);

#endif
