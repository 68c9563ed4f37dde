/* Why a written step is wrong or open, in words. Nouns are the names of the language's own sorts.
 */
#ifndef VDASH_VERIFY_STEP_WORDING_H
#define VDASH_VERIFY_STEP_WORDING_H

#include "verify/step/state.h"

/* The trial was lenient, has a flaw, and has not yet been ended. */
void word_flaw(Buffer *out, const Trial *trial);
/* What the `?` in the step's statement leaves open. */
void word_hole(Buffer *out, const WrittenStep *step);

#endif
