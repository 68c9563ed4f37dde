/* Marks an answer that names the first failing premise: a part for its rule, one for its number. */
#include "base/memory.h"
#include "base/text.h"
#include "base/typography.h"
#include "classroom/marking/grading.h"
#include "classroom/marking/phrasing.h"

enum { DECIMAL = 10, PARTS = 2 };

/* The start of an answer, read as a rule's name or as a number. */
typedef struct {
    const char *rest; /* NULL if it is no such thing */
    size_t number;
} Lead;

static const char *after_name(const char *text, const Rule *rule) {
    Buffer name = {0};
    typography_add_plain(&name, rule->name, strlen(rule->name));
    const char *rest = phrasing_after(text, buffer_text(&name));
    if (!rest)
        rest =
            phrasing_after(phrasing_skip(phrasing_skip(text, "the"), "rule"), buffer_text(&name));
    buffer_free(&name);
    return rest;
}

/* What follows the longest name of a rule that the text begins with, or NULL. */
static const char *after_any_name(const Language *language, const char *text) {
    const char *furthest = NULL;
    for (size_t i = 0; i < language->rules.count; i++) {
        const char *rest = after_name(text, language->rules.items[i]);
        if (rest && (!furthest || rest > furthest))
            furthest = rest;
    }
    return furthest;
}

static Lead leading_number(const char *text) {
    static const char *const ordinals[] = {"first", "second", "third", "fourth", "fifth", "sixth"};
    text = phrasing_skip(phrasing_skip(phrasing_skip(text, "the"), "premise number"), "no");
    for (size_t i = 0; i < COUNT_OF(ordinals); i++) {
        Lead ordinal = {phrasing_after(text, ordinals[i]), i + 1};
        if (ordinal.rest)
            return ordinal;
    }
    text = phrasing_next(text);
    if (!text_is_digit(*text))
        return (Lead){NULL, 0};
    char *rest = NULL;
    size_t number = strtoul(text, &rest, DECIMAL);
    while (text_is_letter(*rest)) /* as in "2nd" */
        rest++;
    return (Lead){rest, number};
}

/* It follows the word "premise", or else begins the answer: a judgment is full of other digits. */
static Lead premise_number(const char *text) {
    for (const char *at = text; *at; at++) {
        const char *rest = text_is_letter(*at) ? phrasing_after(at, "premise") : NULL;
        Lead lead = rest ? leading_number(rest) : (Lead){NULL, 0};
        if (lead.rest)
            return lead;
    }
    return leading_number(text);
}

static bool gives_another_number(Lead lead) {
    const char *rest = phrasing_skip(lead.rest, "premise");
    bool is_listed = *rest == ',' || *rest == '-' || phrasing_after(rest, "and");
    Lead next = leading_number(phrasing_skip(rest, "and"));
    return phrasing_offers_another(rest) ||
           (is_listed && next.rest && (!*phrasing_next(next.rest) || *next.rest == ','));
}

static Credit parts_right(size_t right, const char *remark) {
    return (Credit){right, PARTS, ANSWER_WRONG, remark};
}

static Credit grade_premise(const Premise *premise, const char *text) {
    Lead lead = premise_number(text);
    if (!lead.rest)
        return parts_right(1, "the rule is right, but the premise's number is not given");
    if (gives_another_number(lead))
        return parts_right(1, "the rule is right, but more than one premise is given");
    if (!premise || lead.number != premise->number)
        return parts_right(1, "the rule is right, but not the premise");
    return parts_right(PARTS, NULL);
}

static Credit no_such_rule(Arena *arena, const Language *language, const char *text) {
    const char *name = phrasing_bare(arena, text);
    if (!*name)
        return parts_right(0, "no rule is named");
    Suggestion suggestion = language_suggest_rule(language, name, strlen(name));
    const char *nearest =
        suggestion.nearest ? arena_format(arena, "; the nearest is %s", suggestion.nearest) : "";
    return parts_right(0, arena_format(arena, "no rule is called `%s`%s", name, nearest));
}

Credit grade_blame(Arena *arena, const Solution *solution, const char *rule, const char *premise) {
    const Language *language = solution->outcome.language;
    const Failure *failure = solution->outcome.failure;
    const char *rest = after_any_name(language, rule);
    if (!rest)
        return no_such_rule(arena, language, rule);
    const char *remark = phrasing_skip(rest, "rule");
    const char *second = after_any_name(language, phrasing_skip(remark, "and"));
    if (phrasing_offers_another(remark) || (second && (!*phrasing_next(second) || *second == ',')))
        return parts_right(0, "more than one rule is given");
    if (!*premise)
        premise = remark;
    Credit best = after_name(rule, failure->rule) == rest
                      ? grade_premise(failure->premise, premise)
                      : parts_right(0, "the first failing premise is not in that rule");
    /* Of rules that got equally far, only their order in the file decides which is blamed. */
    for (size_t i = 0; i < failure->others.count; i++) {
        const Attempt *other = failure->others.items[i];
        if (other->progress != failure->at->attempt->progress ||
            after_name(rule, other->rule) != rest)
            continue;
        Credit credit = grade_premise(other->cursor.premise, premise);
        if (credit.right > best.right)
            best = credit;
    }
    return best;
}
