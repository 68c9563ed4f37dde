/* What one returned form has earned. Its texts may hold control characters. */
#ifndef VDASH_CLASSROOM_MARKING_MARKS_H
#define VDASH_CLASSROOM_MARKING_MARKS_H

#include "classroom/worksheet/worksheet.h"

/* Marks are counted in hundredths of a point, and part marks are rounded down. */
enum { MARK_UNIT = 100 };

typedef enum {
    ANSWER_RIGHT,
    ANSWER_PARTLY_RIGHT,
    ANSWER_WRONG,
    ANSWER_MISSING,
    ANSWER_TO_ANOTHER, /* it is not an answer to the problem that was set */
    ANSWER_TO_REVIEW,  /* a person must decide; what it has earned is provisional */
} AnswerVerdict;

typedef VECTOR(const char *) Remarks;

typedef struct {
    Task task;
    size_t earned, possible;
    AnswerVerdict verdict;
    const char *remark; /* why marks were lost or a person must look, or NULL */
    Remarks faults;     /* each wrong or open line of a derivation, and why */
    bool overridden;
} ProblemMark;

typedef struct {
    const char *file, *name; /* either may be empty */
    const char *id;          /* the roster's, or empty; NULL without a roster */
    const char *error;       /* why it could not be marked, or NULL */
    size_t variant, seed;
    bool names_seed;
    size_t named_seed;
    VECTOR(ProblemMark) problems;
    size_t earned;
    Remarks doubts;      /* why a person must look at the form as a whole */
    Remarks notes;       /* what the instructor should know, though the marks stand */
    const char *comment; /* the instructor's, on the whole; or NULL */
} Marks;

/* Whether a person has yet to decide something. */
bool marks_await_review(const Marks *marks);
bool marks_are_full(const Marks *marks);
/* 3, 2.5 or 2.66 */
const char *points_text(Arena *arena, size_t units);
const char *verdict_name(AnswerVerdict verdict);

/* mark_sheet.c. One form's marks, for a person, a spreadsheet or a program. */

typedef void MarksWriter(Buffer *out, const Worksheet *worksheet, const Marks *marks);
MarksWriter marks_write_text, marks_write_csv, marks_write_json;
/* For the student: it leaves out what is only for the instructor. */
MarksWriter marks_write_feedback;

void marks_write_csv_header(Buffer *out, const Worksheet *worksheet, bool has_roster);
/* The part of the feedback that is about one problem, without its heading. */
void marks_write_reasons(Buffer *out, const ProblemMark *mark);

#endif
