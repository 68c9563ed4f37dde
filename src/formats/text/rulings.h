/* What `vdash verify` says of an outline. */
#ifndef VDASH_FORMATS_TEXT_RULINGS_H
#define VDASH_FORMATS_TEXT_RULINGS_H

#include "formats/format.h"
#include "verify/verify.h"

/* Whether it is wrong or open, for a reason that no syntax error has given. */
bool ruling_is_listed(const WrittenStep *step);
/* "the derivation is correct: 4 of 4 steps ok" */
void rulings_sum_up(Buffer *out, const WrittenTree *tree);
/* Each wrong or open step that could be read, and a line that sums up each derivation. */
void rulings_print(Buffer *out, const Outline *outline, const FormatOptions *options);
/* An object a line for each derivation, with every step. */
void rulings_print_json(Buffer *out, const Outline *outline);

#endif
