/* A rule as it is written, for handouts and for showing which premise is meant. */
#ifndef VDASH_VIEW_RULE_TEXT_H
#define VDASH_VIEW_RULE_TEXT_H

#include "view/styler.h"

typedef struct {
    Styled text;
    Styled range; /* "for all i = 1..n", or empty */
    bool marked;
} PremiseText;

typedef struct {
    const char *name; /* NULL: there is no rule */
    VECTOR(PremiseText) premises;
    Styled conclusion;
} RuleText;

/* It lives as long as the styler. `marked` is one of the rule's premises, or NULL. */
RuleText rule_text(Styler *styler, const Rule *rule, const Premise *marked);

#endif
