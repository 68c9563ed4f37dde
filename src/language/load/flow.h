/* Checks that a rule can be run from its inputs to its outputs: that whatever a premise needs is
 * bound by the conclusion's inputs or by an earlier premise. */
#ifndef VDASH_LANGUAGE_LOAD_FLOW_H
#define VDASH_LANGUAGE_LOAD_FLOW_H

#include "language/load/pattern_compiler.h"

/* It also decides which side of each `=` is built and which is matched, and puts each implied
 * premise among the rule's own, where it can be worked out. False after reporting. */
bool flow_check(Rule *rule, const ImpliedPremises *implied, const Grammar *grammar,
                Diagnostics *diagnostics);
/* openings.c: sets `opens` in the rule's patterns, and `binds` in its scope. It may add
 * implied premises. */
void find_openings(Rule *rule, const Grammar *grammar);
/* stray_tokens.c: a small letter, alone or with digits, primes or an index. */
bool looks_like_metavariable(const char *word);
void warn_of_stray_tokens(const Rule *rule, Diagnostics *diagnostics);

static inline bool pattern_is_metavariable(const Pattern *pattern) {
    return pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER;
}

static inline Place place_in_rule(const Rule *rule, const Pattern *pattern) {
    return (Place){rule->conclusion_place.source, pattern->written->span};
}

#endif
