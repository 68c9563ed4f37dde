/* Whether a term is in a sort that is `within` another. The sort's forms are patterns; what they
 * ask of a subterm in turn goes on a stack, since a value can be as deep as any term. */
#include "base/map.h"
#include "term/pattern.h"

typedef struct {
    const Term *term;
    const Sort *sort;
} SubsetQuestion;

typedef struct {
    SortSet asked, in, undecided;
} Answers;

typedef struct {
    VECTOR(SubsetQuestion) open;
    Map answers;
    Arena arena;
} Test;

/* Ordered so that all of several hold as far as the least does. */
typedef enum { FIT_NO, FIT_ASKED, FIT_UNDECIDED, FIT_YES } Fit;

static Fit ask(Test *test, const Sort *sort, const Term *term) {
    const Answers *answers = map_get(&test->answers, term);
    if (!answers || !((answers->asked >> sort->id) & 1U)) {
        VECTOR_PUSH(test->open, (SubsetQuestion){term, sort});
        return FIT_ASKED;
    }
    if ((answers->undecided >> sort->id) & 1U)
        return FIT_UNDECIDED;
    return (answers->in >> sort->id) & 1U ? FIT_YES : FIT_NO;
}

static Fit fit_pattern(Test *test, const Pattern *pattern, const Term *term);

static Fit fit_arguments(Test *test, const Pattern *pattern, const Term *term) {
    bool is_open = false;
    for (size_t i = 0; i < pattern->count; i++)
        is_open |= pattern->children[i]->kind == PATTERN_SEQUENCE;
    if (is_open ? term->count + 1 < pattern->count : term->count != pattern->count)
        return FIT_NO;
    size_t spare = term->count + 1 - pattern->count;
    Term *const *argument = term->args;
    Fit least = FIT_YES;
    for (size_t i = 0; i < pattern->count; i++) {
        const Pattern *child = pattern->children[i];
        size_t times = 1;
        if (child->kind == PATTERN_SEQUENCE) {
            child = child->children[0];
            times = spare;
            spare = 1;
        }
        for (; times && least != FIT_NO; times--) {
            Fit fit = fit_pattern(test, child, *argument++);
            least = fit < least ? fit : least;
        }
    }
    return least;
}

static bool is_constant(const Term *constant, const Term *term) {
    term = term_meaning(term);
    bool same = constant->kind == term->kind && constant->count == term->count &&
                (term->kind == TERM_LIST || constant->form == term->form);
    for (size_t i = 0; same && i < constant->count; i++)
        same = is_constant(constant->args[i], term->args[i]);
    return same;
}

static Fit fit_pattern(Test *test, const Pattern *pattern, const Term *term) {
    term = term_meaning(term);
    bool is_meta = pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER;
    if (pattern->kind == PATTERN_ANY || (is_meta && sort_includes(pattern->sort, term->sort)))
        return FIT_YES;
    if (is_meta && pattern->sort->within)
        return ask(test, pattern->sort, term);
    if (term->kind == TERM_UNKNOWN)
        return FIT_UNDECIDED;
    if (pattern->kind == PATTERN_CONSTANT)
        return is_constant(pattern->constant, term) ? FIT_YES : FIT_NO;
    bool alike = pattern->kind == PATTERN_LIST
                     ? term->kind == TERM_LIST
                     : pattern->kind == PATTERN_NODE && term->kind == TERM_NODE &&
                           term->form == pattern->form;
    return alike ? fit_arguments(test, pattern, term) : FIT_NO;
}

/* `aliases` are the subsets passed through on this same term, which may go round in a circle. */
static Fit fit_sort(Test *test, const Sort *sort, const Term *term, SortSet aliases) {
    if (sort_includes(sort, term->sort))
        return FIT_YES;
    Fit best = FIT_NO;
    for (size_t i = 0; best != FIT_YES && i < sort->members.count; i++) {
        const Pattern *member = sort->members.items[i];
        Fit fit = FIT_NO;
        if (member->kind != PATTERN_META || !member->sort->within)
            fit = fit_pattern(test, member, term);
        else if (!((aliases >> member->sort->id) & 1U))
            fit = fit_sort(test, member->sort, term, aliases | (SortSet)1 << member->sort->id);
        if (fit == FIT_YES || fit == FIT_ASKED || best == FIT_NO)
            best = fit;
    }
    return best;
}

Membership term_membership(const Term *term, const Sort *sort) {
    Test test = {0};
    Fit fit = fit_sort(&test, sort, term_meaning(term), 0);
    while (fit == FIT_ASKED) {
        if (!test.open.count) {
            fit = fit_sort(&test, sort, term_meaning(term), 0);
            continue;
        }
        size_t height = test.open.count;
        SubsetQuestion question = VECTOR_LAST(test.open);
        Answers *answers = map_get(&test.answers, question.term);
        SortSet bit = (SortSet)1 << question.sort->id;
        if (!answers || !(answers->asked & bit)) {
            Fit answer = fit_sort(&test, question.sort, question.term, 0);
            if (answer == FIT_ASKED)
                continue;
            answers = answers ? answers : ARENA_NEW(&test.arena, Answers);
            answers->asked |= bit;
            answers->in |= answer == FIT_YES ? bit : 0;
            answers->undecided |= answer == FIT_UNDECIDED ? bit : 0;
            map_put(&test.answers, question.term, answers);
        }
        test.open.count = height - 1;
    }
    VECTOR_FREE(test.open);
    map_free(&test.answers);
    arena_free(&test.arena);
    return fit == FIT_YES ? MEMBER_YES : fit == FIT_NO ? MEMBER_NO : MEMBER_UNDECIDED;
}
