/* What a rule says about a step that is not yet finished. This judges nothing, and never works out
 * an output that the student has left blank. */
#ifndef VDASH_WEB_GROWTH_H
#define VDASH_WEB_GROWTH_H

#include "verify/verify.h"

/* The premises that the step's rule asks for, with an unknown for each part that is still to be
 * found, and NULL where not even their number is known. None if the rule does not conclude such a
 * statement. The caller frees the vector. */
ConstTermVector growth_premises(Engine *engine, const WrittenStep *step);
/* Solves those blanks in the inputs of a step and of its premises that the rule ties to something
 * written. */
void growth_settle(Engine *engine, const WrittenStep *step);
/* Whether it holds an open unknown, in its environments too. */
bool has_blank(const Term *term);

#endif
