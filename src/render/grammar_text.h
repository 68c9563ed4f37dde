/* A rule set's syntax, judgments and primitives as styled text, for handouts in any format. */
#ifndef VDASH_RENDER_GRAMMAR_TEXT_H
#define VDASH_RENDER_GRAMMAR_TEXT_H

#include "render/scribe.h"

typedef struct {
    Styled text;
    Styled note; /* prose, such as an operator's level; or empty */
} GrammarLine;

typedef VECTOR(GrammarLine) GrammarLines;

/* name  vars ::= alternatives */
typedef struct {
    Styled name, vars;
    GrammarLines alternatives;
} SortText;

typedef struct {
    VECTOR(SortText) sorts;
    GrammarLines judgments;
    GrammarLines primitives; /* `names : type` */
} GrammarText;

/* Of the evaluation files, or of the others. It lives as long as the scribe. */
GrammarText grammar_text(Scribe *scribe, bool evaluates);

#endif
