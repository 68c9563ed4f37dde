/* An article set as a column of rows, each of which fits the page. LaTeX and SVG both draw from it,
 * so where lines break is decided once. Lengths are those of typeface.h. */
#ifndef VDASH_FORMATS_TYPESET_COLUMN_H
#define VDASH_FORMATS_TYPESET_COLUMN_H

#include "formats/typeset/typeface.h"
#include "layout/layout.h"
#include "layout/table.h"

enum {
    LINE_HEIGHT = 12 * POINT,
    LINE_DEPTH = 360, /* the part of a line under its base line */
    BAR_THICKNESS = 40,
    SMALL_GAP = 5 * POINT,
    LARGE_GAP = 12 * POINT,
    FIGURE_GAP = 28 * POINT,   /* between two in a row */
    HEADING_ROOM = 72 * POINT, /* what the tallest figure leaves of a page */
    TITLE_PERCENT = 144,       /* the size of a title */
};

typedef enum {
    ROW_TEXT,
    ROW_HEADING, /* text with a line under it */
    ROW_TITLE,
    ROW_FIGURES, /* side by side, each after its name, on one base line */
    ROW_FRAME,   /* empty, to write in */
    ROW_PAGE_BREAK,
} RowKind;

typedef struct {
    RowKind kind;
    size_t gap; /* above it */
    size_t height;
    bool keeps_with_next;
    PlacedLine texts;
    bool is_framed; /* of a heading: its second text is */
    VECTOR(Figure) figures;
    const size_t *places; /* where each figure begins, centred in the row's height; or NULL */
    size_t line_height;   /* of the judgments in its figures */
} Row;

/* It points into its article, which must outlive it. */
typedef struct {
    Measure measure;
    Arena arena;
    VECTOR(Row) rows;
    size_t next_gap;
    bool has_remarks;       /* some rule has words beside it */
    size_t first_page_left; /* after a title, what is left of its page; else 0 */
} Column;

/* A height of 0 is any. */
Column column_new(Medium medium, size_t width, size_t height);
void column_add(Column *column, const Article *article);
void column_free(Column *column);

/* The `phrase_width` to build a view with. */
size_t column_phrase_width(const Column *column);
/* A length within the figure, as it is drawn. */
static inline size_t figure_scaled(const Figure *figure, size_t length) {
    return length * figure->percent / 100;
}

/* What a figure's name takes up before it. */
size_t column_name_width(const Column *column, const Figure *figure);

/* For column.c and column_trees.c, which add at the bottom. */

/* At least so much room before the next row. */
void column_skip(Column *column, size_t gap);
Row *column_add_row(Column *column, RowKind kind, size_t height);
void column_add_table(Column *column, const Block *table);
void column_add_tree(Column *column, const ViewNode *root);
/* As a book's figure has it: centred, with its name at the right and its remark in the margin.
 * False, with nothing added, if it is too large for that. */
bool column_add_sheet_rule(Column *column, const Block *block);
/* With `beside`, it joins the last row of figures if there is room. */
void column_add_rule(Column *column, const Block *block, bool beside);

#endif
