#include "view/reason.h"

#include "base/text.h"

#include <assert.h>

enum {
    QUOTED_WIDTH = 40,
    LONGEST_LISTED = 200,
    MOST_QUOTED_BINDINGS = 4,
    MOST_BYTES_A_CHARACTER = 4
};

const char *spell_term(const Explainer *explainer, const Term *term) {
    return styled_plain(explainer->arena, styler_term(explainer->styler, term));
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

const char *quote_phrase(const Explainer *explainer, const Term *phrase) {
    Styler *styler = explainer->styler;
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
    styled_print(&line, fits ? level_apply(explainer->arena, text, level) : text, true, false);
    return quoted(explainer->arena, &line, fits ? SIZE_MAX : QUOTED_WIDTH - 1);
}

static const char *subject(const Explainer *explainer) {
    assert(explainer->failure->needed);
    return quote_phrase(explainer,
                        statement_subject(explainer->judgment, explainer->failure->needed));
}

const char *result_noun(const Judgment *judgment) {
    return judgment->result == NO_ARGUMENT
               ? NULL
               : form_argument(judgment->form, (size_t)judgment->result)->sort->name;
}

static const char *result_word(const Explainer *explainer) {
    const char *noun =
        result_noun(explainer->judgment ? explainer->judgment : explainer->failure->at->judgment);
    return noun ? noun : "result";
}

static const char *abridge_environment(void *context, const Term *environment) {
    const Styler *styler = context;
    if (environment->count <= MOST_QUOTED_BINDINGS)
        return NULL;
    return styler->language->grammar.sorts.items[environment->sort]->vars.items[0].text;
}

/* A sentence has no legend, so a large environment is given as its sort's metavariable. */
static const char *quote_statement(const Explainer *explainer, const Term *statement) {
    PrintStyle style = {.naming = explainer->styler->naming,
                        .environment_name = abridge_environment,
                        .context = explainer->styler};
    Buffer text = {0};
    term_print(&text, statement, &style, (size_t)MOST_BYTES_A_CHARACTER * LONGEST_LISTED);
    return quoted(explainer->arena, &text, LONGEST_LISTED);
}

static const char *needed_statement(const Explainer *explainer) {
    const Failure *failure = explainer->failure;
    bool has_environment = explainer->judgment && explainer->judgment->environment != NO_ARGUMENT;
    if ((has_environment && judgment_is_side(explainer->judgment)) ||
        (failure->premise && failure->premise->kind == PREMISE_MEMBER))
        return quote_statement(explainer, failure->needed);
    if (has_environment)
        return arena_format(explainer->arena, "the premise about %s", subject(explainer));
    Styled text = styler_statement(explainer->styler, failure->needed, NULL);
    return arena_format(explainer->arena, "`%s`", styled_plain(explainer->arena, text));
}

static const char *mismatch_reason(const Explainer *explainer) {
    const Failure *failure = explainer->failure;
    const char *expected = explainer->explanation->expected;
    const char *found = explainer->explanation->found;
    const char *asked = failure->rule ? "needed" : "claimed";
    if (!expected || !found)
        return arena_format(explainer->arena, "%s does not hold", needed_statement(explainer));
    if (!explainer->judgment || explainer->judgment->result == NO_ARGUMENT)
        return arena_format(explainer->arena, "%s is not the same as %s", found, expected);
    if (!explainer->judgment->takes_phrases && failure->derived)
        return arena_format(explainer->arena, "what holds is %s, but %s is %s",
                            quote_statement(explainer, failure->derived), expected, asked);
    if (strlen(expected) + strlen(found) > QUOTED_WIDTH)
        return arena_format(explainer->arena, "%s does not have the %s that is %s",
                            subject(explainer), result_word(explainer), asked);
    return arena_format(explainer->arena, "%s has %s %s, but %s is %s", subject(explainer),
                        result_word(explainer), found, expected, asked);
}

static bool is_argument_of(const Term *part, const Term *whole) {
    whole = term_meaning(whole);
    for (size_t i = 0; term_has_arguments(whole) && i < whole->count; i++)
        if (term_meaning(whole->args[i]) == part)
            return true;
    return false;
}

static const char *length_reason(const Explainer *explainer) {
    const Failure *failure = explainer->failure;
    if (!failure->expected_part || !failure->found_part)
        return "two sequences differ in length";
    const Term *needed = term_meaning(failure->expected_part);
    const Term *found = term_meaning(failure->found_part);
    const char *counts = failure->hint ? failure->hint->counts : NULL;
    if (counts && explainer->judgment && is_argument_of(found, failure->found))
        return arena_format(explainer->arena, "%s takes %u %s%s, given %u", subject(explainer),
                            found->count, counts, text_plural(found->count), needed->count);
    return arena_format(explainer->arena,
                        "a sequence in the %s has %u element%s, where %u %s needed",
                        result_word(explainer), found->count, text_plural(found->count),
                        needed->count, needed->count == 1 ? "is" : "are");
}

static const char *circular_reason(const Explainer *explainer) {
    const Term *unknown = explainer->failure->expected_part;
    const Term *other = explainer->failure->found_part;
    if (!unknown || !other)
        return arena_format(explainer->arena, "the %s would be circular", result_word(explainer));
    if (term_resolve(unknown)->kind != TERM_UNKNOWN) {
        unknown = other;
        other = explainer->failure->expected_part;
    }
    const char *name = spell_term(explainer, unknown);
    return arena_format(explainer->arena,
                        "the %s would be circular: %s cannot equal %s, which contains it",
                        result_word(explainer), name, spell_term(explainer, other));
}

static const char *missing_name(const Explainer *explainer, const char *name) {
    const Failure *failure = explainer->failure;
    if (failure->premise && failure->premise->kind == PREMISE_PRIMITIVE)
        return arena_format(explainer->arena, "%s is not a primitive", name);
    const Term *literal = literal_environment(failure->premise, failure->needed);
    PrintStyle style = {.naming = explainer->styler->naming};
    Buffer bindings = {0};
    const char *sentence = literal && term_print(&bindings, literal, &style, LONGEST_LISTED)
                               ? arena_format(explainer->arena, "%s has no %s", bindings.data, name)
                               : arena_format(explainer->arena, "%s is not bound here", name);
    buffer_free(&bindings);
    return sentence;
}

static const char *unbound_reason(const Explainer *explainer) {
    const Failure *failure = explainer->failure;
    const char *sentence = missing_name(
        explainer, failure->name ? quote_phrase(explainer, failure->name) : "the name");
    if (!failure->nearest)
        return sentence;
    return arena_format(explainer->arena, "%s; did you mean `%s`?", sentence, failure->nearest);
}

/* Whether another judgment is about the same phrases, so that a phrase alone does not say which. */
static bool has_rival(const Language *language, const Judgment *judgment) {
    const Sort *sort = judgment_subject_sort(judgment);
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *other = language->judgments.items[i];
        if (other != judgment && other->role == judgment->role && other->stage == judgment->stage &&
            judgment_subject_sort(other) == sort)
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

static const char *no_rule_reason(const Explainer *explainer) {
    const Failure *failure = explainer->failure;
    const Judgment *judgment = explainer->judgment;
    const Language *language = explainer->styler->language;
    if (!judgment || judgment_is_side(judgment))
        return arena_format(explainer->arena,
                            judgment ? "%s does not hold" : "no rule concludes %s",
                            needed_statement(explainer));
    if (failure->is_stuck && !failure->rule)
        return arena_format(explainer->arena, "%s is not a value, and no rule reduces it",
                            subject(explainer));
    if (judgment->searched)
        return arena_format(explainer->arena, "%s has no derivation",
                            quote_statement(explainer, failure->needed));
    if (judgment->takes_phrases && !has_rival(language, judgment))
        return arena_format(explainer->arena, "no rule covers %s", subject(explainer));
    assert(failure->needed);
    const char *needed = quote_statement(explainer, failure->needed);
    const Term *goal = failure->at->statement;
    const Term *type = checked_against(language, failure->at->judgment, goal);
    if (!type || (failure->rule && term_resolve(derivation_subject(failure->at)) !=
                                       term_resolve(statement_subject(judgment, failure->needed))))
        return arena_format(explainer->arena, "no rule concludes %s", needed);
    return arena_format(explainer->arena,
                        "%s cannot be checked against `%s`: no rule concludes %s%s%s",
                        subject(explainer), spell_term(explainer, type), needed,
                        failure->rule ? ", which would give " : "",
                        failure->rule ? quote_statement(explainer, goal) : "");
}

/* For the conditions that are better put into words than quoted; else NULL. */
static const char *condition_reason(const Explainer *explainer) {
    const Failure *failure = explainer->failure;
    Arena *arena = explainer->arena;
    Term *const *parts = failure->needed->args;
    bool is_open = failure->fault == FAULT_UNDETERMINED;
    if (failure->premise->negated)
        return NULL;
    switch (failure->premise->kind) {
    case PREMISE_SUBSTITUTE:
        return is_open ? arena_format(arena, "too little is known at this point to work out %s",
                                      quote_statement(explainer, parts[0]))
                       : NULL;
    case PREMISE_SPLIT:
        return is_open ? "too little is known at this point to divide the context"
                       : arena_format(arena, "%s cannot be divided as the rule needs",
                                      quote_statement(explainer, parts[0]));
    case PREMISE_PROVIDE:
    case PREMISE_CURRENT:
        return "the context that the rule consults is not known here";
    case PREMISE_NOT_FREE:
        return is_open
                   ? NULL
                   : arena_format(arena, "%s is free in %s", quote_statement(explainer, parts[0]),
                                  quote_statement(explainer, parts[1]));
    default:
        return NULL;
    }
}

const char *reason_for(const Explainer *explainer) {
    const Failure *failure = explainer->failure;
    const char *own = failure->premise && failure->needed ? condition_reason(explainer) : NULL;
    if (own)
        return own;
    switch (failure->fault) {
    case FAULT_MISMATCH:
        return mismatch_reason(explainer);
    case FAULT_LENGTH:
        return length_reason(explainer);
    case FAULT_CIRCULAR:
        return circular_reason(explainer);
    case FAULT_UNBOUND:
        return unbound_reason(explainer);
    case FAULT_REPEATED:
        return arena_format(explainer->arena, "%s appears more than once",
                            failure->name ? quote_phrase(explainer, failure->name) : "a name");
    case FAULT_NO_RULE:
        return no_rule_reason(explainer);
    case FAULT_UNDETERMINED:
        return arena_format(explainer->arena, "too little is known at this point to decide %s",
                            needed_statement(explainer));
    case FAULT_DECLARED:
        return failure->rule->error;
    default:
        return arena_format(explainer->arena, "%s %s", needed_statement(explainer),
                            failure->premise && failure->premise->negated ? "holds, and must not"
                                                                          : "does not hold");
    }
}
