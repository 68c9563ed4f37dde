/* What the libFuzzer targets share. Each NAME_fuzz.c defines LLVMFuzzerTestOneInput. */
#ifndef VDASH_TESTS_FUZZ_H
#define VDASH_TESTS_FUZZ_H

#include "language/language.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Low enough that reaching one takes milliseconds, so that a timeout is a missing limit. */
extern const Limits fuzz_limits;

/* If the first line is the name of a shipped rule set, that language, and `source` loses the line;
 * else the default one. Each is loaded once and kept. */
const Language *fuzz_language(Arena *arena, const Source **source);
/* Reads and derives each phrase, carrying definitions forward. */
void fuzz_derive(const Language *language, const Source *source, Diagnostics *diagnostics);
/* Prints and frees the messages, and aborts if they could control a terminal. */
void fuzz_finish(Diagnostics *diagnostics);

#endif
