/* Warnings: what a rule file may say, but its author is unlikely to mean. */
#ifndef VDASH_LANGUAGE_LINT_LINT_H
#define VDASH_LANGUAGE_LINT_LINT_H

#include "language/load/flow.h"

/* Unless the language `is_whole`, it has errors, and what may follow from those is left unsaid. */
void lint_language(const Language *language, bool is_whole, Diagnostics *diagnostics);

/* lint_coverage.c: forms that no rule covers, and rules that nothing can lead to. */
void lint_coverage(const Language *language, Diagnostics *diagnostics);
/* lint_forms.c: forms that read the same text, and words that look like metavariables. */
void lint_forms(const Grammar *grammar, Diagnostics *diagnostics);
/* lint_order.c: a rule that an earlier one hides, and a premise that repeats its conclusion. */
void lint_order(const Language *language, size_t rule, Diagnostics *diagnostics);
/* lint_slips.c: a metavariable that is used once, where that looks like a slip. */
void lint_slips(const Rule *rule, Diagnostics *diagnostics);
/* lint_slips.c: a token that stands where a metavariable was likely meant. */
void lint_tokens(const Rule *rule, Diagnostics *diagnostics);
/* lint_forms.c: a small letter, alone or with digits, primes or an index. */
bool looks_like_metavariable(const char *word);
/* lint_untyped.c: a subexpression that no premise types. */
void lint_untyped(const Language *language, const Rule *rule, Diagnostics *diagnostics);

static inline const Sort *judgment_subject_sort(const Judgment *judgment) {
    return form_argument(judgment->form, (size_t)judgment->subject)->sort;
}

#endif
