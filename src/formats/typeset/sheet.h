/* Typeset matter as a column of rows, each of which fits the page. LaTeX and SVG both draw from
 * it, so what is said, and where lines break, is decided once. Lengths are those of typeface.h. */
#ifndef VDASH_FORMATS_TYPESET_SHEET_H
#define VDASH_FORMATS_TYPESET_SHEET_H

#include "formats/format.h"
#include "formats/typeset/typeface.h"
#include "layout/layout.h"

enum {
    LINE_HEIGHT = 12 * POINT,
    LINE_DEPTH = 360, /* the part of a line under its base line */
    BAR_THICKNESS = 40,
    SMALL_GAP = 5 * POINT,
    LARGE_GAP = 12 * POINT,
    SHEET_INDENT = 15 * POINT,
    FIGURE_GAP = 28 * POINT, /* between two in a row */
    TITLE_PERCENT = 144,     /* the size of a title */
};

typedef enum {
    ROW_TEXT,
    ROW_HEADING, /* text with a line under it */
    ROW_TITLE,
    ROW_FIGURES, /* side by side, each after its name, on one base line */
} RowKind;

typedef struct {
    size_t x;
    Styled text;
} Phrasing;

typedef struct {
    RowKind kind;
    size_t gap; /* above it */
    bool keeps_with_next;
    VECTOR(Phrasing) texts; /* from left to right */
    VECTOR(Figure) figures;
    size_t line_height; /* of the judgments in its figures */
} SheetRow;

/* It points at what is put on it, which must outlive it; `arena` is a good place for that. */
typedef struct {
    Measure measure;
    Arena arena;
    VECTOR(SheetRow) rows;
    size_t next_gap;
} Sheet;

/* A height of 0 is any. */
Sheet sheet_new(Medium medium, size_t width, size_t height);
void sheet_free(Sheet *sheet);
size_t sheet_row_height(const SheetRow *row);
/* What a figure's name takes up before it. */
size_t sheet_name_width(const Sheet *sheet, const Figure *figure);

/* Text for the sheet: words that can be wrapped, with code where they are in backticks; one run. */
Styled sheet_prose(Sheet *sheet, const char *text, unsigned marks);
Styled sheet_word(Sheet *sheet, const char *text, Style style);

/* The rest add at the bottom. */

/* At least so much room before the next row. */
void sheet_skip(Sheet *sheet, size_t gap);
/* No page breaks after the rows from number `first` on, unless they are many. */
void sheet_keep(Sheet *sheet, size_t first);
/* Wrapped text at `x`, with `label`, which may be empty, before its first line. */
void sheet_add_text(Sheet *sheet, Phrasing label, size_t x, Styled text);
void sheet_add_paragraph(Sheet *sheet, Styled text);
/* One line, and after it `aside`; either is cut short if it must be. */
void sheet_add_heading(Sheet *sheet, Styled text, Styled aside);
void sheet_add_title(Sheet *sheet, const char *text);
/* With `beside`, it joins the last row of figures if there is room. */
void sheet_add_tree(Sheet *sheet, const ViewNode *root, bool beside);

#endif
