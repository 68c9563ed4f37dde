/* Fits a view to a page: every judgment, bar and rule name gets its place, in the measure's unit.
 * Subtrees are packed by their outlines, then stacked in rows, then shrunk. Only what still does
 * not fit is cut out, as figures of their own: D1, D2, … */
#ifndef VDASH_LAYOUT_LAYOUT_H
#define VDASH_LAYOUT_LAYOUT_H

#include "layout/fit.h"
#include "layout/lengths.h"
#include "view/view.h"

typedef enum {
    BOX_NODE,      /* a node: its premises, a bar if it has one, and its judgment */
    BOX_REFERENCE, /* the name of a figure, which stands where that was cut out */
    BOX_BUNDLE,    /* only premises: some of those of a node that has too many for one page */
} BoxKind;

typedef enum {
    PREMISES_ABREAST, /* on one base line, with the bar where a proof package would put it */
    PREMISES_ON_RAIL, /* in rows, right of a line that comes down to the bar's left end */
    PREMISES_PLACED,  /* centred in rows without a rail, or abreast with the bar moved aside */
} Arrangement;

typedef enum {
    CROWDING_NONE,
    CROWDING_DEEP,   /* too many rails stand side by side */
    CROWDING_NARROW, /* they leave too little room */
} Crowding;

typedef struct Box Box;
struct Box {
    BoxKind kind;
    const ViewNode *node; /* NULL for a bundle and for a reference to one */
    size_t figure;        /* for a reference: the number of the figure that it names */
    Box *parent, *first_premise, *next_premise;
    Arrangement arrangement;
    bool starts_row;

    Paragraph text;
    Styled label; /* beside the bar */
    Styled note;  /* a line above a judgment that has no bar, such as "not reached"; or empty */
    bool has_bar;

    size_t x, y;          /* of its top left corner, within its figure */
    size_t width, height; /* with all its premises; the rectangles of neighbours may overlap */
    /* From that corner. The label starts a label_gap after the bar; the note stands at `bar_y`. */
    size_t text_x, text_y, bar_x, bar_y, bar_width;

    /* The layout's own. */
    Box *cut; /* what a reference names */
    struct Silhouette *silhouette;
    Styled judgment; /* whole */
    size_t judgment_width, label_width, text_room;
    size_t flat_width; /* with nothing above it stacked, wrapped or shortened */
    size_t steps, premise_count;
    ptrdiff_t offset; /* from the first premise of its row */
    Crowding crowding;
    bool is_flat, is_repeat;
};

typedef struct {
    size_t number; /* from 1; 0 for the main tree */
    Styled name;   /* empty for the main tree */
    Box *root;
    size_t percent; /* of its size, at which it is to be drawn */
} Figure;

/* Each figure comes before any that refers to it, so the main tree is the last. */
typedef struct {
    VECTOR(Figure) figures;
} Layout;

/* It lives in `arena` and points into the view, which must outlive it. */
Layout layout_tree(Arena *arena, const ViewNode *root, const Measure *measure);

DEFINE_TREE_WALKS(Box, box_next_under, box_first_leaf, box_next_upward)

/* Within the box's whole figure. */
static inline Box *box_next(const Box *box) {
    return box_next_under(box, NULL);
}

/* Whether it has a rail, which runs from its top left corner down to its bar. */
static inline bool box_is_stacked(const Box *box) {
    return box->arrangement == PREMISES_ON_RAIL;
}

#endif
