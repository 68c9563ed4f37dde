/* A metavariable that stands once means "anything", which is often meant. It is taken for a slip
 * only where the rest of the rule suggests what should have been written. */
#include "language/lint/lint.h"

typedef enum { IN_INPUT, IN_PREMISE_OUTPUT, IN_RESULT } Side;

typedef struct {
    const Pattern *meta;
    Side side;
    size_t premise; /* its number, or 0 */
    bool is_whole;  /* it is all of its argument */
    bool is_single; /* it stands nowhere else */
} Occurrence;

typedef VECTOR(Occurrence) Occurrences;

static void collect(const Rule *rule, const Pattern *pattern, Occurrence at, Occurrences *all) {
    if (pattern_is_metavariable(pattern) && !rule->scope.items[pattern->slot].implied) {
        at.meta = pattern;
        at.is_single = rule->scope.items[pattern->slot].uses == 1;
        VECTOR_PUSH(*all, at);
    }
    at.is_whole = false;
    for (size_t i = 0; i < pattern->count; i++)
        collect(rule, pattern->children[i], at, all);
}

static Occurrences occurrences_in(const Rule *rule) {
    Occurrences all = {0};
    for (size_t i = 0; i < rule->conclusion->count; i++) {
        Side side = judgment_is_output(rule->judgment, i) ? IN_RESULT : IN_INPUT;
        collect(rule, rule->conclusion->children[i], (Occurrence){.side = side, .is_whole = true},
                &all);
    }
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        if (premise->negated || premise_is(premise, CONDITION_DENIES))
            continue;
        Occurrence at = {.side = IN_PREMISE_OUTPUT, .premise = i + 1, .is_whole = true};
        for (size_t j = 0; j < premise->pattern->count; j++)
            if ((premise->outputs >> j) & 1U)
                collect(rule, premise->pattern->children[j], at, &all);
    }
    return all;
}

static const char *name_of(const Occurrence *occurrence) {
    return occurrence->meta->written->name->text;
}

/* As t1 and t_1 do. */
static bool differ_by_underscores(const char *a, const char *b) {
    for (;; a++, b++) {
        a += *a == '_';
        b += *b == '_';
        if (*a != *b || !*a)
            return *a == *b;
    }
}

static bool is_whole_result(const Rule *rule, const Pattern *meta) {
    for (size_t i = 0; i < rule->conclusion->count; i++) {
        const Pattern *argument = rule->conclusion->children[i];
        if (judgment_is_output(rule->judgment, i) && argument->kind == PATTERN_META &&
            argument->slot == meta->slot)
            return true;
    }
    return false;
}

/* What follows from `single` standing alone, if `other` looks like what was meant; else NULL. */
static const char *consequence(const Language *language, const Rule *rule, const Occurrence *single,
                               const Occurrence *other) {
    if (other->meta->sort != single->meta->sort || other->meta->slot == single->meta->slot)
        return NULL;
    if (differ_by_underscores(name_of(single), name_of(other)))
        return single->meta->kind == PATTERN_META && (!other->is_single || other < single)
                   ? "it is tied to nothing"
                   : NULL;
    if (!single->meta->sort->is_result || other->side != IN_PREMISE_OUTPUT)
        return NULL;
    if (single->side == IN_RESULT)
        return other->is_single ? "the conclusion may give anything there" : NULL;
    if (!judgment_types_programs(language, rule->judgment))
        return NULL;
    if (single->side == IN_INPUT)
        return other->is_whole ? "what a program writes there is never checked" : NULL;
    /* Dropping an earlier result is how a sequence of expressions is typed. */
    bool follows = single->is_whole && other->premise < single->premise;
    bool wants_partner = other->is_whole ? is_whole_result(rule, other->meta) : other->is_single;
    return follows && wants_partner ? "this premise accepts anything there" : NULL;
}

void lint_slips(const Language *language, const Rule *rule, Diagnostics *diagnostics) {
    Occurrences all = occurrences_in(rule);
    for (size_t i = 0; !rule->error && i < all.count; i++) {
        const Occurrence *single = &all.items[i];
        for (size_t j = 0; single->is_single && j < all.count; j++) {
            const char *result = consequence(language, rule, single, &all.items[j]);
            if (!result)
                continue;
            diagnostics_add(diagnostics, SEVERITY_WARNING, place_in_rule(rule, single->meta),
                            "%s is used only once in the rule %s, so %s", name_of(single),
                            rule->name, result);
            diagnostics_suggest(diagnostics, name_of(&all.items[j]));
            break;
        }
    }
    VECTOR_FREE(all);
}
