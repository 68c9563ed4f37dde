/* Turns text as editors save it into UTF-8 with \n line ends. */
#ifndef VDASH_BASE_ENCODING_H
#define VDASH_BASE_ENCODING_H

#include "base/buffer.h"

#include <stdbool.h>

/* Whether the bytes need no decoding: UTF-8 with no mark and no unusual control character. */
bool encoding_is_plain(const char *bytes, size_t length);
/* Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252. False when the
 * bytes are not text. */
bool encoding_decode(Buffer *out, const char *bytes, size_t length);

#endif
