/* Picks the coarse steps out of a finished recording. They tell the derivation as it came out: for
 * each goal of the tree, one step applies the rule that stays and one concludes. Rules that were
 * tried and given up leave no trace, not even where the rule that stays took over their premises.
 */
#include "base/memory.h"
#include "recording/narration.h"

enum { MOST_FACTS = 4 };

/* What a step mentions in passing. */
typedef struct {
    Styled items[MOST_FACTS];
    size_t count; /* with those that there was no room for */
} Facts;

typedef struct {
    bool in_tree;
    size_t first_rule, kept_rule; /* the moments at which they were tried */
    Facts *conditions;            /* or NULL */
} CoarseGoal;

typedef struct {
    Recording *recording;
    Arena *arena;
    CoarseGoal *goals; /* by node */
    Facts solutions;   /* since the last coarse step */
} Picker;

static const RecordedAttempt *kept_attempt(const RecordedNode *node) {
    return VECTOR_LAST(node->phases).attempt;
}

static void find_rules(Picker *picker) {
    for (size_t i = picker->recording->moments.count; i-- > 0;) {
        const Moment *moment = &picker->recording->moments.items[i];
        if (moment->kind != MOMENT_RULE)
            continue;
        picker->goals[moment->goal->id].first_rule = i;
        if (moment->attempt == kept_attempt(moment->goal))
            picker->goals[moment->goal->id].kept_rule = i;
    }
}

/* A node comes after its parent. */
static void find_tree(Picker *picker) {
    picker->goals[0].in_tree = true;
    for (size_t i = 0; i < picker->recording->nodes.count; i++) {
        RecordedNode *node = picker->recording->nodes.items[i];
        const RecordedAttempt *kept = kept_attempt(node);
        const CoarseGoal *goal = &picker->goals[i];
        if (!goal->in_tree || !kept)
            continue;
        node->applied = goal->kept_rule;
        node->kept = (RecordedAttempt){.id = kept->id, .rule = kept->rule};
        for (size_t j = 0, from = 0; j < kept->premises.count; j++) {
            const RecordedNode *premise = kept->premises.items[j].node;
            picker->goals[premise->id].in_tree = true;
            if (premise->posed < goal->kept_rule)
                node->applied = goal->first_rule;
            from = premise->posed > from ? premise->posed : from;
            ARENA_PUSH(picker->arena, node->kept.premises, (RecordedPremise){from, premise});
        }
    }
}

static void note(Facts *facts, Styled fact) {
    if (fact.count && facts->count++ < MOST_FACTS)
        facts->items[facts->count - 1] = fact;
}

/* "With A, B and C," or nothing. The solutions are then told. */
static Styled tell_facts(Picker *picker, const Facts *conditions) {
    Facts facts = conditions ? *conditions : (Facts){0};
    size_t untold = picker->solutions.count > MOST_FACTS ? picker->solutions.count - MOST_FACTS : 0;
    for (size_t i = 0; i < picker->solutions.count - untold; i++)
        note(&facts, picker->solutions.items[i]);
    facts.count += untold;
    picker->solutions.count = 0;
    Styled text = {0};
    for (size_t i = 0; i < facts.count && i < MOST_FACTS; i++) {
        sentence_say(picker->arena, &text, i == 0 ? "With" : i + 1 == facts.count ? "and" : ",");
        sentence_quote(picker->arena, &text, facts.items[i]);
    }
    if (facts.count)
        sentence_say(picker->arena, &text, facts.count > MOST_FACTS ? "and so on," : ",");
    return text;
}

static Styled tell_rule(Picker *picker, const RecordedNode *goal, size_t moment, bool concludes) {
    Styled text = tell_facts(picker, concludes ? picker->goals[goal->id].conditions : NULL);
    sentence_say(picker->arena, &text, text.count ? "rule" : "Rule");
    styled_add(picker->arena, &text, goal->kept.rule->text.name, (Style){ROLE_RULE, 0});
    sentence_say(picker->arena, &text, concludes ? "concludes" : "is applied to");
    sentence_quote(picker->arena, &text, line_at(goal->judgment, moment));
    sentence_say(picker->arena, &text, ".");
    return text;
}

/* A failed comparison is two moments, of which the first says more. */
static Styled tell_failure(Picker *picker, const Moment *moment) {
    Styled text = {0};
    const Moment *before = moment - 1;
    bool compared = before->kind == MOMENT_PREMISE && before->attempt == moment->attempt &&
                    before->marked == moment->marked && moment->marked != moment->goal;
    if (!compared)
        return moment->sentence;
    styled_append(picker->arena, &text, before->sentence, 0);
    text.count--; /* its full stop */
    sentence_say(picker->arena, &text, ", so it fails.");
    return text;
}

/* False if the moment is passed over. */
static bool pick(Picker *picker, size_t index, Moment *step) {
    const Moment *moment = &picker->recording->moments.items[index];
    const RecordedNode *node = moment->goal;
    CoarseGoal *goal = &picker->goals[node->id];
    if (index == 0 || moment->kind == MOMENT_END)
        return true;
    if (!goal->in_tree || moment->kind == MOMENT_GOAL)
        return false;
    bool is_kept = moment->attempt == kept_attempt(node);
    if (is_kept) {
        for (size_t i = 0; i < moment->solutions.count; i++)
            note(&picker->solutions, moment->solutions.items[i]);
        if (moment->condition.count && !goal->conditions)
            goal->conditions = ARENA_NEW(picker->arena, Facts);
        if (moment->condition.count)
            note(goal->conditions, moment->condition);
    }
    if (node->kept.rule && (index == node->applied || moment->kind == MOMENT_HOLDS)) {
        step->sentence = tell_rule(picker, node, index, moment->kind == MOMENT_HOLDS);
        step->rule = node->kept.rule;
        step->attempt = kept_attempt(node);
        step->meanings = is_kept ? moment->meanings : (Lines){0};
        return true;
    }
    if (index == picker->recording->failure)
        step->sentence = tell_failure(picker, moment);
    return index == picker->recording->failure ||
           (!node->kept.rule && (moment->kind == MOMENT_HOLDS || moment->kind == MOMENT_FAILS));
}

void pick_coarse_steps(Recording *recording, Arena *arena) {
    Picker picker = {.recording = recording,
                     .arena = arena,
                     .goals = memory_zeroed(recording->nodes.count, sizeof(CoarseGoal))};
    find_rules(&picker);
    find_tree(&picker);
    for (size_t i = 0; i < recording->moments.count; i++) {
        Moment step = recording->moments.items[i];
        if (!pick(&picker, i, &step))
            continue;
        recording->moments.items[i].coarse = arena_copy(arena, &step, sizeof step);
        ARENA_PUSH(arena, recording->coarse, i);
    }
    free(picker.goals);
}
