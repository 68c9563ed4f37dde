/* Reads a text of derivations, in any layout, into an Outline. */
#ifndef VDASH_VERIFY_READ_READER_H
#define VDASH_VERIFY_READ_READER_H

#include "verify/meter.h"
#include "verify/outline.h"

/* Lists the steps and the trees; only what cannot be read gets a ruling. A text in LaTeX, or with
 * very many syntax errors, gives no trees. Nor does one at which the meter stops. */
void outline_read(Outline *outline, Meter *meter, Place text);

#endif
