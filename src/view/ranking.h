/* Decides which parts of a phrase are the least informative, and so the first to be left out: what
 * a premise shows anyway goes before the rest, and large parts before small ones. */
#ifndef VDASH_VIEW_RANKING_H
#define VDASH_VIEW_RANKING_H

#include "view/styled.h"

/* A subterm of a phrase, as the runs that it was printed to. */
typedef struct {
    size_t parent; /* an index; the phrase itself is its own parent */
    size_t first_run, end_run;
    size_t size; /* in bytes of text */
    size_t sort;
    bool is_list;
    bool is_enclosed; /* its first and last runs are its own, not a subterm's */
    bool repeated;    /* it is the subject of a premise */
} Part;

/* Sets the ranks of the runs of one phrase. The parts are in the order in which they begin. */
void rank_runs(Run *runs, const Part *parts, size_t count);

/* Tells the width of text, in any unit. */
typedef struct {
    size_t (*run_width)(const void *context, const Run *run);
    const void *context;
    size_t space;
} Ruler;

/* At a level, the runs of a higher rank are left out. */
bool level_fits(const Ruler *ruler, Styled styled, size_t level, size_t width);
/* The highest that fits, but no less than `low`. */
size_t level_for(const Ruler *ruler, Styled styled, size_t low, size_t width);
Styled level_apply(Arena *arena, Styled styled, size_t level);

#endif
