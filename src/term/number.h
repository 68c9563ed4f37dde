/* Exact numbers as terms: small integers in the term itself, anything else as a GMP rational. */
#ifndef VDASH_TERM_NUMBER_H
#define VDASH_TERM_NUMBER_H

#include "base/buffer.h"
#include "term/term.h"

#include <gmp.h>

/* The value of a number or a token, if it is an integer that needs no GMP. */
bool number_as_small(const Term *term, int64_t *value);
/* The value of a number, or of a token such as -3, 2.5, 1/2 or 1e3. False for any other term. */
bool number_value(const Term *term, mpq_t value);
/* How many places a token's exponent moves its point, which bounds the cost of its value. */
size_t number_exponent_size(const Term *term);
/* Whether it was written with a point or an exponent, or was computed from one that was. */
bool number_is_decimal(const Term *term);
bool number_equal(const Term *a, const Term *b);

Term *number_small(Arena *arena, size_t sort, int64_t value);
Term *number_new(Arena *arena, size_t sort, const mpq_t value, bool decimal);
void number_print(Buffer *out, const Term *term);

#endif
