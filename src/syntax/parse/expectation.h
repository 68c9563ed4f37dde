/* What a parser that is stuck could have taken next, in the language's own terms. */
#ifndef VDASH_SYNTAX_PARSE_EXPECTATION_H
#define VDASH_SYNTAX_PARSE_EXPECTATION_H

#include "syntax/parse/parse_stack.h"

typedef struct {
    VECTOR(const char *) things; /* `a type`, `")"` */
    VECTOR(const Form *) forms;  /* the innermost forms that were being read */
    TerminalSet terminals;       /* every terminal that could come next */
} Expectation;

/* It lives in the parser's scratch arena. */
Expectation expectation_of(Parser *parser);

#endif
