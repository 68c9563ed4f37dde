/* A line of source with a caret under a part of it. */
#ifndef VDASH_BASE_EXCERPT_H
#define VDASH_BASE_EXCERPT_H

#include "base/buffer.h"
#include "base/source.h"

/* Copies the line where a place in a file starts, or the part of a long line around it. The caller
 * frees the copy. `marked` is set to the place within it. */
char *excerpt_copy_line(Place place, Span *marked);
/* Adds the line and the caret, indented by two and cut to the width; 0 is any width. `style` is the
 * escape sequence that colours the caret, or NULL. */
void excerpt_print(Buffer *out, const char *line, Span marked, size_t width, const char *style);

#endif
