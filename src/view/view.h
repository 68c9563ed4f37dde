/* The one picture of a derivation that every format draws from: a plain tree of styled text, the
 * names of its environments, and its failure in words. Once built it does not look at the engine
 * again, and a caller may alter it or build one by hand:
 *
 *     View *view = view_of_outcome(&outcome, &(ViewOptions){.limits = …, .phrase_width = 80});
 *     if (view_check(view, outcome.phrase.place, diagnostics))
 *         … draw view->root, view->legend and view->explanation …
 *     view_free(view);
 */
#ifndef VDASH_VIEW_VIEW_H
#define VDASH_VIEW_VIEW_H

#include "base/tree.h"
#include "derive/session.h"
#include "view/explanation.h"

typedef enum {
    NODE_HOLDS,
    NODE_FAILS,     /* the premise that is blamed; its own derivation may well be complete */
    NODE_INSIDE,    /* the blame lies above it */
    NODE_UNREACHED, /* a premise after the one that failed */
    NODE_OPEN,      /* still being derived */
    NODE_CURRENT,   /* what a stepper points at */
} NodeState;

typedef struct ViewNode ViewNode;
struct ViewNode {
    Styled judgment;
    Styled rule; /* stands beside the bar; without one, and without premises, there is no bar */
    NodeState state;
    Styled remark;     /* after the cross of a node that fails, in place of "fails"; or empty */
    bool is_condition; /* a side condition, not a derivation */
    Span span;         /* of its subject, or empty */
    ViewNode *parent, *first_premise, *last_premise, *next_premise;
    size_t index; /* in order of creation, from 0: for tables beside the view */
    /* Where it came from. Each may be NULL, and is good only as long as the outcome is. */
    const Derivation *derivation;
    const Step *step;
};

typedef struct {
    const Limits *limits;
    size_t phrase_width; /* about how many characters a line holds; 0 shortens nothing */
    bool plain;          /* see Styler */
    bool writes_out;     /* an environment that is short for such a line is not named */
    bool all_conditions; /* not just lookups and the one that fails */
    Naming *naming;      /* to keep the names of unknowns from view to view; or NULL */
} ViewOptions;

typedef struct {
    Styler styler; /* for more text with the same names; its arena holds the whole view */
    ViewNode *root;
    size_t node_count;
    VECTOR(Styled) legend;          /* `name = base o {…}` for each named environment */
    VECTOR(Styled) renamings;       /* for each name that was made up to avoid capture */
    const Explanation *explanation; /* NULL unless it fails */
    bool all_conditions;
} View;

/* The outcome must have been derived with its tree kept. */
View *view_of_outcome(const Outcome *outcome, const ViewOptions *options);
/* A view that holds only a brief explanation of the outcome's failure. It needs no tree. */
View *view_of_failure(const Outcome *outcome, const Limits *limits);
/* False after reporting that the view passed a limit, in which case it must not be drawn. */
bool view_check(const View *view, Place place, Diagnostics *diagnostics);
void view_free(View *view);

/* By hand: an empty view, and then its nodes. */
View *view_new(const Language *language, const ViewOptions *options);
/* Adds the last premise of `parent`, or the root if that is NULL. `rule` may be NULL. */
ViewNode *view_add(View *view, ViewNode *parent, Styled judgment, const char *rule);
/* Brings `legend` and `renamings` up to date with all that the styler has written. */
void view_complete_legend(View *view);

DEFINE_TREE_WALKS(ViewNode, view_next, view_first_leaf, view_next_upward)
DEFINE_TREE_ADD(ViewNode, view_add_premise)

/* Whether a step has a blank to fill in. */
bool view_has_blanks(const ViewNode *root);
const char *node_state_name(NodeState state);
/* The judgment in the marks of its state, and with a cross if it is the one that fails. */
Styled node_marked_judgment(Arena *arena, const ViewNode *node);

/* Names unknowns as every format does: those of the result first, and none as the input spells a
 * type variable. */
void name_unknowns(Naming *naming, const Outcome *outcome);

#endif
