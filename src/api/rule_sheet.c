/* A rule set, or some of its rules, as a handout. */
#include "api/call.h"

static bool names_rule_set(Call *call, const char *name) {
    Diagnostics ignored = {0};
    Location location;
    bool found = catalog_locate(&call->scratch, name, NULL, (Place){0}, call_limits(call),
                                &location, &ignored);
    diagnostics_free(&ignored);
    return found;
}

static bool show_rules(Call *call, const char *const *names, size_t count) {
    Stage stage = call->given.evaluation ? STAGE_EVALUATION : STAGE_TYPING;
    if (count && !call_has_rules(call) && names_rule_set(call, names[0])) {
        call->given.rules = *names++;
        count--;
    }
    const Language *language =
        call_language(call, NULL, stage == STAGE_EVALUATION ? LOAD_WITH_EVALUATION : LOAD_TYPING);
    if (!language)
        return false;
    if (stage == STAGE_EVALUATION && !language->has_evaluation) {
        diagnostics_file_error(&call->diagnostics, NULL, "%s has no evaluation rules",
                               language->name);
        return false;
    }
    RuleSelection selection = {language, .with_grammar = count == 0};
    if (count == 0)
        selection_add(&selection, &call->scratch, stage, NULL);
    for (size_t i = 0; i < count; i++)
        if (!selection_add(&selection, &call->scratch, stage, names[i]))
            language_report_no_rule(language, names[i], stage, (Place){0}, &call->diagnostics);
    return !call->diagnostics.errors && document_add_rules(&call->document, &selection);
}

VdashResult *vdash_show_rules(const VdashLanguage *language, const char *const *names, size_t count,
                              const VdashOptions *options) {
    Call *call = call_begin(language, options);
    const char *format = call->given.format ? call->given.format : "tree";
    if (call_use_format(call, format) && !call->document.format->article)
        diagnostics_file_error(&call->diagnostics, NULL, "rules are not shown as %s", format);
    bool shown = !call->diagnostics.errors && show_rules(call, names, count);
    return call_end(call, shown ? VDASH_OK : VDASH_UNUSABLE);
}
