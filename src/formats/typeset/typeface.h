/* The faces that typeset formats set text in, and how wide it comes out in Latin Modern at 10pt.
 * Lengths are in hundredths of a point. */
#ifndef VDASH_FORMATS_TYPESET_TYPEFACE_H
#define VDASH_FORMATS_TYPESET_TYPEFACE_H

#include "view/styled.h"

enum { POINT = 100, WORD_SPACE = 360, CODE_WIDTH = 525 };

typedef enum {
    FACE_ROMAN,
    FACE_BOLD,
    FACE_ITALIC,
    FACE_NAME, /* small capitals */
    FACE_INDEX,
    FACE_INDEX_LETTER,
    FACE_CODE,
    FACE_BLANK, /* a line to write on, as wide as its text would be in code */
} Face;

typedef enum { INK_BLACK, INK_ACCENT, INK_FAINT, INK_FAILS } Ink;

/* LaTeX has only the characters of its fonts; a picture's viewer finds a font for any. */
typedef enum { MEDIUM_PAPER, MEDIUM_PICTURE } Medium;

/* A part of a run that is in one face. */
typedef struct {
    Face face;
    const char *text;
    size_t length;
    uint16_t own_sign; /* LaTeX from the rule file stands for it on paper; or 0 */
} Snippet;

/* Reads the part of a run at `*at`, which starts at 0. False after the last. A turnstile or an
 * arrow reads as its sign, and a metavariable as its name, subscripts and primes. */
bool snippet_next(const Run *run, size_t *at, Snippet *snippet);
size_t snippet_width(Snippet snippet, Medium medium);

typedef struct {
    char text[sizeof "18446744073709551615."];
} DecimalText;

/* So many hundredths, such as a length in points: "12.34", whatever the locale. */
DecimalText hundredths(size_t count);
Ink style_ink(Style style);
/* As "RRGGBB". */
const char *ink_color(Ink ink);

#endif
