/* What slides, PDFs and word processors put in place of the characters that were typed. */
#ifndef VDASH_BASE_TYPOGRAPHY_H
#define VDASH_BASE_TYPOGRAPHY_H

#include "base/buffer.h"

#include <stdint.h>

/* The ASCII that a character stands for (empty for an invisible one), or NULL. */
const char *typography_plain(int32_t character);
/* Adds the text with every such character replaced. */
void typography_add_plain(Buffer *out, const char *text, size_t length);
/* For a character that could stand for several things: its name, and what to type. Else NULL. */
const char *typography_doubt(int32_t character);

#endif
