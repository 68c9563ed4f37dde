#include "classroom/marking/marks.h"

enum { TENTH = MARK_UNIT / 10 };

bool marks_await_review(const Marks *marks) {
    for (size_t i = 0; i < marks->problems.count; i++)
        if (marks->problems.items[i].verdict == ANSWER_TO_REVIEW)
            return true;
    return marks->doubts.count > 0;
}

bool marks_are_full(const Marks *marks) {
    for (size_t i = 0; i < marks->problems.count; i++)
        if (marks->problems.items[i].verdict != ANSWER_RIGHT)
            return false;
    return !marks->error;
}

const char *points_text(Arena *arena, size_t units) {
    size_t fraction = units % MARK_UNIT;
    if (fraction % TENTH)
        return arena_format(arena, "%zu.%02zu", units / MARK_UNIT, fraction);
    return fraction ? arena_format(arena, "%zu.%zu", units / MARK_UNIT, fraction / TENTH)
                    : arena_format(arena, "%zu", units / MARK_UNIT);
}

const char *verdict_name(AnswerVerdict verdict) {
    static const char *const names[] = {
        [ANSWER_RIGHT] = "right",     [ANSWER_PARTLY_RIGHT] = "partial",
        [ANSWER_WRONG] = "wrong",     [ANSWER_TO_ANOTHER] = "other-problem",
        [ANSWER_MISSING] = "missing", [ANSWER_TO_REVIEW] = "review"};
    return names[verdict];
}
