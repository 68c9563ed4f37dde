/* The signs of logic that pages set as mathematics, and those that a rule file's `latex` key puts
 * in place of its own words. Plain text always keeps what was written. */
#ifndef VDASH_VIEW_SIGNS_H
#define VDASH_VIEW_SIGNS_H

#include "language/language.h"
#include "view/styled.h"

typedef struct {
    const char *text;
    uint16_t width;      /* in hundredths of a point, in Latin Modern at 10pt */
    const char *command; /* for LaTeX's math mode */
} MathSymbol;

/* LaTeX that is no known character's command is numbered in Unicode's private use area. */
enum { FIRST_OWN_SIGN = 0xE000, OWN_SIGNS = 0x1900 };

/* NULL if the character is none. */
const MathSymbol *math_symbol(int32_t character);
/* The character for an entry of the language's `symbols`. */
uint16_t language_sign(const Language *language, size_t index);

/* How many bytes of a run come before its subscripts and primes. */
size_t run_stem(const Run *run);
/* Sets the `sign` of the runs whose stem the language has one for. */
void styled_mark_signs(const Language *language, Styled text);
/* Adds the run's text, with its sign in place of its stem if that is a known character. */
void run_add_signed(Buffer *out, const Run *run);

#endif
