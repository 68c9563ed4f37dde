/* Fits styled text to a width, by leaving parts out and by wrapping, in any unit of length. */
#ifndef VDASH_LAYOUT_FIT_H
#define VDASH_LAYOUT_FIT_H

#include "view/styled.h"

typedef struct {
    size_t (*run_width)(const void *context, const Run *run); /* without the space before it */
    const void *context;
    size_t space, indent; /* between runs; before each wrapped line but the first */
    size_t premise_gap, label_gap, row_gap, sign_gap;
    size_t line_height, bar_height;
    size_t max_width;
    size_t max_height;    /* 0: any */
    size_t least_percent; /* to which a tree may be shrunk; 0: not at all */
    size_t most_lines;    /* of a judgment, before more is left out than its premises show */
    bool draws_repeats_once;
    bool centered; /* conclusions stand under the middle of their premises, not at the left */
} Measure;

/* In the columns and rows of a terminal. */
Measure measure_terminal(size_t width, bool ascii);
size_t measure_styled(const Measure *measure, Styled styled);

/* Each line but the first is meant to be indented, and `width` allows for that. */
typedef struct {
    VECTOR(Styled) lines;
    size_t width, indent;
} Paragraph;

/* Leaves nothing out. */
Paragraph fit_wrap(Arena *arena, const Measure *measure, Styled styled, size_t width);
/* Leaves out what premises repeat, and wraps what is still too wide. A phrase that would take more
 * than the measure's `most_lines` is shortened to one. */
Paragraph fit_shortened(Arena *arena, const Measure *measure, Styled styled, size_t width);
/* One line, whose end gives way to an elision if it must. */
Styled fit_truncate(Arena *arena, const Measure *measure, Styled styled, size_t width);

#endif
