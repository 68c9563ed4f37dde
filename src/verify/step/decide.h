/* A rule's side conditions are decided, whether they are written or not. */
#ifndef VDASH_VERIFY_STEP_DECIDE_H
#define VDASH_VERIFY_STEP_DECIDE_H

#include "verify/step/state.h"

/* Whether it should wait for other premises: they may bind its inputs, or spare it a choice. */
bool decide_is_early(const Trial *trial, Cursor at, bool others_wait);
/* Decides it in the way numbered `*way` or a later one, and sets that to the next way to try, or to
 * NO_WAY. It is put off if too little is known. */
Taking decide(Trial *trial, Cursor at, size_t *way);
/* The first written side condition that states none of those that were decided, or NULL. */
const WrittenStep *decide_extra_line(Trial *trial);

#endif
