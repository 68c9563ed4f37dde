/* An arena that is emptied after each test, and a way to build a suite that uses it. */
#ifndef VDASH_TESTS_SCRATCH_H
#define VDASH_TESTS_SCRATCH_H

#include "base/source.h"

#include <check.h>

extern Arena scratch;

/* Adds a case to the suite; its tests may use `scratch`. */
TCase *scratch_case(Suite *suite);
const Source *scratch_source(const char *name, const char *text);
/* The next number below `bound` in a sequence that depends only on the first `*state`. */
size_t seeded_below(uint64_t *state, size_t bound);

#endif
