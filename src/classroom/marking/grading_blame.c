/* Marks an answer that names the first failing premise: a part for its rule, and with that a part
 * for the premise, which is given by its number, its judgment or its subexpression. */
#include "base/memory.h"
#include "base/text.h"
#include "classroom/marking/grading.h"
#include "classroom/marking/phrasing.h"
#include "syntax/print/printer.h"

enum { DECIMAL = 10, PARTS = 2, LONGEST_NAME = 80, LONGEST_ANSWER = 20000 };

/* The start of an answer, read as a number. */
typedef struct {
    const char *rest; /* NULL if it is no such thing */
    size_t number;
} Lead;

static Lead leading_number(const char *text) {
    static const char *const ordinals[] = {"first", "second", "third", "fourth", "fifth", "sixth"};
    text = phrasing_skip(phrasing_skip(phrasing_skip(text, "the"), "premise number"), "no");
    for (size_t i = 0; i < COUNT_OF(ordinals); i++) {
        Lead ordinal = {.rest = phrasing_after(text, ordinals[i]), .number = i + 1};
        if (ordinal.rest)
            return ordinal;
    }
    text = phrasing_next(text);
    if (!text_is_digit(*text))
        return (Lead){0};
    char *rest = NULL;
    size_t number = strtoul(text, &rest, DECIMAL);
    while (text_is_letter(*rest)) /* as in "2nd" */
        rest++;
    return (Lead){.rest = rest, .number = number};
}

/* It follows the word "premise", or else begins the answer: a judgment is full of other digits. */
static Lead premise_number(const char *text) {
    for (const char *at = text; *at; at++) {
        const char *rest = text_is_letter(*at) ? phrasing_after(at, "premise") : NULL;
        Lead lead = rest ? leading_number(rest) : (Lead){0};
        if (lead.rest)
            return lead;
    }
    return leading_number(text);
}

static bool gives_another_number(Lead lead) {
    const char *rest = phrasing_skip(lead.rest, "premise");
    Lead next = leading_number(phrasing_skip(rest, "and"));
    return phrasing_offers_another(rest) ||
           (next.rest && (!*phrasing_next(next.rest) || *next.rest == ',' ||
                          leading_number(phrasing_skip(next.rest, "and")).rest));
}

typedef struct {
    Arena arena;
    const Solution *solution;
    const char *text, *squeezed; /* of the answer about the premise */
} Citation;

static const char *printed(Citation *citation, const Term *term) {
    Buffer text = {0};
    term_print(&text, term, NULL, LONGEST_ANSWER);
    const char *squeezed = phrasing_squeezed(&citation->arena, buffer_text(&text));
    buffer_free(&text);
    return squeezed;
}

/* The sign beside a slot; a line end where the judgment has no more. */
static const char *sign_at(Citation *citation, const Form *form, ptrdiff_t index) {
    if (index < 0 || (size_t)index == form->items.count)
        return "\n";
    const Item *item = &form->items.items[index];
    return item->kind == ITEM_LITERAL ? phrasing_squeezed(&citation->arena, item->text) : "";
}

/* The subject between the signs that stand around it, whatever is written for the rest. */
static bool cites_judgment(Citation *citation, const Judgment *judgment, const char *subject) {
    const Form *form = judgment->form;
    ptrdiff_t slot = form_argument(form, (size_t)judgment->subject) - form->items.items;
    Arena *arena = &citation->arena;
    const char *line = arena_format(arena, "\n%s\n", citation->squeezed);
    const char *ending = arena_format(arena, "%s%s", subject, sign_at(citation, form, slot + 1));
    return strstr(line, arena_format(arena, "%s%s", sign_at(citation, form, slot - 1), ending)) ||
           strstr(line, arena_format(arena, "\n%s", ending));
}

static bool cites_step(Citation *citation, const Step *step) {
    const Premise *premise = step->premise;
    const char *answer = citation->squeezed;
    if (!step->statement)
        return false;
    if (!premise->judgment)
        return strcmp(answer, printed(citation, step->statement)) == 0;
    const Term *term = statement_subject(premise->judgment, step->statement);
    const char *subject = term ? printed(citation, term) : "?";
    return strcmp(answer, subject) == 0 || cites_judgment(citation, premise->judgment, subject);
}

static bool cites_blamed_text(Citation *citation) {
    const Failure *failure = citation->solution->outcome.failure;
    Place place = failure->place;
    Arena *arena = &citation->arena;
    const char *text = place_copy(arena, place);
    if (strcmp(citation->squeezed, phrasing_squeezed(arena, text)) == 0)
        return true;
    return failure->name && (strcmp(citation->squeezed, printed(citation, failure->name)) == 0 ||
                             strstr(citation->squeezed,
                                    arena_format(arena, "(%s)", printed(citation, failure->name))));
}

static Credit half(AnswerVerdict verdict, const char *remark) {
    return (Credit){.right = 1, .parts = PARTS, .verdict = verdict, .remark = remark};
}

static Credit grade_premise(Citation *citation, const Attempt *attempt, const Premise *blamed) {
    const Credit wrong = half(ANSWER_WRONG, "the rule is right, but not the premise");
    const Credit hedged =
        half(ANSWER_WRONG, "the rule is right, but more than one premise is given");
    if (!*phrasing_next(citation->text))
        return half(ANSWER_WRONG, "the rule is right, but no premise is given");
    for (size_t i = 0; i < attempt->rule->premise_count; i++) {
        const Premise *premise = &attempt->rule->premises[i];
        if (!premise->implied &&
            strcmp(citation->squeezed, phrasing_squeezed(&citation->arena, premise->text)) == 0)
            return blamed && premise->number == blamed->number ? full_credit() : wrong;
    }
    bool cites_blamed = cites_blamed_text(citation);
    bool cites_another = false;
    for (const Step *step = attempt->steps; step; step = step->next)
        if (!step->premise->implied && cites_step(citation, step))
            *(step->premise == blamed && step->state != STEP_HOLDS && step->state != STEP_UNREACHED
                  ? &cites_blamed
                  : &cites_another) = true;
    Lead lead = premise_number(citation->text);
    bool is_numeral = !citation->text[strspn(citation->text, "0123456789")];
    if (lead.rest && (is_numeral || (!cites_blamed && !cites_another) ||
                      lead.rest != leading_number(citation->text).rest)) {
        if (gives_another_number(lead))
            return hedged;
        if (blamed && lead.number == blamed->number)
            return full_credit();
        if (!cites_blamed || !is_numeral)
            return wrong;
        if (lead.number && lead.number <= attempt->rule->premise_count)
            return half(ANSWER_TO_REVIEW, "this is the failing subexpression, but the number of "
                                          "another premise");
    }
    if (cites_blamed)
        return cites_another ? half(ANSWER_TO_REVIEW, "this fits more than one of the premises")
                             : full_credit();
    return cites_another
               ? wrong
               : half(ANSWER_TO_REVIEW, "the rule is right, but which premise is meant is unclear");
}

const char *rule_complaint(Arena *arena, const Language *language, const char *text) {
    RuleVector rules = {0};
    RuleNaming naming = language_rules_meant(language, NULL, text, strlen(text), &rules);
    VECTOR_FREE(rules);
    if (naming != NAMES_NONE)
        return NULL;
    const char *name = phrasing_bare(arena, arena_format(arena, "%.*s", LONGEST_NAME, text));
    Suggestion suggestion = language_suggest_rule(language, name, strlen(name));
    const char *nearest =
        suggestion.nearest ? arena_format(arena, "; the nearest is %s", suggestion.nearest) : "";
    return arena_format(arena, "no rule is called `%s`%s", name, nearest);
}

static bool is_named(RuleVector named, const Rule *rule) {
    for (size_t i = 0; i < named.count; i++)
        if (strcmp(named.items[i]->name, rule->name) == 0)
            return true;
    return false;
}

static Credit grade_named(const Solution *solution, RuleVector named, const char *premise) {
    const Failure *failure = solution->outcome.failure;
    Citation citation = {.solution = solution, .text = premise};
    citation.squeezed =
        phrasing_squeezed(&citation.arena, phrasing_bare(&citation.arena, citation.text));
    Credit best = is_named(named, failure->rule)
                      ? grade_premise(&citation, failure->at->attempt, failure->premise)
                      : no_credit(ANSWER_WRONG, "the first failing premise is not in that rule");
    /* Of rules that got equally far, only their order in the file decides which is blamed. */
    for (size_t i = 0; i < failure->others.count; i++) {
        const Attempt *other = failure->others.items[i];
        if (other->progress != failure->at->attempt->progress || !is_named(named, other->rule))
            continue;
        Credit credit = grade_premise(&citation, other, other->cursor.premise);
        if (credit.right * best.parts > best.right * credit.parts)
            best = credit;
    }
    arena_free(&citation.arena);
    return best;
}

Credit grade_blame(Arena *arena, const Solution *solution, const char *rule, const char *premise) {
    const Language *language = solution->outcome.language;
    if (strlen(rule) + strlen(premise) > LONGEST_ANSWER)
        return no_credit(ANSWER_TO_REVIEW, "the answer is too long to be a rule and a premise");
    if (!*phrasing_next(rule))
        return no_credit(ANSWER_TO_REVIEW, "no rule is named");
    RuleVector named = {0};
    RuleNaming naming = language_rules_meant(language, solution->outcome.failure->rule->judgment,
                                             rule, strlen(rule), &named);
    const char *second = strstr(rule, " and ");
    if (naming != NAMES_NONE && second &&
        !rule_complaint(arena, language, second + strlen(" and ")))
        naming = NAMES_SEVERAL;
    const char *complaint = naming == NAMES_NONE ? rule_complaint(arena, language, rule) : NULL;
    if (naming == NAMES_SEVERAL && !strpbrk(rule, " ,/"))
        complaint = "this could be the name of more than one rule";
    Credit credit =
        naming == NAMES_SEVERAL && !complaint
            ? no_credit(ANSWER_WRONG, "more than one rule is given")
        : complaint ? no_credit(ANSWER_TO_REVIEW, complaint)
                    : grade_named(solution, named, *premise ? premise : rule + strcspn(rule, " ,"));
    VECTOR_FREE(named);
    return credit;
}
