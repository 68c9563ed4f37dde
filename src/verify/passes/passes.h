/* The passes over a tree that has been read, which verify.c takes in turn. */
#ifndef VDASH_VERIFY_PASSES_PASSES_H
#define VDASH_VERIFY_PASSES_PASSES_H

#include "verify/step/trial.h"

/* holes.c. What statements leave open, and how what a trial has solved is kept beyond it. */

/* What is known of the links of environments, which many statements share. Start with it zeroed. */
typedef struct {
    Map bases;     /* from a link to the empty environment that it extends */
    Map with_hole; /* a set of links */
    Map expanded;  /* from a link to the same with its abbreviations expanded */
} LinkMemo;

/* Whether a `?` or a `…` stands in the statement, or in one of its environments. */
bool statement_has_hole(LinkMemo *memo, const Term *statement);
/* The empty environment, or the stand-in, that an environment extends. */
const Term *link_memo_base(LinkMemo *memo, const Term *environment);
void link_memo_free(LinkMemo *memo);

/* Copies terms so that they stay as they now are when their unknowns are no longer solved. An open
 * unknown becomes a `?`. Start with the members before the blank line; any but the first may be
 * left out. */
typedef struct {
    Store *store;
    const Map *unknowns; /* from a stand-in to the unknown that is in its place */
    bool fills;          /* a `?` that is solved gives way too */
    Naming *naming;      /* an open type becomes a type variable that this names */

    Map copies;
} SolvedCopier;

Term *copy_as_solved(SolvedCopier *copier, const Term *term);

/* inherit.c. What a step takes from the steps below it, without writing it. */

/* Makes each name that a step's context abbreviates stand for its definition. A step without a
 * context has its conclusion's. */
void inherit_abbreviations(Meter *meter, LinkMemo *memo, WrittenStep *root);

/* Sets each step's `implicit`: the one that it is given, else its conclusion's. A root takes what
 * the tree before it left, else the one that a definition gave it. */
void inherit_implicit(const Outline *outline, WrittenStep *root);
/* Keeps what the tree leaves for the next. */
void hand_on_implicit(Outline *outline, const WrittenStep *root);

/* settle.c. Works out what a tree leaves to its reader: elisions, environments that are only named,
 * and on request each `?`. The steps are tried as one, so that what one solves holds for all. That
 * is only a guess at the statements, which are then judged one by one as if they had been written.
 */

/* Sets each step's `statement` for good, with `has_hole` and `repeats`. `goal` may be NULL. */
void settle_tree(Meter *meter, LinkMemo *memo, WrittenStep *root, const Term *goal, bool fills);

/* fill.c. Adds the steps that the engine derives to a written tree. */

/* Each gap under the step gives way to a premise that the trial lacked, and the last to the rest.
 */
void fill_gaps(WrittenStep *step, const Trial *trial);
/* Derives a statement that has no rule and nothing under it. False if the engine cannot. */
bool fill_leaf(Meter *meter, WrittenStep *step);

/* judge.c. Rules on each step of a tree, from its own statement and those of its premises. */

void judge_tree(Meter *meter, WrittenStep *root, bool lists_needs);

#endif
