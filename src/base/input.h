/* The one door for input: whatever the encoding and line ends, the result is a Source. */
#ifndef VDASH_BASE_INPUT_H
#define VDASH_BASE_INPUT_H

#include "base/diagnostic.h"
#include "base/limits.h"

/* Each returns a source that lives in `arena`, or NULL after reporting why not. */
const Source *input_from_bytes(Arena *arena, const char *name, const char *bytes, size_t length,
                               Diagnostics *diagnostics);
const Source *input_from_descriptor(Arena *arena, const char *name, int descriptor,
                                    const Limits *limits, Diagnostics *diagnostics);
const Source *input_from_path(Arena *arena, const char *path, const Limits *limits,
                              Diagnostics *diagnostics);

#endif
