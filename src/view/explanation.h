/* A failure in words, in a shape that every format can lay out. */
#ifndef VDASH_VIEW_EXPLANATION_H
#define VDASH_VIEW_EXPLANATION_H

#include "derive/failure.h"
#include "view/rule_text.h"

typedef struct {
    const char *label; /* "needed", "derived", "differs", "because" or "note" */
    Styled text;
} Detail;

/* It lives as long as its styler. No string in it holds a control character. */
typedef struct {
    const char *kind; /* one word for programs, such as "mismatch" */
    Place place;
    const char *location;         /* "file:line:column" */
    const char *headline;         /* "rule R, premise 1 fails: …" */
    const char *blame;            /* how the headline starts, up to its sentence; may be empty */
    const char *message;          /* the headline with the main facts, to stand alone on a line */
    const char *expected, *found; /* the outputs that were compared, or NULL */
    VECTOR(Detail) details;
    RuleText rule; /* with the failing premise marked */
} Explanation;

/* With `brief`, there are no details and no rule, and no environment is named. */
Explanation explain_failure(Styler *styler, const Failure *failure, bool brief);
/* What the judgment's result is called, or NULL if it has none. */
const char *result_noun(const Judgment *judgment);
/* It is the lookup of a name that is not in scope, which says no more than the name does. */
bool is_plainly_unbound(const Failure *failure);
/* Where, in the two outputs of a failed comparison, the clashing parts stand. */
void locate_clash(const Failure *failure, Subterm *expected, Subterm *found);

#endif
