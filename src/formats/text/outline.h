/* The outline: a judgment a line, with its premises indented under it. */
#ifndef VDASH_FORMATS_TEXT_OUTLINE_H
#define VDASH_FORMATS_TEXT_OUTLINE_H

#include "formats/format.h"

/* The tree and its legend; it shortens nothing if the view does not. False after reporting, at
 * `place`, that it is longer than the limit on output. */
bool outline_print(Buffer *out, const View *view, const FormatOptions *options, Place place,
                   Diagnostics *diagnostics);

#endif
