/* What a rule says about a step that is not yet finished. This judges nothing, and never works out
 * an output that the student has left blank. */
#ifndef VDASH_WEB_GROWTH_H
#define VDASH_WEB_GROWTH_H

#include "verify/verify.h"

/* Solves those blanks in the inputs of a step and of its premises that the rule ties to something
 * written. */
void growth_settle(Engine *engine, const WrittenStep *step);
/* Whether it holds an open unknown, in its environments too. */
bool has_blank(const Term *term);

#endif
