#include "classroom/marking/grading.h"

#include "base/text.h"
#include "base/typography.h"
#include "classroom/worksheet/blanks.h"

static const Credit NO_ANSWER = {0, 1, ANSWER_MISSING, "no answer"};

static bool is_blank(const char *text) {
    return !text[strspn(text, " ?")];
}

/* In plain characters and without spaces, which editors and mailers move. */
static const char *squeezed(Arena *arena, const char *text, size_t length) {
    Buffer plain = {0};
    typography_add_plain(&plain, text, length);
    char *result = arena_zeroed(arena, plain.length + 1);
    for (size_t i = 0, used = 0; i < plain.length; i++)
        if (!text_is_space(plain.data[i]))
            result[used++] = plain.data[i];
    buffer_free(&plain);
    return result;
}

/* The student may have written in the goal's blanks, so only what stands before them counts. */
static bool shows_goal(Arena *arena, const Solution *solution, Place written) {
    Styler styler;
    styler_init(&styler, solution->outcome.language, &session_engine(solution->session)->limits);
    Styled goal = goal_of(&styler, solution);
    for (size_t i = 0; i < goal.count; i++)
        if (goal.items[i].style.role == ROLE_UNKNOWN)
            goal.count = i;
    const char *text = styled_plain(arena, goal);
    const char *set = squeezed(arena, text, strlen(text));
    styler_free(&styler);
    return strncmp(squeezed(arena, place_text(written), place_length(written)), set, strlen(set)) ==
           0;
}

static Credit grade_answer(Arena *arena, const Solution *solution, const FormSection *section) {
    Place goal = section->fields[FIELD_GOAL];
    if (goal.source && !shows_goal(arena, solution, goal))
        return (Credit){0, 1, ANSWER_TO_ANOTHER,
                        "the form's goal is not the one that was set for this variant and seed"};
    Task task = solution->problem->task;
    if (task == TASK_FAIL) {
        const char *rule = field_text(arena, section->fields[FIELD_RULE]);
        const char *premise = field_text(arena, section->fields[FIELD_PREMISE]);
        return is_blank(rule) && is_blank(premise) ? NO_ANSWER
                                                   : grade_blame(arena, solution, rule, premise);
    }
    Place answer = section->fields[task == TASK_TYPE ? FIELD_TYPE : FIELD_DERIVATION];
    const char *text = field_text(arena, answer);
    if (is_blank(text))
        return NO_ANSWER;
    return task == TASK_TYPE ? grade_type(arena, solution, answer, text)
                             : grade_derivation(arena, solution, answer);
}

typedef struct {
    Marks *marks;
    Arena *arena;
    const Submission *submission;
} Grader;

static bool mark_problem(void *context, const Solution *solution) {
    const Grader *grader = context;
    Marks *marks = grader->marks;
    Credit credit =
        grade_answer(grader->arena, solution, &grader->submission->problems[marks->problems.count]);
    size_t possible = (size_t)solution->problem->points * MARK_UNIT;
    ProblemMark mark = {.task = solution->problem->task,
                        .earned = possible * credit.right / credit.parts,
                        .possible = possible,
                        .verdict = credit.right == credit.parts ? ANSWER_RIGHT
                                   : credit.right               ? ANSWER_PARTLY_RIGHT
                                                                : credit.verdict,
                        .remark = credit.remark};
    ARENA_PUSH(grader->arena, marks->problems, mark);
    marks->earned += mark.earned;
    return true;
}

bool grade_submission(Marks *marks, Arena *arena, const Variant *variant,
                      const Submission *submission, Diagnostics *diagnostics) {
    marks->variant = variant->number;
    marks->seed = variant->seed;
    return variant_solve(variant, mark_problem, &(Grader){marks, arena, submission}, diagnostics);
}
