#include "classroom/marking/grading.h"

#include "classroom/marking/comparison.h"
#include "classroom/marking/phrasing.h"
#include "classroom/worksheet/blanks.h"

static bool is_blank(const char *text) {
    return !text[strspn(text, " ?")];
}

/* The student may have written in the goal's blanks, so only what stands before them counts. */
static bool repeats_goal(Arena *arena, const Solution *solution, const char *written) {
    Styler styler;
    styler_init(&styler, solution->outcome.language, &solution->worksheet->limits);
    Styled goal = goal_of(&styler, solution);
    for (size_t i = 0; i < goal.count; i++)
        if (goal.items[i].style.role == ROLE_UNKNOWN)
            goal.count = i;
    const char *set = phrasing_squeezed(arena, styled_plain(arena, goal));
    styler_free(&styler);
    return strncmp(phrasing_squeezed(arena, written), set, strlen(set)) == 0;
}

/* A form that an earlier release printed may spell the goal otherwise. */
static GoalLikeness read_goal(const Solution *solution, Place field) {
    Arena arena = {0};
    const char *text = field_text(&arena, field);
    GoalLikeness likeness = GOAL_SAME;
    if (!repeats_goal(&arena, solution, text)) {
        Outline outline = {0};
        Diagnostics ignored = {0};
        Store *store = session_store(solution->session);
        size_t mark = store_mark(store);
        Place line = place_whole(source_new(&arena, "goal", text, strlen(text)));
        likeness =
            outline_verify(&outline, solution->session, line, &ignored) && outline.steps.count
                ? goal_likeness(solution, outline.steps.items[0])
                : GOAL_OTHER;
        store_undo(store, mark);
        outline_free(&outline);
        diagnostics_free(&ignored);
    }
    arena_free(&arena);
    return likeness;
}

static Credit no_answer(const FormSection *section, FieldKind kind) {
    if (!section->fields[kind].source && section->has_loose_text)
        return no_credit(ANSWER_TO_REVIEW, "the answer's label is gone, but something is written");
    Place working = section->fields[FIELD_WORKING];
    if (working.source && place_length(place_trim(working)))
        return no_credit(ANSWER_TO_REVIEW, "there is working, but no answer");
    return no_credit(ANSWER_MISSING, "no answer");
}

static Credit grade_fields(Arena *arena, const Solution *solution, const FormSection *section) {
    Task task = solution->problem->task;
    FieldKind kind = task == TASK_FAIL   ? FIELD_RULE
                     : task == TASK_TYPE ? FIELD_TYPE
                                         : FIELD_DERIVATION;
    Arena texts = {0};
    const char *text = field_text(&texts, section->fields[kind]);
    const char *premise =
        task == TASK_FAIL ? field_text(&texts, section->fields[FIELD_PREMISE]) : "";
    Credit credit = is_blank(text) && is_blank(premise) ? no_answer(section, kind)
                    : task == TASK_FAIL ? grade_blame(arena, solution, text, premise)
                    : task == TASK_TYPE ? grade_type(arena, solution, section->fields[kind], text)
                                        : grade_derivation(arena, solution, section->fields[kind]);
    arena_free(&texts);
    return credit;
}

static Credit grade_section(Arena *arena, const Solution *solution, const FormSection *section,
                            bool is_foreign) {
    Place goal = section->fields[FIELD_GOAL];
    GoalLikeness likeness = goal.source ? read_goal(solution, goal) : GOAL_SAME;
    if (solution->problem->is_drawn &&
        (likeness == GOAL_OTHER || (is_foreign && (likeness != GOAL_SAME || !goal.source))))
        return no_credit(ANSWER_TO_ANOTHER, "it answers a problem of another variant or seed");
    Credit credit = grade_fields(arena, solution, section);
    if (likeness != GOAL_SAME && credit.verdict != ANSWER_MISSING &&
        credit.verdict != ANSWER_TO_REVIEW) {
        credit.verdict = ANSWER_TO_REVIEW;
        credit.remark = "the form's goal is not the one that was set";
    }
    return credit;
}

ProblemMark grade_answer(Arena *arena, const Solution *solution, const FormSection *section,
                         bool is_foreign) {
    Credit credit = grade_section(arena, solution, section, is_foreign);
    size_t possible = (size_t)solution->problem->points * MARK_UNIT;
    bool is_settled = credit.right && credit.verdict != ANSWER_TO_REVIEW;
    return (ProblemMark){.task = solution->problem->task,
                         .earned = (size_t)((uint64_t)possible * credit.right / credit.parts),
                         .possible = possible,
                         .verdict = !is_settled                    ? credit.verdict
                                    : credit.right == credit.parts ? ANSWER_RIGHT
                                                                   : ANSWER_PARTLY_RIGHT,
                         .remark = credit.remark,
                         .faults = credit.faults};
}
