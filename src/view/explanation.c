/* Every failure gets a reason made from its facts. A rule's hint takes the reason's place in the
 * headline, and the reason then follows it. */
#include "view/explanation.h"

#include "view/reason.h"

static const char *visible(Arena *arena, const char *text) {
    return visible_copy(arena, text, strlen(text));
}

static const char *kind_of(Fault fault) {
    static const char *const kinds[] = {
        [FAULT_MISMATCH] = "mismatch",   [FAULT_LENGTH] = "length",
        [FAULT_CIRCULAR] = "circular",   [FAULT_UNBOUND] = "unbound",
        [FAULT_REPEATED] = "repeated",   [FAULT_NO_RULE] = "no-rule",
        [FAULT_CONDITION] = "condition", [FAULT_UNDETERMINED] = "undetermined",
        [FAULT_DECLARED] = "run-time"};
    return kinds[fault];
}

/* " for i = 3", or nothing for a premise that stands once. */
static const char *index_clause(Arena *arena, const Rule *rule, const Premise *premise,
                                size_t index) {
    if (premise->range.slot == NO_SLOT)
        return "";
    const char *name = rule->scope.items[premise->range.slot].name;
    return premise->range.some ? arena_format(arena, " for every %s", name)
                               : arena_format(arena, " for %s = %zu", name, index);
}

static const char *blame(const Explainer *explainer) {
    const Failure *failure = explainer->failure;
    if (failure->fault == FAULT_DECLARED)
        return arena_format(explainer->arena, "run-time error, by rule %s: ", failure->rule->name);
    const char *stuck = failure->is_stuck || failure->at->judgment->stage == STAGE_EVALUATION
                            ? "evaluation is stuck: "
                            : "";
    if (failure->rule && failure->premise && !failure->premise->number)
        return arena_format(explainer->arena, "%srule %s cannot conclude: ", stuck,
                            failure->rule->name);
    if (failure->rule && failure->premise)
        return arena_format(explainer->arena, "%srule %s, premise %zu fails%s: ", stuck,
                            failure->rule->name, failure->premise->number,
                            index_clause(explainer->arena, failure->rule, failure->premise,
                                         failure->step ? failure->step->index : 0));
    if (failure->fault == FAULT_NO_RULE)
        return stuck;
    return failure->standing == FAILURE_REFUTED ? "the statement is false: "
                                                : "the statement was not derived: ";
}

static void add_detail(const Explainer *explainer, const char *label, Styled text) {
    ARENA_PUSH(explainer->arena, explainer->explanation->details, (Detail){label, text});
}

static void add_note(const Explainer *explainer, const char *sentence) {
    add_detail(explainer, "note", styled_prose(explainer->arena, sentence, 0));
}

static void add_difference(const Explainer *explainer, Subterm expected, Subterm found) {
    Styled text =
        styled_marked(explainer->arena, styler_term(explainer->styler, found.part), MARK_DIFFERS);
    styled_add_prose(explainer->arena, &text, "stands where");
    styled_append(explainer->arena, &text, styler_term(explainer->styler, expected.part),
                  MARK_DIFFERS);
    styled_add_prose(explainer->arena, &text, "is needed");
    add_detail(explainer, "differs", text);
}

bool is_plainly_unbound(const Failure *failure) {
    return failure->fault == FAULT_UNBOUND && failure->name && failure->premise &&
           failure->premise->kind == PREMISE_LOOKUP &&
           !literal_environment(failure->premise, failure->needed);
}

static void add_statements(const Explainer *explainer) {
    const Failure *failure = explainer->failure;
    if (failure->premise && premise_is(failure->premise, CONDITION_IMPLIED) && !failure->derived)
        return;
    Emphasis expected = {0};
    Emphasis found = {.unnamed = literal_environment(failure->premise, failure->derived)};
    locate_clash(failure, &expected.differs, &found.differs);
    if (failure->needed && !is_plainly_unbound(failure))
        add_detail(explainer, "needed",
                   styler_premise(explainer->styler, failure->premise, failure->needed, expected));
    if (failure->derived)
        add_detail(explainer, "derived",
                   styler_statement(explainer->styler, failure->derived, &found));
    if (failure->fault == FAULT_MISMATCH && found.differs.part != found.differs.whole)
        add_difference(explainer, expected.differs, found.differs);
}

/* A judgment between types is about no part of the program, so the rule that posed it is named. */
static void add_origin(const Explainer *explainer) {
    const Derivation *goal = explainer->failure->at;
    if (goal->judgment->takes_phrases)
        return;
    while (goal->parent && !goal->parent->judgment->takes_phrases)
        goal = goal->parent;
    const Attempt *asker = goal->parent ? goal->parent->attempt : NULL;
    if (!asker || !asker->cursor.premise)
        return;
    Styled text = styled_prose(explainer->arena,
                               arena_format(explainer->arena,
                                            "this comes from rule %s, premise %zu, which needs",
                                            asker->rule->name, asker->cursor.premise->number),
                               0);
    styled_append(explainer->arena, &text,
                  styler_statement(explainer->styler, goal->statement, NULL), 0);
    add_detail(explainer, "note", text);
}

static void add_notes(const Explainer *explainer) {
    const Failure *failure = explainer->failure;
    add_origin(explainer);
    for (size_t i = 0; i < failure->others.count; i++) {
        const Attempt *other = failure->others.items[i];
        if (failure->fault == FAULT_UNBOUND && other->fault == FAULT_UNBOUND)
            continue; /* it only looked for the name elsewhere */
        const Premise *premise = other->cursor.premise;
        const char *where = premise && premise->number
                                ? arena_format(explainer->arena, "premise %zu, `%s`",
                                               premise->number, premise->text)
                                : "its conclusion";
        add_note(explainer, arena_format(explainer->arena, "rule %s was tried too, and fails at %s",
                                         other->rule->name, where));
    }
    if (failure->split_by)
        add_note(explainer,
                 arena_format(
                     explainer->arena,
                     "every way for rule %s to split its context was tried, and none gets further",
                     failure->split_by->name));
    if (failure->untried)
        add_note(explainer,
                 arena_format(explainer->arena,
                              "choosing rule %s for %s fixed an unknown that this premise "
                              "fails on; rule %s also matched there, and was left untried",
                              failure->chosen->name, quote_phrase(explainer, failure->chosen_for),
                              failure->untried->name));
}

static const char *location_of(Arena *arena, Place place) {
    if (!place.source)
        return "vdash";
    Position position = place_position(place);
    const char *file = place_in_file(place).source->name;
    return arena_format(arena, "%s:%zu:%zu", visible(arena, file), position.line, position.column);
}

/* `reason` is NULL when the headline already gives it. */
static const char *one_line(const Explainer *explainer, const char *reason) {
    const Explanation *explanation = explainer->explanation;
    if (explanation->expected && explanation->found)
        return arena_format(explainer->arena, "%s (%s%sneeded %s, found %s)", explanation->headline,
                            reason ? reason : "", reason ? "; " : "", explanation->expected,
                            explanation->found);
    if (reason)
        return arena_format(explainer->arena, "%s (%s)", explanation->headline, reason);
    return explanation->headline;
}

Explanation explain_failure(Styler *styler, const Failure *failure, bool brief) {
    Arena *arena = &styler->arena;
    Explanation explanation = {.kind = kind_of(failure->fault),
                               .place = failure->place,
                               .location = location_of(arena, failure->place)};
    Explainer explainer = {styler, arena, failure, NULL, &explanation};
    if (failure->needed)
        explainer.judgment = language_judgment(styler->language, failure->needed->form);
    if (failure->expected && failure->found) {
        explanation.expected = spell_term(&explainer, failure->expected);
        explanation.found = spell_term(&explainer, failure->found);
    }
    const char *reason = visible(arena, reason_for(&explainer));
    const char *hint = failure->hint && failure->hint->say
                           ? styled_plain(arena, styled_prose(arena, failure->hint->say, 0))
                           : NULL;
    explanation.blame = visible(arena, blame(&explainer));
    explanation.headline = arena_format(arena, "%s%s", explanation.blame, hint ? hint : reason);
    bool adds_to_hint = hint && failure->fault != FAULT_MISMATCH;
    explanation.message = one_line(&explainer, adds_to_hint ? reason : NULL);
    if (brief)
        return explanation;
    add_statements(&explainer);
    /* That a condition does not hold is plain from its being needed. */
    if (adds_to_hint && failure->fault != FAULT_CONDITION && failure->fault != FAULT_NO_RULE)
        add_detail(&explainer, "because", styled_prose(arena, reason, 0));
    add_notes(&explainer);
    if (failure->rule)
        explanation.rule = rule_text(styler, failure->rule, failure->premise);
    return explanation;
}
