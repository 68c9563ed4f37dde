/* Looking at what was reported. */
#ifndef VDASH_TESTS_MESSAGES_H
#define VDASH_TESTS_MESSAGES_H

#include "base/diagnostic.h"

#include <check.h>

#define ASSERT_CONTAINS(text, part)                                                                \
    ck_assert_msg(strstr(text, part) != NULL, "expected \"%s\" in:\n%.1500s", part, text)

/* Prints the messages, uncut and without colour, into `arena`, and then frees them. */
const char *messages_take(Arena *arena, Diagnostics *diagnostics);

#endif
