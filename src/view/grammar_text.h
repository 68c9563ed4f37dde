/* A rule set's syntax, judgments and primitives as styled text, for handouts in any format. */
#ifndef VDASH_VIEW_GRAMMAR_TEXT_H
#define VDASH_VIEW_GRAMMAR_TEXT_H

#include "view/article.h"

/* The `note` of each is prose, such as an operator's level. */
typedef VECTOR(Entry) GrammarLines;

typedef struct {
    GrammarLines syntax; /* `name  vars ::= alternative`, and then `| alternative` */
    GrammarLines substitutions;
    GrammarLines judgments;
    GrammarLines primitives; /* `names : type` */
} GrammarText;

/* A form, with its metavariables. */
Styled form_text(Styler *styler, const Form *form);
/* Of the evaluation files, or of the others. It lives as long as the styler. */
GrammarText grammar_text(Styler *styler, Stage stage);

#endif
