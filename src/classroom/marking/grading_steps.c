/* Part marks for a derivation. One that the verifier accepts earns all of them. In any other, a
 * right step counts only if the key has a step about the same subject, so padding earns nothing. */
#include "base/text.h"
#include "classroom/marking/grading.h"
#include "classroom/worksheet/blanks.h"
#include "logic/unify.h"
#include "verify/verify.h"

/* How many steps the key has about each subject. */
typedef struct {
    const Solution *solution;
    NameTable subjects;
    VECTOR(size_t) counts; /* by the id of a subject */
    size_t total;
    Buffer text;
} Tally;

/* In a tree to complete, a step that was given whole earns nothing. */
static bool is_asked_for(const Problem *problem, const Judgment *judgment) {
    return problem->hidden != HIDE_TYPES || judgment_has_types(judgment);
}

/* As the form shows it, and so as a student copies it: with control characters as escapes. */
static void add_subject(Buffer *out, const Solution *solution, const Term *subject) {
    Buffer raw = {0};
    term_print(&raw, subject, NULL, session_engine(solution->session)->limits.output);
    text_add_visible(out, buffer_text(&raw), raw.length);
    buffer_free(&raw);
}

static bool is_shown_alike(const Solution *solution, const Term *set, const Term *written) {
    Buffer texts[2] = {{0}, {0}};
    add_subject(&texts[0], solution, set);
    add_subject(&texts[1], solution, written);
    bool alike = strcmp(buffer_text(&texts[0]), buffer_text(&texts[1])) == 0;
    buffer_free(&texts[0]);
    buffer_free(&texts[1]);
    return alike;
}

/* The address is good until the next call. */
static size_t *count_for(Tally *tally, const Judgment *judgment, const Term *statement) {
    buffer_truncate(&tally->text, 0);
    buffer_format(&tally->text, "%zu ", judgment->form->id);
    /* The names of unknowns are the student's to choose, so types are not told apart. */
    if (judgment->takes_phrases)
        add_subject(&tally->text, tally->solution, statement->args[judgment->subject]);
    const Name *name = name_intern(&tally->subjects, tally->text.data, tally->text.length);
    while (tally->counts.count <= name->id)
        VECTOR_PUSH(tally->counts, 0);
    return &tally->counts.items[name->id];
}

static Tally tally_key(const Solution *solution) {
    Tally tally = {.solution = solution};
    Derivations steps = derivation_steps(solution->outcome.derivation);
    for (size_t i = 0; i < steps.count; i++) {
        if (is_asked_for(solution->problem, steps.items[i]->judgment)) {
            ++*count_for(&tally, steps.items[i]->judgment, steps.items[i]->statement);
            tally.total++;
        }
    }
    VECTOR_FREE(steps);
    return tally;
}

static void tally_free(Tally *tally) {
    name_table_free(&tally->subjects);
    VECTOR_FREE(tally->counts);
    buffer_free(&tally->text);
}

static bool concludes_goal(const Solution *solution, const WrittenStep *root) {
    const Outcome *outcome = &solution->outcome;
    const Judgment *judgment = outcome->derivation->judgment;
    if (root->judgment != judgment || root->kind != WRITTEN_JUDGMENT)
        return false;
    const Term *goal =
        outcome->phrase.is_statement ? outcome->phrase.term : outcome->derivation->statement;
    Store *store = session_store(solution->session);
    size_t mark = store_mark(store);
    bool same = true;
    for (size_t i = 0; same && i < goal->count; i++) {
        bool is_subject = (int)i == judgment->subject;
        const Term *written = root->statement->args[i];
        store->literal_sugar = is_subject;
        if (outcome->phrase.is_statement || !judgment_is_output(judgment, i))
            same = unify(store, goal->args[i], written) == FAULT_NONE ||
                   (is_subject && is_shown_alike(solution, goal->args[i], written));
    }
    store->literal_sugar = false;
    store_undo(store, mark);
    return same;
}

/* Any type at all fits a rule whose premises are all left open. */
static bool rests_on_gaps(const WrittenStep *step) {
    bool has_gap = false;
    for (const WrittenStep *under = step->first_premise; under; under = under->next_premise) {
        if (under->kind == WRITTEN_JUDGMENT && !under->has_hole)
            return false;
        has_gap |= under->kind != WRITTEN_CONDITION;
    }
    return has_gap;
}

static const char *remark_on(Arena *arena, const WrittenStep *step) {
    return arena_format(arena, "line %zu: %s", place_position(step->place).line, step->reason);
}

/* The steps of one tree are those from `first` up to the next root. */
static Credit grade_tree(Arena *arena, const Solution *solution, const Outline *outline,
                         size_t first) {
    Tally tally = tally_key(solution);
    size_t right = 0;
    size_t written = 0;
    const WrittenStep *worst = outline->steps.items[first];
    for (size_t i = first; i < outline->steps.count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        if (i > first && written_is_root(step))
            break;
        if (step->ruling > worst->ruling)
            worst = step;
        if (step->kind != WRITTEN_JUDGMENT || !is_asked_for(solution->problem, step->judgment))
            continue;
        written++;
        size_t *left = count_for(&tally, step->judgment, step->statement);
        if (step->ruling == RULING_OK && *left && !rests_on_gaps(step)) {
            --*left;
            right++;
        }
    }
    size_t parts = written > tally.total ? written : tally.total;
    tally_free(&tally);
    if (worst->ruling == RULING_OK)
        return (Credit){1, 1, ANSWER_RIGHT, NULL};
    /* What is wrong may be no step that counts, as with a side condition. */
    parts += right == parts;
    return (Credit){
        right, parts, worst->ruling == RULING_OPEN ? ANSWER_MISSING : ANSWER_WRONG,
        arena_format(arena, "%zu of %zu steps; %s", right, parts, remark_on(arena, worst))};
}

/* The best of the trees that conclude the goal. A slip in the first line loses only that step. */
static Credit grade_outline(Arena *arena, const Solution *solution, const Outline *outline) {
    Credit best = {0, 1, ANSWER_TO_ANOTHER,
                   "the derivation does not conclude the goal that was set"};
    for (size_t i = 0; i < outline->steps.count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        if (!written_is_root(step) ||
            (step->kind != WRITTEN_UNREADABLE && !concludes_goal(solution, step)))
            continue;
        Credit credit = grade_tree(arena, solution, outline, i);
        if (best.verdict == ANSWER_TO_ANOTHER ||
            credit.right * best.parts > best.right * credit.parts)
            best = credit;
    }
    return best;
}

Credit grade_derivation(Arena *arena, const Solution *solution, Place answer) {
    Store *store = session_store(solution->session);
    size_t mark = store_mark(store);
    Outline outline = {0};
    Diagnostics limits = {0};
    Credit credit =
        outline_verify(&outline, solution->session, answer, &limits)
            ? grade_outline(arena, solution, &outline)
            : (Credit){0, 1, ANSWER_WRONG, arena_format(arena, "%s", limits.list.items[0].message)};
    store_undo(store, mark);
    outline_free(&outline);
    diagnostics_free(&limits);
    return credit;
}
