/* Part marks for a derivation. One that the verifier accepts earns all of them. Any other is laid
 * over the key from the root down, so that a line counts only in a place where the goal needs it.
 * Each step of the key has a weight. Steps that are spoilt by one slip lose the weight of the
 * heaviest of them, once: a step is let off what the premise that misled it has already cost. */
#include "classroom/marking/comparison.h"
#include "classroom/marking/grading.h"
#include "classroom/worksheet/blanks.h"

#include <assert.h>

enum { LEAF_WEIGHT = 1, INNER_WEIGHT = 4, MOST_FAULTS_LISTED = 12 };

/* A step of the key, and the line in its place. */
typedef struct {
    const Derivation *key;
    const WrittenStep *written; /* or NULL */
    size_t parent;
    bool miscopied; /* the line is about another phrase */
    bool hedged;    /* a second line is offered for this place */
    bool has_extra; /* a line under it has no place, or is a false side condition */
    /* What its premises have come to. */
    bool has_premise, lacks_premise, lacks_line, is_misled;
    size_t paid; /* the least that a slip in one of them has cost */
} Placing;

typedef struct {
    const Solution *solution;
    VECTOR(Placing) placings; /* parents first */
    VECTOR(const WrittenStep *) lines;
    bool reordered;
    size_t total, lost, steps, steps_right;
    size_t begun; /* the weight of the steps of which at least half is filled in rightly */
} Overlay;

typedef enum { FIT_STATEMENT, FIT_SUBJECT, FIT_ANYHOW } StepFit;

static bool fits(Overlay *overlay, const Derivation *key, const WrittenStep *line, StepFit fit) {
    if (fit == FIT_ANYHOW)
        return true;
    if (line->judgment != key->judgment || line->kind != WRITTEN_JUDGMENT)
        return false;
    if (fit == FIT_STATEMENT)
        return statement_agreement(overlay->solution, key, line, &overlay->reordered);
    return !key->judgment->takes_phrases ||
           same_phrase(overlay->solution, derivation_subject(key),
                       statement_subject(key->judgment, line->statement));
}

/* Gives free lines to the empty places from `first` on. Returns how many stay empty. */
static size_t place_lines(Overlay *overlay, size_t first, StepFit fit) {
    size_t empty = 0;
    for (size_t i = first; i < overlay->placings.count; i++) {
        Placing *placing = &overlay->placings.items[i];
        for (size_t j = 0; !placing->written && j < overlay->lines.count; j++) {
            const WrittenStep *line = overlay->lines.items[j];
            if (line && fits(overlay, placing->key, line, fit)) {
                placing->written = line;
                placing->miscopied = fit == FIT_ANYHOW;
                overlay->lines.items[j] = NULL;
            }
        }
        empty += !placing->written;
    }
    return empty;
}

/* Returns how many lines are left that hedge no place either. */
static size_t note_hedges(Overlay *overlay, size_t first, bool *has_extra) {
    size_t strays = 0;
    for (size_t j = 0; j < overlay->lines.count; j++) {
        const WrittenStep *line = overlay->lines.items[j];
        bool hedges = false;
        for (size_t i = first; line && i < overlay->placings.count; i++) {
            Placing *placing = &overlay->placings.items[i];
            if (fits(overlay, placing->key, line, FIT_SUBJECT))
                hedges = placing->hedged = *has_extra = true;
        }
        if (hedges)
            overlay->lines.items[j] = NULL;
        strays += line && !hedges;
    }
    return strays;
}

static void place_premises(Overlay *overlay, size_t index) {
    Placing placing = overlay->placings.items[index];
    size_t first = overlay->placings.count;
    for (const Step *step = placing.key->attempt ? placing.key->attempt->steps : NULL; step;
         step = step->next)
        if (premise_is_subtree(step->premise))
            VECTOR_PUSH(overlay->placings, (Placing){.key = step->derivation, .parent = index});
    if (!placing.written)
        return;
    bool has_extra = false;
    overlay->lines.count = 0;
    for (const WrittenStep *line = placing.written->first_premise; line; line = line->next_premise)
        if (line->kind == WRITTEN_CONDITION)
            has_extra |= line->ruling == RULING_WRONG;
        else if (line->kind != WRITTEN_GAP)
            VECTOR_PUSH(overlay->lines, written_original(line));
    place_lines(overlay, first, FIT_STATEMENT);
    size_t empty = place_lines(overlay, first, FIT_SUBJECT);
    size_t strays = note_hedges(overlay, first, &has_extra);
    if (strays == empty)
        place_lines(overlay, first, FIT_ANYHOW);
    overlay->placings.items[index].has_extra = has_extra || (strays && strays != empty);
}

/* In a tree to complete, a step that was given whole earns nothing. */
static size_t weight_of(const Problem *problem, const Derivation *key) {
    if ((problem->hidden == HIDE_TYPES || (problem->hidden && !key->attempt)) &&
        !judgment_has_types(key->judgment))
        return 0;
    for (const Step *step = key->attempt ? key->attempt->steps : NULL; step; step = step->next)
        if (premise_is_subtree(step->premise))
            return INNER_WEIGHT;
    return LEAF_WEIGHT;
}

static bool is_obligation(const WrittenStep *line) {
    return line->is_assumed && !line->has_hole;
}

static bool names_key_rule(const Placing *placing) {
    const Rule *rule = placing->written->rule;
    return rule && placing->key->attempt &&
           strcmp(rule->name, placing->key->attempt->rule->name) == 0;
}

/* What the step loses. `*paid` is what the slip in its statement has cost in all, if it has one. */
static size_t loss_at(const Overlay *overlay, const Placing *placing, Agreement agreement,
                      size_t weight, size_t *paid) {
    const WrittenStep *line = placing->written;
    size_t unpaid = weight > placing->paid ? weight - placing->paid : 0;
    *paid = weight;
    if (!line || placing->hedged || line->has_hole)
        return weight;
    bool follows = line->ruling == RULING_OK && !placing->lacks_premise;
    if (placing->miscopied) {
        const Placing *parent = &overlay->placings.items[placing->parent];
        bool is_carried = parent != placing && parent->written->ruling == RULING_OK;
        return follows && is_carried ? 0 : weight;
    }
    if (!agreement && follows) {
        *paid = placing->paid ? placing->paid + unpaid : 0;
        return placing->paid ? unpaid : 0;
    }
    if (agreement && (follows || is_obligation(line)))
        return 0;
    if (!agreement || placing->has_extra || !names_key_rule(placing))
        return weight;
    if (placing->is_misled)
        return placing->has_premise ? unpaid : weight;
    /* The verifier holds fields to their order. */
    return overlay->reordered && agreement == AGREES_EXACTLY ? 0 : weight;
}

/* Its statement or its rule is right, and the other is right too or left open. */
static bool is_begun(const Overlay *overlay, const Placing *placing, Agreement agreement) {
    const WrittenStep *line = placing->written;
    const Problem *problem = overlay->solution->problem;
    if (!line || line->kind != WRITTEN_JUDGMENT || placing->miscopied || placing->hedged ||
        placing->lacks_line)
        return false;
    if (names_key_rule(placing))
        return problem->hidden != HIDE_TYPES && (agreement || line->has_hole);
    bool is_given = problem->hidden
                        ? problem->hidden == HIDE_RULES || !judgment_has_types(line->judgment)
                        : !line->parent && overlay->solution->outcome.phrase.is_statement;
    return agreement && !is_given && !written_names_rule(line);
}

static void settle(Overlay *overlay, size_t index) {
    const Placing *placing = &overlay->placings.items[index];
    const WrittenStep *line = placing->written;
    bool is_stated = line && line->kind == WRITTEN_JUDGMENT && !line->has_hole;
    Agreement agreement =
        is_stated && !placing->miscopied
            ? statement_agreement(overlay->solution, placing->key, line, &overlay->reordered)
            : AGREES_NOT;
    size_t weight = weight_of(overlay->solution->problem, placing->key);
    size_t paid = 0;
    size_t lost = loss_at(overlay, placing, agreement, weight, &paid);
    overlay->total += weight;
    overlay->lost += lost;
    overlay->begun += is_begun(overlay, placing, agreement) ? weight : 0;
    overlay->steps += weight > 0;
    overlay->steps_right += weight && !lost;
    if (!index)
        return;
    Placing *parent = &overlay->placings.items[placing->parent];
    parent->has_premise |=
        is_stated ? !placing->miscopied || placing->has_premise : line && placing->has_premise;
    parent->lacks_premise |= !is_stated;
    parent->lacks_line |= !line || (placing->miscopied && !placing->has_premise);
    parent->is_misled |= !agreement;
    if (!agreement && paid && (!parent->paid || paid < parent->paid))
        parent->paid = paid;
}

/* What the verifier has found in one tree, and in the definitions. */
typedef struct {
    const WrittenStep *worst; /* NULL if all is right */
    const WrittenStep *unreadable;
    size_t sound_steps, obligations;
    Remarks faults;
} StepTally;

static const char *remark_on(Arena *arena, const WrittenStep *step) {
    return arena_format(arena, "line %zu: %s", place_position(step->place).line, step->reason);
}

static StepTally findings_in(Arena *arena, const Outline *outline, size_t root) {
    StepTally found = {0};
    bool is_inside = false;
    for (size_t i = 0; i < outline->steps.count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        is_inside = written_is_root(step) ? i == root : is_inside;
        if (!is_inside && step->kind != WRITTEN_DEFINITION)
            continue;
        found.sound_steps += step->kind == WRITTEN_JUDGMENT && step->ruling == RULING_OK;
        found.obligations += is_obligation(step);
        if (step->ruling == RULING_OK || is_obligation(step))
            continue;
        if (!found.worst || step->ruling > found.worst->ruling || found.worst->is_echo)
            found.worst = step;
        if (!found.unreadable &&
            (step->kind == WRITTEN_UNREADABLE || step->kind == WRITTEN_DEFINITION ||
             (step->kind == WRITTEN_JUDGMENT && written_names_rule(step) && !step->rule)))
            found.unreadable = step;
        if (found.faults.count < MOST_FAULTS_LISTED)
            ARENA_PUSH(arena, found.faults, remark_on(arena, step));
    }
    return found;
}

static Overlay lay_over_key(const Solution *solution, const WrittenStep *root, bool miscopied) {
    Overlay overlay = {.solution = solution};
    VECTOR_PUSH(
        overlay.placings,
        (Placing){.key = solution->outcome.derivation, .written = root, .miscopied = miscopied});
    for (size_t i = 0; i < overlay.placings.count; i++)
        place_premises(&overlay, i);
    for (size_t i = overlay.placings.count; i-- > 0;)
        settle(&overlay, i);
    VECTOR_FREE(overlay.placings);
    VECTOR_FREE(overlay.lines);
    return overlay;
}

/* Why a person must look at a tree that has not earned all, or NULL. */
static const char *doubt_about(Arena *arena, const Overlay *overlay, const StepTally *found,
                               const WrittenStep *root, GoalLikeness likeness) {
    if (found->unreadable)
        return remark_on(arena, found->unreadable);
    if (likeness != GOAL_SAME)
        return arena_format(arena, "line %zu: this is not quite the goal that was set",
                            place_position(root->place).line);
    if (overlay->solution->outcome.language->declarative &&
        found->sound_steps > overlay->steps_right + 1)
        return "it takes another way than the key, so some right steps have earned nothing";
    return NULL;
}

static Credit grade_tree(Arena *arena, const Solution *solution, const Outline *outline,
                         size_t index, GoalLikeness likeness) {
    const WrittenStep *root = outline->steps.items[index];
    StepTally found = findings_in(arena, outline, index);
    Credit credit = full_credit();
    if (!found.worst && !found.obligations && root->worst != RULING_OK)
        return no_credit(ANSWER_TO_REVIEW, "it cites a faulty step of another tree");
    bool is_valid = likeness == GOAL_SAME && !found.worst;
    if (is_valid && !found.obligations)
        return credit;
    Overlay overlay = lay_over_key(solution, root, likeness != GOAL_SAME);
    if (!overlay.lost && (is_valid || (overlay.reordered && !found.unreadable)))
        return credit;
    if (is_valid) {
        credit.verdict = ANSWER_TO_REVIEW;
        credit.remark = "every step is right, but it assumes other obligations than the key";
        return credit;
    }
    const char *doubt = doubt_about(arena, &overlay, &found, root, likeness);
    assert(doubt || found.worst); /* a tree without a fault is of another goal, which is a doubt */
    credit.parts = 2 * overlay.total;
    credit.right = 2 * (overlay.total - (overlay.lost ? overlay.lost : LEAF_WEIGHT));
    if (overlay.begun > credit.right)
        credit.right = overlay.begun;
    credit.verdict = doubt                                ? ANSWER_TO_REVIEW
                     : found.worst->ruling == RULING_OPEN ? ANSWER_MISSING
                                                          : ANSWER_WRONG;
    credit.remark = arena_format(arena, "%zu of %zu steps; %s", overlay.steps_right, overlay.steps,
                                 doubt ? doubt : remark_on(arena, found.worst));
    credit.faults = found.faults;
    return credit;
}

/* The best of the first few trees that conclude the goal, or nearly do. */
static Credit grade_outline(Arena *arena, const Solution *solution, const Outline *outline) {
    enum { MOST_TREES = 8 };
    Credit best = no_credit(ANSWER_TO_ANOTHER, "the derivation is not of the goal that was set");
    size_t trees = 0;
    if (outline->syntax_errors.list.count)
        best = no_credit(ANSWER_TO_REVIEW,
                         arena_format(arena, "%s", outline->syntax_errors.list.items[0].message));
    const WrittenStep *loose = NULL;
    for (size_t i = 0; i < outline->steps.count && trees < MOST_TREES; i++) {
        const WrittenStep *step = outline->steps.items[i];
        if (!written_is_root(step))
            continue;
        GoalLikeness likeness = goal_likeness(solution, step);
        if (likeness == GOAL_OTHER && step->kind != WRITTEN_UNREADABLE) {
            loose = loose ? loose : step;
            continue;
        }
        Credit credit = grade_tree(arena, solution, outline, i, likeness);
        if (!trees++ || credit.right * best.parts > best.right * credit.parts)
            best = credit;
        if (best.verdict == ANSWER_RIGHT)
            return best;
    }
    if (loose && best.verdict != ANSWER_TO_REVIEW && (trees || !solution->problem->is_drawn)) {
        best.verdict = ANSWER_TO_REVIEW;
        best.remark = arena_format(arena, "line %zu stands under no step, and is not the goal",
                                   place_position(loose->place).line);
    }
    return best;
}

Credit grade_derivation(Arena *arena, const Solution *solution, Place answer) {
    Store *store = session_store(solution->session);
    size_t mark = store_mark(store);
    Outline outline = {0};
    Diagnostics limits = {0};
    const Outcome *outcome = &solution->outcome;
    VerifyOptions options = {.goal = outcome->phrase.is_statement ? outcome->phrase.term
                                                                  : outcome->derivation->statement};
    Credit credit =
        outline_verify_with(&outline, solution->session, answer, &options, &limits)
            ? grade_outline(arena, solution, &outline)
            : no_credit(ANSWER_TO_REVIEW, arena_format(arena, "%s", limits.list.items[0].message));
    store_undo(store, mark);
    outline_free(&outline);
    diagnostics_free(&limits);
    return credit;
}
