/* A form must be written with spaces between its pieces, as in `\ x . e`, but is printed as people
 * write it, `\x. e`, wherever the tokens would not run together. */
#ifndef VDASH_SYNTAX_PRINT_SPACING_H
#define VDASH_SYNTAX_PRINT_SPACING_H

#include "term/grammar.h"

void spacing_tighten(Grammar *grammar);

#endif
