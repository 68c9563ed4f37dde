/* Marks one answer against the solution of its problem. */
#ifndef VDASH_CLASSROOM_MARKING_GRADING_H
#define VDASH_CLASSROOM_MARKING_GRADING_H

#include "classroom/marking/marks.h"
#include "classroom/worksheet/submission.h"
#include "classroom/worksheet/variant.h"

/* So many of so many parts of an answer are right. */
typedef struct {
    size_t right, parts;
    AnswerVerdict verdict; /* where none is right; ANSWER_TO_REVIEW stands whatever is */
    const char *remark;
    Remarks faults;
} Credit;

static inline Credit full_credit(void) {
    return (Credit){.right = 1, .parts = 1, .verdict = ANSWER_RIGHT};
}

static inline Credit no_credit(AnswerVerdict verdict, const char *remark) {
    return (Credit){.parts = 1, .verdict = verdict, .remark = remark};
}

/* `is_foreign`: the form says that it is of another variant. The work is charged to the solution's
 * session, and the texts live in `arena`. */
ProblemMark grade_answer(Arena *arena, const Solution *solution, const FormSection *section,
                         bool is_foreign);

/* `text` is the field_text of `answer`. */
Credit grade_type(Arena *arena, const Solution *solution, Place answer, const char *text);
/* `rule` and `premise` are the texts of those two fields. */
Credit grade_blame(Arena *arena, const Solution *solution, const char *rule, const char *premise);
Credit grade_derivation(Arena *arena, const Solution *solution, Place answer);

/* Each says why a short answer cannot be read, or returns NULL. */
const char *type_complaint(Arena *arena, Session *session, Place answer, const char *text);
const char *rule_complaint(Arena *arena, const Language *language, const char *text);

#endif
