/* Loading a language and reading terms in it, where that must work. */
#ifndef VDASH_TESTS_RULE_SETS_H
#define VDASH_TESTS_RULE_SETS_H

#include "language/language.h"

/* The caller frees it. A path is relative to the project's root. */
Language *must_load(const char *reference);
/* The term lives in `scratch`. NULL if the text is not of that sort. */
Term *try_parse(const Language *language, const char *sort, const char *text);
Term *must_parse(const Language *language, const char *sort, const char *text);
/* The text lives in `scratch`. */
const char *printed(const Language *language, const Term *term);

#endif
