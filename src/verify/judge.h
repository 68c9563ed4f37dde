/* Rules on each step of a tree, from its own statement and those of its premises. */
#ifndef VDASH_VERIFY_JUDGE_H
#define VDASH_VERIFY_JUDGE_H

#include "verify/meter.h"

void judge_tree(Meter *meter, WrittenStep *root, bool lists_needs);

#endif
