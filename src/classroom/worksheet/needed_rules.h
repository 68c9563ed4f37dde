/* The rules that problems call for. They are chosen from the text of the problems,
 * never from their derivations, so the choice does not tell whether or where one fails. */
#ifndef VDASH_CLASSROOM_WORKSHEET_NEEDED_RULES_H
#define VDASH_CLASSROOM_WORKSHEET_NEEDED_RULES_H

#include "language/language.h"

/* Adds to the set `needed` each Rule that could apply within a goal's subject, and each Name that
 * the subject spells. */
void find_needed_rules(const Language *language, const Judgment *judgment, const Term *subject,
                       Map *needed);

#endif
