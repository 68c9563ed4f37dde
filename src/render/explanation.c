/* Every failure gets a reason made from its facts. A rule's hint takes the reason's place in the
 * headline, and the reason then follows it. Nouns are the names of the language's own sorts. */
#include "render/explanation.h"

#include "base/text.h"
#include "render/fit.h"

enum { QUOTED_WIDTH = 40 };

typedef struct {
    Scribe *scribe;
    Arena *arena;
    const Failure *failure;
    const Judgment *judgment; /* of the statement that was needed; NULL for a built-in condition */
    Explanation *explanation;
} Wording;

static const char *visible(Arena *arena, const char *text) {
    Styled words = {0};
    styled_add_words(arena, &words, text, (Style){ROLE_PROSE, 0});
    return styled_plain(arena, words);
}

static const char *spell(const Wording *wording, const Term *term) {
    return styled_plain(wording->arena, scribe_term(wording->scribe, term));
}

/* A phrase, short enough to stand in a sentence. */
static const char *quote(const Wording *wording, const Term *phrase) {
    Scribe *scribe = wording->scribe;
    size_t phrase_width = scribe->phrase_width;
    bool plain = scribe->plain;
    scribe->phrase_width = QUOTED_WIDTH;
    scribe->plain = false;
    Styled text = scribe_phrase(scribe, phrase);
    scribe->phrase_width = phrase_width;
    scribe->plain = plain;
    Measure measure = measure_terminal(QUOTED_WIDTH, false);
    Paragraph fitted = fit_judgment(wording->arena, &measure, text, QUOTED_WIDTH, QUOTED_WIDTH);
    Styled line = fitted.lines.count == 1
                      ? fitted.lines.items[0]
                      : fit_truncate(wording->arena, &measure, text, QUOTED_WIDTH);
    Buffer quoted = {0};
    styled_print(&quoted, line, true, false);
    const char *copy = arena_format(wording->arena, "`%s`", buffer_text(&quoted));
    buffer_free(&quoted);
    return copy;
}

static const char *subject(const Wording *wording) {
    return quote(wording, wording->failure->needed->args[wording->judgment->subject]);
}

/* What the judgment's result is called, such as "type". */
static const char *result_noun(const Wording *wording) {
    const Judgment *judgment =
        wording->judgment ? wording->judgment : wording->failure->at->judgment;
    if (judgment->result == NO_ARGUMENT)
        return "result";
    return form_argument(judgment->form, (size_t)judgment->result)->sort->name;
}

static const char *needed_statement(const Wording *wording) {
    const Failure *failure = wording->failure;
    bool has_environment = wording->judgment && wording->judgment->environment != NO_ARGUMENT;
    if (has_environment)
        return arena_format(wording->arena, "the premise about %s", subject(wording));
    Styled text = scribe_statement(wording->scribe, failure->needed, NULL);
    return arena_format(wording->arena, "`%s`", styled_plain(wording->arena, text));
}

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

static const char *mismatch_reason(const Wording *wording) {
    const Failure *failure = wording->failure;
    const char *expected = wording->explanation->expected;
    const char *found = wording->explanation->found;
    const char *asked = failure->rule ? "needed" : "claimed";
    if (!expected || !found)
        return arena_format(wording->arena, "%s does not hold", needed_statement(wording));
    if (!wording->judgment || wording->judgment->result == NO_ARGUMENT)
        return arena_format(wording->arena, "%s is not the same as %s", found, expected);
    if (strlen(expected) + strlen(found) > QUOTED_WIDTH)
        return arena_format(wording->arena, "%s does not have the %s that is %s", subject(wording),
                            result_noun(wording), asked);
    return arena_format(wording->arena, "%s has %s %s, but %s is %s", subject(wording),
                        result_noun(wording), found, expected, asked);
}

static bool is_argument_of(const Term *part, const Term *whole) {
    whole = term_meaning(whole);
    for (size_t i = 0; term_has_arguments(whole) && i < whole->count; i++)
        if (term_meaning(whole->args[i]) == part)
            return true;
    return false;
}

static const char *length_reason(const Wording *wording) {
    const Failure *failure = wording->failure;
    if (!failure->expected_part || !failure->found_part)
        return "two sequences differ in length";
    const Term *needed = term_meaning(failure->expected_part);
    const Term *found = term_meaning(failure->found_part);
    const char *counts = failure->hint ? failure->hint->counts : NULL;
    if (counts && wording->judgment && is_argument_of(found, failure->found))
        return arena_format(wording->arena, "%s takes %u %s%s, given %u", subject(wording),
                            found->count, counts, plural(found->count), needed->count);
    return arena_format(wording->arena, "a sequence in the %s has %u element%s, where %u %s needed",
                        result_noun(wording), found->count, plural(found->count), needed->count,
                        needed->count == 1 ? "is" : "are");
}

static const char *circular_reason(const Wording *wording) {
    const Term *unknown = wording->failure->expected_part;
    const Term *other = wording->failure->found_part;
    if (!unknown || !other)
        return arena_format(wording->arena, "the %s would be circular", result_noun(wording));
    if (term_resolve(unknown)->kind != TERM_UNKNOWN) {
        unknown = other;
        other = wording->failure->expected_part;
    }
    const char *name = spell(wording, unknown);
    return arena_format(wording->arena,
                        "the %s would be circular: %s cannot equal %s, which contains it",
                        result_noun(wording), name, spell(wording, other));
}

static const char *unbound_reason(const Wording *wording) {
    const Failure *failure = wording->failure;
    const char *name = failure->name ? quote(wording, failure->name) : "the name";
    if (failure->premise && failure->premise->kind == PREMISE_PRIMITIVE)
        return arena_format(wording->arena, "%s is not a primitive", name);
    if (!failure->nearest)
        return arena_format(wording->arena, "%s is not bound here", name);
    return arena_format(wording->arena, "%s is not bound here; did you mean `%s`?", name,
                        failure->nearest);
}

static const char *no_rule_reason(const Wording *wording) {
    const Judgment *judgment = wording->judgment;
    if (!judgment || !judgment->takes_phrases)
        return arena_format(wording->arena,
                            judgment && judgment->side ? "%s does not hold"
                                                       : "no rule concludes %s",
                            needed_statement(wording));
    return arena_format(wording->arena, "no rule covers %s", subject(wording));
}

static const char *reason_for(const Wording *wording) {
    const Failure *failure = wording->failure;
    switch (failure->fault) {
    case FAULT_MISMATCH:
        return mismatch_reason(wording);
    case FAULT_LENGTH:
        return length_reason(wording);
    case FAULT_CIRCULAR:
        return circular_reason(wording);
    case FAULT_UNBOUND:
        return unbound_reason(wording);
    case FAULT_REPEATED:
        return arena_format(wording->arena, "%s appears more than once",
                            failure->name ? quote(wording, failure->name) : "a name");
    case FAULT_NO_RULE:
        return no_rule_reason(wording);
    case FAULT_UNDETERMINED:
        return arena_format(wording->arena, "too little is known at this point to decide %s",
                            needed_statement(wording));
    case FAULT_DECLARED:
        return failure->rule->error;
    default:
        return arena_format(wording->arena, "%s %s", needed_statement(wording),
                            failure->premise && failure->premise->negated ? "holds, and must not"
                                                                          : "does not hold");
    }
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
    return arena_format(arena, " for %s = %zu", rule->scope.items[premise->range.slot].name, index);
}

static const char *blame(const Wording *wording) {
    const Failure *failure = wording->failure;
    if (failure->fault == FAULT_DECLARED)
        return arena_format(wording->arena, "run-time error, by rule %s: ", failure->rule->name);
    const char *stuck = failure->at->judgment->evaluates ? "evaluation is stuck: " : "";
    if (failure->rule && failure->premise)
        return arena_format(wording->arena, "%srule %s, premise %zu fails%s: ", stuck,
                            failure->rule->name, failure->premise->number,
                            index_clause(wording->arena, failure->rule, failure->premise,
                                         failure->step ? failure->step->index : 0));
    return failure->fault == FAULT_NO_RULE ? stuck : "the statement is false: ";
}

static void add_detail(const Wording *wording, const char *label, Styled text) {
    ARENA_PUSH(wording->arena, wording->explanation->details, (Detail){label, text});
}

static void add_sentence(const Wording *wording, const char *label, const char *sentence) {
    Styled text = {0};
    styled_add_words(wording->arena, &text, sentence, (Style){ROLE_PROSE, 0});
    add_detail(wording, label, text);
}

static void add_difference(const Wording *wording, Subterm expected, Subterm found) {
    Styled text = {0};
    styled_append(wording->arena, &text, scribe_term(wording->scribe, found.part), MARK_DIFFERS);
    styled_add_words(wording->arena, &text, "stands where", (Style){ROLE_PROSE, 0});
    styled_append(wording->arena, &text, scribe_term(wording->scribe, expected.part), MARK_DIFFERS);
    styled_add_words(wording->arena, &text, "is needed", (Style){ROLE_PROSE, 0});
    add_detail(wording, "differs", text);
}

static void add_statements(const Wording *wording) {
    const Failure *failure = wording->failure;
    Emphasis expected = {0};
    Emphasis found = {0};
    locate_clash(failure, &expected.differs, &found.differs);
    if (failure->needed) {
        Styled text = scribe_statement(wording->scribe, failure->needed, &expected);
        add_detail(wording, "needed",
                   failure->premise ? scribe_negate(wording->scribe, failure->premise, text)
                                    : text);
    }
    if (failure->derived)
        add_detail(wording, "derived", scribe_statement(wording->scribe, failure->derived, &found));
    if (failure->fault == FAULT_MISMATCH && found.differs.part != found.differs.whole)
        add_difference(wording, expected.differs, found.differs);
}

static void add_notes(const Wording *wording) {
    const Failure *failure = wording->failure;
    for (size_t i = 0; i < failure->others.count; i++) {
        const Attempt *other = failure->others.items[i];
        const Premise *premise = other->cursor.premise;
        const char *where = premise ? arena_format(wording->arena, "premise %zu, `%s`",
                                                   premise->number, premise->text)
                                    : "its conclusion";
        add_sentence(wording, "note",
                     arena_format(wording->arena, "rule %s was tried too, and fails at %s",
                                  other->rule->name, where));
    }
    if (failure->untried)
        add_sentence(wording, "note",
                     arena_format(wording->arena,
                                  "choosing rule %s for %s fixed an unknown that this premise "
                                  "fails on; rule %s also matched there, and was left untried",
                                  failure->chosen->name, quote(wording, failure->chosen_for),
                                  failure->untried->name));
}

static const char *location_of(Arena *arena, Place place) {
    if (!place.source)
        return "vdash";
    Position position = place_position(place);
    Styled name = {0};
    styled_add(arena, &name, place_in_file(place).source->name, (Style){ROLE_PROSE, 0});
    return arena_format(arena, "%s:%zu:%zu", name.items[0].text, position.line, position.column);
}

/* Control characters are escaped, and spaces inside a program's strings are kept. */
static const char *safe(Arena *arena, const char *text) {
    Styled run = {0};
    styled_add(arena, &run, text, (Style){ROLE_PROSE, 0});
    return run.items[0].text;
}

/* `reason` is NULL when the headline already gives it. */
static const char *one_line(const Wording *wording, const char *reason) {
    const Explanation *explanation = wording->explanation;
    if (explanation->expected && explanation->found)
        return arena_format(wording->arena, "%s (%s%sneeded %s, found %s)", explanation->headline,
                            reason ? reason : "", reason ? "; " : "", explanation->expected,
                            explanation->found);
    if (reason)
        return arena_format(wording->arena, "%s (%s)", explanation->headline, reason);
    return explanation->headline;
}

Explanation explain_failure(Scribe *scribe, const Failure *failure, bool brief) {
    Arena *arena = &scribe->arena;
    Explanation explanation = {.kind = kind_of(failure->fault),
                               .place = failure->place,
                               .location = location_of(arena, failure->place)};
    Wording wording = {scribe, arena, failure, NULL, &explanation};
    if (failure->needed)
        wording.judgment = language_judgment(scribe->language, failure->needed->form);
    if (failure->expected && failure->found) {
        explanation.expected = spell(&wording, failure->expected);
        explanation.found = spell(&wording, failure->found);
    }
    const char *reason = safe(arena, reason_for(&wording));
    const char *hint =
        failure->hint && failure->hint->say ? visible(arena, failure->hint->say) : NULL;
    explanation.blame = safe(arena, blame(&wording));
    explanation.headline = arena_format(arena, "%s%s", explanation.blame, hint ? hint : reason);
    bool adds_to_hint = hint && failure->fault != FAULT_MISMATCH;
    explanation.message = one_line(&wording, adds_to_hint ? reason : NULL);
    if (brief)
        return explanation;
    add_statements(&wording);
    /* That a condition does not hold is plain from its being needed. */
    if (adds_to_hint && failure->fault != FAULT_CONDITION && failure->fault != FAULT_NO_RULE)
        add_sentence(&wording, "because", reason);
    add_notes(&wording);
    if (failure->rule)
        explanation.rule = rule_text(scribe, failure->rule, failure->premise);
    return explanation;
}
