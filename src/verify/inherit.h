/* What a step takes from the steps below it, without writing it. */
#ifndef VDASH_VERIFY_INHERIT_H
#define VDASH_VERIFY_INHERIT_H

#include "verify/meter.h"

/* Makes each name that a step's context abbreviates stand for its definition. A step without a
 * context has its conclusion's. `expanded` remembers the environments, which trees share. */
void inherit_abbreviations(Meter *meter, Map *expanded, WrittenStep *root);

/* Sets each step's `implicit`: the one that it is given, else its conclusion's. A root takes what
 * the tree before it left, else the one that a definition gave it. */
void inherit_implicit(const Outline *outline, WrittenStep *root);
/* Keeps what the tree leaves for the next. */
void bequeath_implicit(Outline *outline, const WrittenStep *root);

#endif
