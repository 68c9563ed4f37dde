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

Language *lint_rule_file(Location location, const Source *source, bool with_warnings,
                         const Limits *limits, Diagnostics *found) {
    Language *language = language_load_partly(location, source, limits, found);
    if (with_warnings)
        lint_language(language, found->errors == 0, found);
    diagnostics_sort(found);
    return language;
}
