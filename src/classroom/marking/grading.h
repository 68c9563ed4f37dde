/* Marks the answers on a form against the variant that it was made from. */
#ifndef VDASH_CLASSROOM_MARKING_GRADING_H
#define VDASH_CLASSROOM_MARKING_GRADING_H

#include "classroom/worksheet/submission.h"
#include "classroom/worksheet/variant.h"

/* Marks are counted in hundredths of a point, and part marks are rounded down. */
enum { MARK_UNIT = 100 };

typedef enum {
    ANSWER_RIGHT,
    ANSWER_PARTLY_RIGHT,
    ANSWER_WRONG,
    ANSWER_MISSING,
    ANSWER_TO_ANOTHER, /* it is not an answer to the problem that was set */
} AnswerVerdict;

typedef struct {
    Task task;
    size_t earned, possible;
    AnswerVerdict verdict;
    const char *remark; /* why marks were lost, or NULL; it may hold control characters */
} ProblemMark;

typedef struct {
    const char *file, *name;
    const char *error; /* why it could not be marked, or NULL */
    size_t variant, seed;
    VECTOR(ProblemMark) problems;
    size_t earned;
} Marks;

/* Fills in the problems and the total, in `arena`. False after reporting why not. */
bool grade_submission(Marks *marks, Arena *arena, const Variant *variant,
                      const Submission *submission, Diagnostics *diagnostics);

/* Only grading's own files use the rest. */

/* So many of so many parts of an answer are right. */
typedef struct {
    size_t right, parts;
    AnswerVerdict verdict; /* where none is right */
    const char *remark;
} Credit;

/* `text` is the field_text of `answer`. */
Credit grade_type(Arena *arena, const Solution *solution, Place answer, const char *text);
/* `rule` and `premise` are the texts of those two fields. */
Credit grade_blame(Arena *arena, const Solution *solution, const char *rule, const char *premise);
Credit grade_derivation(Arena *arena, const Solution *solution, Place answer);

#endif
