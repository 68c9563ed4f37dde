/* The one door for input: whatever the encoding and line ends, the result is a Source. */
#ifndef VDASH_BASE_INPUT_H
#define VDASH_BASE_INPUT_H

#include "base/buffer.h"
#include "base/diagnostic.h"
#include "base/limits.h"
#include <stdbool.h>

/* False after reporting that an input of this size is too large. */
bool input_fits(const char *name, uint64_t size, const Limits *limits, Diagnostics *diagnostics);

/* Each returns a source that lives in `arena`, or NULL after reporting why not. */
const Source *input_from_bytes(Arena *arena, const char *name, const char *bytes, size_t length,
                               Diagnostics *diagnostics);
/* The path NULL is standard input. */
const Source *input_from_path(Arena *arena, const char *path, const Limits *limits,
                              Diagnostics *diagnostics);

typedef struct {
    const char *data; /* a NUL follows it */
    size_t length;
} Bytes;

/* A file as it is, text or not. False after reporting why not. */
bool input_bytes(Arena *arena, const char *path, const Limits *limits, Bytes *bytes,
                 Diagnostics *diagnostics);

typedef VECTOR(const char *) FileNames;

/* The names in a folder, hidden ones too, sorted by their bytes. None if it is no folder. */
FileNames input_list_folder(Arena *arena, const char *path);

/* encoding.c: turns text as editors save it into UTF-8 with \n line ends. */

/* Whether the bytes need no decoding: UTF-8 with no mark and no unusual control character. */
bool encoding_is_plain(const char *bytes, size_t length);
/* Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252. False when the
 * bytes are not text. */
bool encoding_decode(Buffer *out, const char *bytes, size_t length);

#endif
