/* Which characters pdflatex can print with Latin Modern, how, and how wide. */
#ifndef VDASH_FORMATS_TYPESET_GLYPH_H
#define VDASH_FORMATS_TYPESET_GLYPH_H

#include "formats/typeset/typeface.h"
#include "view/signs.h"

typedef enum {
    GLYPH_ASCII,
    GLYPH_TEXT,    /* the text fonts have it, or can build it */
    GLYPH_SYMBOL,  /* it looks the same in every face */
    GLYPH_MISSING, /* it prints as its code point, in a frame */
} GlyphKind;

typedef struct {
    GlyphKind kind;
    int32_t character;
    const MathSymbol *symbol; /* for GLYPH_SYMBOL */
} Glyph;

/* Reads the character at `*at`, joined with an accent after it if Unicode has the two as one. */
Glyph glyph_next(const char *text, size_t length, size_t *at);
/* Exact for ASCII, code and symbols; for the rest, never too little. */
size_t glyph_width(Glyph glyph, Face face, Medium medium);
/* At least the room that TeX adds between the two. Kerns that take room away are not counted. */
size_t glyph_kern(int32_t left, int32_t right, Face face);

#endif
