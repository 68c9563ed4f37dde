#include "classroom/grading.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/typography.h"
#include "classroom/blanks.h"
#include "engine/unify.h"

#include <strings.h>

enum { DECIMAL = 10 };

static const Credit FULL_CREDIT = {1, 1, ANSWER_RIGHT, NULL};
static const Credit NO_ANSWER = {0, 1, ANSWER_MISSING, "no answer"};

static Credit no_credit(const char *remark) {
    return (Credit){0, 1, ANSWER_WRONG, remark};
}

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
    Scribe scribe;
    scribe_init(&scribe, solution->outcome.language, &session_engine(solution->session)->limits);
    Styled goal = goal_of(&scribe, solution);
    for (size_t i = 0; i < goal.count; i++)
        if (goal.items[i].style.role == ROLE_UNKNOWN)
            goal.count = i;
    const char *text = styled_plain(arena, goal);
    const char *set = squeezed(arena, text, strlen(text));
    scribe_free(&scribe);
    return strncmp(squeezed(arena, place_text(written), place_length(written)), set, strlen(set)) ==
           0;
}

static bool says_no_type(const char *text) {
    static const char *const ways[] = {NO_TYPE_ANSWER, "none",      "ill-typed",
                                       "ill typed",    "untypable", "type error"};
    text += strspn(text, "\"'`");
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        size_t length = strlen(ways[i]);
        if (strncasecmp(text, ways[i], length) == 0 && !text_is_word(text[length]))
            return true;
    }
    return false;
}

/* Whether what was solved since `mark` just gives each unknown a new name of its own. */
static bool only_renames(const Store *store, size_t mark, Naming *naming) {
    bool renames = true;
    for (size_t i = mark; renames && i < store->trail.count; i++) {
        TrailEntry entry = store->trail.items[i];
        if (entry.term->kind != TERM_UNKNOWN)
            continue;
        const Term *name = term_meaning(entry.solution);
        renames = name->kind == TERM_TOKEN && name->sort == naming->grammar->unknowns->id &&
                  map_add(&naming->taken, name->name);
    }
    return renames;
}

static Credit compare_types(const Solution *solution, const Term *written) {
    const Outcome *outcome = &solution->outcome;
    if (!outcome->result)
        return no_credit("the phrase has no type");
    Store *store = session_store(solution->session);
    size_t mark = store_mark(store);
    Naming naming = {.grammar = &outcome->language->grammar};
    name_unknowns(&naming, outcome); /* which takes the names that the problem itself spells */
    Credit credit = FULL_CREDIT;
    if (unify(store, outcome->result, written) != FAULT_NONE)
        credit = no_credit("that is not its type");
    else if (!only_renames(store, mark, &naming))
        credit = no_credit("that is not its most general type");
    store_undo(store, mark);
    naming_free(&naming);
    return credit;
}

static Credit grade_type(Arena *arena, const Solution *solution, Place answer) {
    const char *text = field_text(arena, answer);
    if (is_blank(text))
        return NO_ANSWER;
    const Judgment *judgment = solution->outcome.derivation->judgment;
    Engine *engine = session_engine(solution->session);
    Diagnostics complaints = {0};
    Reading reading = {.grammar = &solution->outcome.language->grammar,
                       .arena = &engine->store.heap,
                       .limits = &engine->limits,
                       .diagnostics = &complaints};
    const Sort *sort = form_argument(judgment->form, (size_t)judgment->result)->sort;
    const Term *written = parse_term(&reading, answer, sort);
    if (!written)
        written = parse_term(&reading, place_whole(source_new(arena, "answer", text, strlen(text))),
                             sort);
    Credit credit;
    if (says_no_type(text) && !solution->outcome.result)
        credit = FULL_CREDIT;
    else if (written)
        credit = compare_types(solution, written);
    else if (says_no_type(text))
        credit = no_credit("the phrase does have a type");
    else
        credit = no_credit(arena_format(arena, "the type cannot be read: %s",
                                        VECTOR_LAST(complaints.list).message));
    diagnostics_free(&complaints);
    return credit;
}

static size_t first_number(const char *text) {
    return strtoul(text + strcspn(text, "0123456789"), NULL, DECIMAL);
}

/* One part for the rule, and one for the premise if the rule is right. */
static size_t blame_parts(Arena *arena, const Rule *rule, const Premise *premise, const char *name,
                          const char *number) {
    if (strcasecmp(squeezed(arena, rule->name, strlen(rule->name)),
                   squeezed(arena, name, strlen(name))) != 0)
        return 0;
    return premise && first_number(number) == premise->number ? 2 : 1;
}

static Credit grade_blame(Arena *arena, const Failure *failure, const FormSection *section) {
    const char *name = field_text(arena, section->fields[FIELD_RULE]);
    const char *number = field_text(arena, section->fields[FIELD_PREMISE]);
    if (is_blank(name) && is_blank(number))
        return NO_ANSWER;
    size_t right = blame_parts(arena, failure->rule, failure->premise, name, number);
    /* Of rules that got equally far, only their order in the file decides which is blamed. */
    for (size_t i = 0; i < failure->others.count; i++) {
        const Attempt *other = failure->others.items[i];
        size_t parts = blame_parts(arena, other->rule, other->cursor.premise, name, number);
        if (parts > right && other->progress == failure->at->attempt->progress)
            right = parts;
    }
    static const char *const remarks[] = {"the first failing premise is not in that rule",
                                          "the rule is right, but not the premise", NULL};
    return (Credit){right, 2, ANSWER_WRONG, remarks[right]};
}

static Credit grade_answer(Arena *arena, const Solution *solution, const FormSection *section) {
    Place goal = section->fields[FIELD_GOAL];
    if (goal.source && !shows_goal(arena, solution, goal))
        return (Credit){0, 1, ANSWER_TO_ANOTHER,
                        "the form's goal is not the one that was set for this variant and seed"};
    if (solution->problem->task == TASK_TYPE)
        return grade_type(arena, solution, section->fields[FIELD_TYPE]);
    if (solution->problem->task == TASK_FAIL)
        return grade_blame(arena, solution->outcome.failure, section);
    Place answer = section->fields[FIELD_DERIVATION];
    return is_blank(field_text(arena, answer)) ? NO_ANSWER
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
