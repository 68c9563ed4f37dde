#include "language/lint/lint.h"

#include "language/load/rules.h"

void lint_language(const Language *language, bool is_whole, Diagnostics *diagnostics) {
    for (size_t i = 0; i < language->rules.count; i++) {
        lint_order(language, i, diagnostics);
        lint_slips(language, language->rules.items[i], diagnostics);
        lint_binders(language, language->rules.items[i], diagnostics);
        warn_of_stray_tokens(language->rules.items[i], diagnostics);
        lint_untyped(language, language->rules.items[i], diagnostics);
    }
    lint_forms(&language->grammar, diagnostics);
    if (is_whole)
        lint_coverage(language, diagnostics);
    language_warn_of_unnamed_evaluation(language, &DEFAULT_LIMITS, diagnostics);
}
