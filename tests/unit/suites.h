/* Each NAME_test.c defines NAME_suite. The build generates the table, which is ended by NULL. */
#ifndef VDASH_TESTS_SUITES_H
#define VDASH_TESTS_SUITES_H

#include <check.h>

typedef Suite *SuiteMaker(void);

extern SuiteMaker *const all_suites[];

#endif
