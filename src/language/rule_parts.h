/* Questions about the parts of a rule, which the loader, lint and the generator all ask. */
#ifndef VDASH_LANGUAGE_RULE_PARTS_H
#define VDASH_LANGUAGE_RULE_PARTS_H

#include "language/language.h"

static inline bool pattern_is_metavariable(const Pattern *pattern) {
    return pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER;
}

static inline const Pattern *rule_subject(const Rule *rule) {
    return rule->conclusion->children[rule->judgment->subject];
}

static inline const Pattern *premise_subject(const Premise *premise) {
    return premise->pattern->children[premise->judgment->subject];
}

static inline Place place_in_rule(const Rule *rule, const Pattern *pattern) {
    return (Place){rule->conclusion_place.source, pattern->written->span};
}

/* Whether the test holds of the pattern or of any part of it. */
bool pattern_any(const Pattern *pattern, bool (*test)(const Pattern *part, const void *context),
                 const void *context);
/* The only form that what matches it can have, or NULL. */
const Form *pattern_form(const Pattern *pattern);
/* The name of an entry such as `x : t`, if that is a metavariable; else NULL. */
const Pattern *pattern_entry_name(const Pattern *pattern);

/* These two compare terms as rules write them, which are no deeper than patterns. */

/* Alike but for their parts, and the names of metavariables. */
bool written_alike(const Term *a, const Term *b);
bool written_same(const Term *a, const Term *b);

#endif
