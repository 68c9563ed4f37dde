/* The passes over a tree that has been read, which verify.c takes in turn. */
#ifndef VDASH_VERIFY_PASSES_H
#define VDASH_VERIFY_PASSES_H

#include "verify/holes.h"
#include "verify/meter.h"
#include "verify/step/state.h"

/* inherit.c. What a step takes from the steps below it, without writing it. */

/* Makes each name that a step's context abbreviates stand for its definition. A step without a
 * context has its conclusion's. `expanded` remembers the environments, which trees share. */
void inherit_abbreviations(Meter *meter, Map *expanded, WrittenStep *root);

/* Sets each step's `implicit`: the one that it is given, else its conclusion's. A root takes what
 * the tree before it left, else the one that a definition gave it. */
void inherit_implicit(const Outline *outline, WrittenStep *root);
/* Keeps what the tree leaves for the next. */
void bequeath_implicit(Outline *outline, const WrittenStep *root);

/* settle.c. Works out what a tree leaves to its reader: elisions, environments that are only named,
 * and on request each `?`. The steps are tried as one, so that what one solves holds for all. That
 * is only a guess at the statements, which are then judged one by one as if they had been written.
 */

/* Sets each step's `statement` for good, with `has_hole` and `repeats`. `goal` may be NULL. */
void settle_tree(Meter *meter, Survey *survey, WrittenStep *root, const Term *goal, bool fills);

/* fill.c. Adds the steps that the engine derives to a written tree. */

/* Each gap under the step gives way to a premise that the trial lacked, and the last to the rest.
 */
void fill_gaps(WrittenStep *step, const Trial *trial);
/* Derives a statement that has no rule and nothing under it. False if the engine cannot. */
bool fill_leaf(Meter *meter, WrittenStep *step);

/* judge.c. Rules on each step of a tree, from its own statement and those of its premises. */

void judge_tree(Meter *meter, WrittenStep *root, bool lists_needs);

#endif
