#include "view/reason.h"

#include "base/text.h"

#include <assert.h>

enum {
    QUOTED_WIDTH = 40,
    LONGEST_LISTED = 200,
    MOST_QUOTED_BINDINGS = 4,
    MOST_BYTES_A_CHARACTER = 4
};

const char *spell_term(const Wording *wording, const Term *term) {
    return styled_plain(wording->arena, styler_term(wording->styler, term));
}

/* Frees the text, of which at most so many characters are kept. */
static const char *quoted(Arena *arena, Buffer *text, size_t most) {
    size_t length = 0;
    while (length < text->length && (text_is_continuation(text->data[length]) || most--))
        length++;
    const char *copy = arena_format(arena, "`%.*s%s`", (int)length, buffer_text(text),
                                    length < text->length ? "..." : "");
    buffer_free(text);
    return copy;
}

const char *quote_phrase(const Wording *wording, const Term *phrase) {
    Styler *styler = wording->styler;
    size_t phrase_width = styler->phrase_width;
    bool plain = styler->plain;
    styler->phrase_width = QUOTED_WIDTH;
    styler->plain = false;
    Styled text = styler_phrase(styler, phrase);
    styler->phrase_width = phrase_width;
    styler->plain = plain;
    Ruler ruler = {.run_width = run_columns, .space = 1};
    size_t level = level_for(&ruler, text, 0, QUOTED_WIDTH);
    bool fits = level_fits(&ruler, text, level, QUOTED_WIDTH);
    Buffer line = {0};
    styled_print(&line, fits ? level_apply(wording->arena, text, level) : text, true, false);
    return quoted(wording->arena, &line, fits ? SIZE_MAX : QUOTED_WIDTH - 1);
}

static const char *subject(const Wording *wording) {
    assert(wording->failure->needed);
    return quote_phrase(wording, wording->failure->needed->args[wording->judgment->subject]);
}

/* What the judgment's result is called, such as "type". */
static const char *result_noun(const Wording *wording) {
    const Judgment *judgment =
        wording->judgment ? wording->judgment : wording->failure->at->judgment;
    if (judgment->result == NO_ARGUMENT)
        return "result";
    return form_argument(judgment->form, (size_t)judgment->result)->sort->name;
}

static const char *abridge_environment(void *context, const Term *environment) {
    const Styler *styler = context;
    if (environment->count <= MOST_QUOTED_BINDINGS)
        return NULL;
    return styler->language->grammar.sorts.items[environment->sort]->vars.items[0].text;
}

/* A sentence has no legend, so a large environment is given as its sort's metavariable. */
static const char *quote_statement(const Wording *wording, const Term *statement) {
    PrintStyle style = {.naming = wording->styler->naming,
                        .environment_name = abridge_environment,
                        .context = wording->styler};
    Buffer text = {0};
    term_print(&text, statement, &style, (size_t)MOST_BYTES_A_CHARACTER * LONGEST_LISTED);
    return quoted(wording->arena, &text, LONGEST_LISTED);
}

static const char *needed_statement(const Wording *wording) {
    const Failure *failure = wording->failure;
    bool has_environment = wording->judgment && wording->judgment->environment != NO_ARGUMENT;
    if ((has_environment && judgment_is_side(wording->judgment)) ||
        (failure->premise && failure->premise->kind == PREMISE_MEMBER))
        return quote_statement(wording, failure->needed);
    if (has_environment)
        return arena_format(wording->arena, "the premise about %s", subject(wording));
    Styled text = styler_statement(wording->styler, failure->needed, NULL);
    return arena_format(wording->arena, "`%s`", styled_plain(wording->arena, text));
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
    if (!wording->judgment->takes_phrases && failure->derived)
        return arena_format(wording->arena, "what holds is %s, but %s is %s",
                            quote_statement(wording, failure->derived), expected, asked);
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
                            found->count, counts, text_plural(found->count), needed->count);
    return arena_format(wording->arena, "a sequence in the %s has %u element%s, where %u %s needed",
                        result_noun(wording), found->count, text_plural(found->count),
                        needed->count, needed->count == 1 ? "is" : "are");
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
    const char *name = spell_term(wording, unknown);
    return arena_format(wording->arena,
                        "the %s would be circular: %s cannot equal %s, which contains it",
                        result_noun(wording), name, spell_term(wording, other));
}

static const char *missing_name(const Wording *wording, const char *name) {
    const Failure *failure = wording->failure;
    if (failure->premise && failure->premise->kind == PREMISE_PRIMITIVE)
        return arena_format(wording->arena, "%s is not a primitive", name);
    const Term *literal = literal_environment(failure->premise, failure->needed);
    PrintStyle style = {.naming = wording->styler->naming};
    Buffer bindings = {0};
    const char *sentence = literal && term_print(&bindings, literal, &style, LONGEST_LISTED)
                               ? arena_format(wording->arena, "%s has no %s", bindings.data, name)
                               : arena_format(wording->arena, "%s is not bound here", name);
    buffer_free(&bindings);
    return sentence;
}

static const char *unbound_reason(const Wording *wording) {
    const Failure *failure = wording->failure;
    const char *sentence =
        missing_name(wording, failure->name ? quote_phrase(wording, failure->name) : "the name");
    if (!failure->nearest)
        return sentence;
    return arena_format(wording->arena, "%s; did you mean `%s`?", sentence, failure->nearest);
}

/* Whether another judgment is about the same phrases, so that a phrase alone does not say which. */
static bool has_rival(const Language *language, const Judgment *judgment) {
    const Sort *sort = form_argument(judgment->form, (size_t)judgment->subject)->sort;
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *other = language->judgments.items[i];
        if (other != judgment && other->role == judgment->role && other->stage == judgment->stage &&
            form_argument(other->form, (size_t)other->subject)->sort == sort)
            return true;
    }
    return false;
}

/* The type that a judgment without outputs takes beside its phrase and its environment, or NULL. */
static const Term *checked_against(const Language *language, const Judgment *judgment,
                                   const Term *statement) {
    const Sort *types = language_type_sort(language);
    if (!judgment || judgment->outputs || judgment->environment == NO_ARGUMENT ||
        statement->count != 3)
        return NULL;
    size_t other = (size_t)(3 - judgment->subject - judgment->environment);
    return form_argument(judgment->form, other)->sort == types ? statement->args[other] : NULL;
}

static const char *no_rule_reason(const Wording *wording) {
    const Failure *failure = wording->failure;
    const Judgment *judgment = wording->judgment;
    const Language *language = wording->styler->language;
    if (!judgment || judgment_is_side(judgment))
        return arena_format(wording->arena, judgment ? "%s does not hold" : "no rule concludes %s",
                            needed_statement(wording));
    if (failure->is_stuck && !failure->rule)
        return arena_format(wording->arena, "%s is not a value, and no rule reduces it",
                            subject(wording));
    if (judgment->searched)
        return arena_format(wording->arena, "%s has no derivation",
                            quote_statement(wording, failure->needed));
    if (judgment->takes_phrases && !has_rival(language, judgment))
        return arena_format(wording->arena, "no rule covers %s", subject(wording));
    assert(failure->needed);
    const char *needed = quote_statement(wording, failure->needed);
    const Term *goal = failure->at->statement;
    const Term *type = checked_against(language, failure->at->judgment, goal);
    if (!type || (failure->rule && term_resolve(derivation_subject(failure->at)) !=
                                       term_resolve(failure->needed->args[judgment->subject])))
        return arena_format(wording->arena, "no rule concludes %s", needed);
    return arena_format(wording->arena,
                        "%s cannot be checked against `%s`: no rule concludes %s%s%s",
                        subject(wording), spell_term(wording, type), needed,
                        failure->rule ? ", which would give " : "",
                        failure->rule ? quote_statement(wording, goal) : "");
}

/* For the conditions that are better put into words than quoted; else NULL. */
static const char *condition_reason(const Wording *wording) {
    const Failure *failure = wording->failure;
    Arena *arena = wording->arena;
    Term *const *parts = failure->needed->args;
    bool is_open = failure->fault == FAULT_UNDETERMINED;
    if (failure->premise->negated)
        return NULL;
    switch (failure->premise->kind) {
    case PREMISE_SUBSTITUTE:
        return is_open ? arena_format(arena, "too little is known at this point to work out %s",
                                      quote_statement(wording, parts[0]))
                       : NULL;
    case PREMISE_SPLIT:
        return is_open ? "too little is known at this point to divide the context"
                       : arena_format(arena, "%s cannot be divided as the rule needs",
                                      quote_statement(wording, parts[0]));
    case PREMISE_PROVIDE:
    case PREMISE_CURRENT:
        return "the context that the rule consults is not known here";
    case PREMISE_NOT_FREE:
        return is_open ? NULL
                       : arena_format(arena, "%s is free in %s", quote_statement(wording, parts[0]),
                                      quote_statement(wording, parts[1]));
    default:
        return NULL;
    }
}

const char *reason_for(const Wording *wording) {
    const Failure *failure = wording->failure;
    const char *own = failure->premise && failure->needed ? condition_reason(wording) : NULL;
    if (own)
        return own;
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
                            failure->name ? quote_phrase(wording, failure->name) : "a name");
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
