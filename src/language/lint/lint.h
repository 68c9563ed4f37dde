/* Warnings: what a rule file may say, but its author is unlikely to mean. */
#ifndef VDASH_LANGUAGE_LINT_LINT_H
#define VDASH_LANGUAGE_LINT_LINT_H

#include "language/rule_parts.h"

/* Every error of a rule file and, if asked, every warning, in order. Returns what could be loaded
 * of it, which the caller frees. */
Language *lint_rule_file(Location location, const Source *source, bool with_warnings,
                         const Limits *limits, Diagnostics *found);
/* Unless the language `is_whole`, it has errors, and what may follow from those is left unsaid. */
void lint_language(const Language *language, bool is_whole, Diagnostics *diagnostics);

/* coverage.c: forms that no rule covers, and rules that nothing can lead to. */
void lint_coverage(const Language *language, Diagnostics *diagnostics);
/* forms.c: forms that read the same text, and words that look like metavariables. */
void lint_forms(const Grammar *grammar, Diagnostics *diagnostics);
/* order.c: a rule that an earlier one hides, and a premise that repeats its conclusion. */
void lint_order(const Language *language, size_t rule, Diagnostics *diagnostics);
/* slips.c: a metavariable that is used once, where that looks like a slip. */
void lint_slips(const Language *language, const Rule *rule, Diagnostics *diagnostics);
/* binders.c: a variable that goes into a context, though no `binders` entry binds it. */
void lint_binders(const Language *language, const Rule *rule, Diagnostics *diagnostics);
/* untyped.c: a subexpression that no premise types. */
void lint_untyped(const Language *language, const Rule *rule, Diagnostics *diagnostics);

/* Whether it gives programs their types. A judgment that steps does not; nor one that evaluates,
 * whose results share a sort with its subjects; nor a logic's, which is searched and finds nothing.
 */
static inline bool judgment_types_programs(const Language *language, const Judgment *judgment) {
    const Sort *subject = judgment_subject_sort(judgment);
    if (judgment->role != JUDGMENT_MAIN || judgment->stage != STAGE_TYPING || subject->is_result)
        return false;
    if (judgment->result == NO_ARGUMENT)
        return !judgment->searched;
    const Sort *result = form_argument(judgment->form, (size_t)judgment->result)->sort;
    return !(result->includes & subject->includes & ~language->grammar.unknowns->includes);
}

#endif
