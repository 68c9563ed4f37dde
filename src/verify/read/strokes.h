/* Sees the bars, rails and pieces of text in a paragraph that is drawn as a tree. */
#ifndef VDASH_VERIFY_READ_STROKES_H
#define VDASH_VERIFY_READ_STROKES_H

#include "verify/read/lines.h"

typedef enum {
    STROKE_TEXT,
    STROKE_BAR,
    STROKE_ELSEWHERE, /* in place of a bar, the note that the judgment is derived elsewhere */
    STROKE_RAIL,      /* one character of the line that rises from a bar, beside stacked premises */
} StrokeKind;

/* Something that stands in one row, from column `left` up to `right`. */
typedef struct {
    StrokeKind kind;
    Place place;
    size_t left, right;
    bool has_corner; /* of a bar: a rail rises from its left end */
    size_t foot;     /* of a rail: the number of its bar among the strokes */
} Stroke;

typedef struct {
    size_t first, end;
} StrokeRange;

typedef struct {
    VECTOR(Stroke) strokes;
    VECTOR(StrokeRange) rows; /* from the bottom up; each from left to right */
} StrokeRows;

/* Rows that are comments are left out. */
void strokes_scan(StrokeRows *found, const Grammar *grammar, Place paragraph);
void strokes_free(StrokeRows *found);
/* Whether the paragraph has bars, and is not an outline that has them for comments. */
bool paragraph_has_bars(const Grammar *grammar, Place paragraph);

#endif
