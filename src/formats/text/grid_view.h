/* Draws articles and their parts as text. Each function adds rows at the bottom of the grid, and
 * none exceeds its width. What is drawn must outlive the grid. */
#ifndef VDASH_FORMATS_TEXT_GRID_VIEW_H
#define VDASH_FORMATS_TEXT_GRID_VIEW_H

#include "formats/text/grid.h"
#include "view/article.h"

/* Where a node's judgment was drawn. */
typedef struct {
    size_t row, column, width, height;
} Spot;

void draw_article(TextGrid *grid, const Article *article);
/* The figures, and then the main tree. `spots` is NULL, or has room for each node's `index`. */
void draw_tree(TextGrid *grid, const ViewNode *root, Spot *spots);
/* `where …`; nothing if no environment has a name. */
void draw_legend(TextGrid *grid, const View *view);
/* A premise a line. The marked one is in `mark`, and is pointed out without colour too. */
void draw_rule(TextGrid *grid, const RuleText *rule, size_t column, unsigned mark);
/* The tree, its legend and its explanation, as `-f tree` prints them. */
void draw_view(TextGrid *grid, const View *view);

#endif
