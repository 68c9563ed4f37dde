/* What `vdash verify` says of an outline. */
#ifndef VDASH_FORMATS_TEXT_RULINGS_H
#define VDASH_FORMATS_TEXT_RULINGS_H

#include "formats/format.h"
#include "verify/verify.h"

/* Each wrong or open step that could be read, and a line that sums up each derivation. */
void rulings_print(Buffer *out, const Outline *outline, const FormatOptions *options);
/* An object a line for each derivation, with every step. */
void rulings_print_json(Buffer *out, const Outline *outline);

#endif
