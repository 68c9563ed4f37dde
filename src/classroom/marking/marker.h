/* Marks returned forms, from their text:
 *
 *     Marker marker = {.worksheet = worksheet};
 *     if (marker_read(&marker, &form, &arena, source, diagnostics))   for each form
 *         marker_mark(&marker, &marks, &arena, &form, NULL, diagnostics);
 *     marker_free(&marker);
 *
 * Each form has the worksheet's budget of size, work and memory to itself. */
#ifndef VDASH_CLASSROOM_MARKING_MARKER_H
#define VDASH_CLASSROOM_MARKING_MARKER_H

#include "classroom/marking/marks.h"
#include "classroom/worksheet/submission.h"
#include "classroom/worksheet/variant.h"
#include "language/language.h"

/* Start with the first two set. */
typedef struct {
    const Worksheet *worksheet;
    bool holds_seed; /* the worksheet's seed outranks the one that a form names */
    /* For forms that name no variant: the first generated phrase of each, so far as it is drawn. */
    VECTOR(const char *) openings;
    Arena arena;
} Marker;

/* False after reporting that it is too large, or no form. */
bool marker_read(const Marker *marker, Submission *form, Arena *arena, const Source *source,
                 Diagnostics *diagnostics);
/* Against `issued`, or if that is NULL, the variant that the form shows. It fills in all of the
 * marks but whose they are, in `arena`. Where they have an error, that was reported too. */
void marker_mark(Marker *marker, Marks *marks, Arena *arena, const Submission *form,
                 const Variant *issued, Diagnostics *diagnostics);
/* Gives the marks the latest of the diagnostics as their error. */
void marks_refuse(Marks *marks, Arena *arena, const Diagnostics *diagnostics);
/* Asks for a review if the form names another seed than this. */
void marks_check_seed(Marks *marks, Arena *arena, size_t seed);

void marker_free(Marker *marker);

/* readability.c. Tells a student whether a form can be read, without its worksheet. It says nothing
 * of whether an answer is right. */

/* Adds a line for each problem. True if every answer that is given can be read. */
bool readability_write(Buffer *out, const Submission *form, size_t problem_count,
                       const Language *language, const Limits *limits);

#endif
