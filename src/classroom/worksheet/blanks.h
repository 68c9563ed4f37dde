/* Takes the answers out of what a handout shows: the goal of a problem, and a tree to complete. */
#ifndef VDASH_CLASSROOM_WORKSHEET_BLANKS_H
#define VDASH_CLASSROOM_WORKSHEET_BLANKS_H

#include "classroom/worksheet/variant.h"
#include "view/view.h"

typedef VECTOR(const Derivation *) Derivations;

/* The steps that the tree of a derivation shows, in no particular order. The caller frees them. */
Derivations derivation_steps(const Derivation *root);
/* Whether hiding the types leaves a blank in a statement of this judgment. */
bool judgment_has_types(const Judgment *judgment);
bool has_step_with_types(const Derivation *root);

/* The judgment to be derived, with `?` for its outputs. An inherited environment would give away
 * the answers to earlier problems, so a metavariable stands for it. */
Styled goal_of(Styler *styler, const Solution *solution);

typedef struct {
    const char *type, *rule;
} Blanks;

/* Puts a blank in place of what is `hidden`, in the tree and in its legend, and drops the side
 * conditions, which would tell both. The view's outcome must still be good. */
void view_hide(View *view, unsigned hidden, Blanks blanks);

#endif
