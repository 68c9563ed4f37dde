/* Holds one written step, and the lines directly under it, to one rule. */
#ifndef VDASH_VERIFY_STEP_TRIAL_H
#define VDASH_VERIFY_STEP_TRIAL_H

#include "verify/step/state.h"

/* Sets `flaw`. It is of no use if the meter has stopped. */
void trial_run(Trial *trial);
/* A trial with no rule: whether a written side condition is true. */
void trial_run_condition(Trial *trial);
/* Takes back all that the trial solved and built. */
void trial_end(Trial *trial);
/* Ends it, but what it solved stays so, and what it built stays too. */
void trial_keep(Trial *trial);

/* Sets `rules` to those that the step's rule could be, by its name. */
RuleNaming written_rules(Meter *meter, const WrittenStep *step, RuleVector *rules);

/* Tries the rule with the lines in the rule's order and then, if need be, in every other. A trial
 * that succeeds is left to be ended. One that fails is ended, and gives its first flaw's kind. */
FlawKind trial_fit(Trial *trial);
/* The same, and it is ended either way. */
FlawKind trial_probe(Trial trial);

/* wording.c. Why a written step is wrong or open, in words. Nouns are the names of the language's
 * own sorts. */

/* The trial was lenient, has a flaw, and has not yet been ended. */
void word_flaw(Buffer *out, const Trial *trial);
/* What the `?` in the step's statement leaves open. */
void word_hole(Buffer *out, const WrittenStep *step);

#endif
