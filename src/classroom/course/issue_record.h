/* Which problems each student of a roster gets, and the table that records it: a row for each
 * student with the variant, the seed and every phrase, so that marking need draw nothing again. */
#ifndef VDASH_CLASSROOM_COURSE_ISSUE_RECORD_H
#define VDASH_CLASSROOM_COURSE_ISSUE_RECORD_H

#include "classroom/course/roster.h"
#include "classroom/worksheet/variant.h"

/* A zeroed IssueRecord is empty. It lives in the roster's arena. */
typedef struct {
    VECTOR(Cells) others; /* the rows of students who are not on this roster */
    const char *misfit;   /* how the worksheet differs from the one that was issued, or NULL */
    size_t unrecorded;    /* students of the roster who have no row */
} IssueRecord;

/* Gives each student what `source` records for them. That may be NULL. One that it does not list
 * gets a variant that follows from their ID, so the order of a roster decides nothing. False after
 * reporting that the source is no record. */
bool issue_record_read(IssueRecord *record, Roster *roster, const Worksheet *worksheet,
                       const Source *source, Diagnostics *diagnostics);
/* The variant that the student was given. Either way, end with variant_free. */
bool student_variant(Variant *variant, const Student *student, const Worksheet *worksheet,
                     Diagnostics *diagnostics);
/* Notes that the student now gets this variant. True if they were recorded as having another. */
bool student_receives(Student *student, Arena *arena, const Variant *variant);
void issue_record_write(Buffer *out, const IssueRecord *record, const Roster *roster,
                        const Worksheet *worksheet);

#endif
