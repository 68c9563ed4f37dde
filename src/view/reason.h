/* The sentence that a failure's facts make, whether or not its rule has a hint. Nouns are the names
 * of the language's own sorts. Only explanation.c uses this. */
#ifndef VDASH_VIEW_REASON_H
#define VDASH_VIEW_REASON_H

#include "view/explanation.h"

typedef struct {
    Styler *styler;
    Arena *arena;
    const Failure *failure;
    const Judgment *judgment; /* of the statement that was needed; NULL for a built-in condition */
    Explanation *explanation;
} Explainer;

/* The explanation's `expected` and `found` must be set. */
const char *reason_for(const Explainer *explainer);
const char *spell_term(const Explainer *explainer, const Term *term);
/* In backticks, and short enough to stand in a sentence. */
const char *quote_phrase(const Explainer *explainer, const Term *phrase);

#endif
