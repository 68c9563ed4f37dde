#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/reporter.h"
#include "cli/rules_actions.h"
#include "language/catalog.h"

#include <strings.h>

typedef VECTOR(const Rule *) Rules;

static bool names_rule_set(Invocation *invocation, const char *operand) {
    Diagnostics ignored = {0};
    Location location;
    bool found = catalog_locate(&invocation->arena, operand, NULL, (Place){0},
                                &invocation->options.limits, &location, &ignored);
    diagnostics_free(&ignored);
    return found;
}

/* Every rule when `name` is NULL. False if there is none. */
static bool select_rules(Invocation *invocation, const Language *language, const char *name,
                         Stage stage, Rules *rules) {
    size_t before = rules->count;
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        if (rule->judgment->stage == stage && (!name || strcasecmp(rule->name, name) == 0))
            ARENA_PUSH(&invocation->arena, *rules, rule);
    }
    return rules->count > before;
}

static Status write_selection(Invocation *invocation, const RuleSelection *selection) {
    const char *name = choose_format_name(invocation, "tree");
    if (!name)
        return STATUS_UNUSABLE;
    if (!format_named(name)->article)
        return usage_error(invocation, "`vdash rules show` does not write %s", name);
    Reporter reporter;
    if (!reporter_open(&reporter, invocation, "tree"))
        return STATUS_UNUSABLE;
    bool written = document_add_rules(&reporter.document, selection);
    return reporter_close(&reporter, written ? STATUS_OK : STATUS_UNUSABLE);
}

Status rules_show(Invocation *invocation, Operands operands) {
    Stage stage = option_value(invocation, "run") ? STAGE_EVALUATION : STAGE_TYPING;
    const char *reference = rules_for(invocation, NULL);
    if (!invocation->rules && operands.count && names_rule_set(invocation, operands.items[0])) {
        reference = operands.items[0];
        operands = (Operands){operands.items + 1, operands.count - 1};
    }
    const Language *language = load_rules(
        invocation, reference, stage == STAGE_EVALUATION ? LOAD_WITH_EVALUATION : LOAD_TYPING);
    if (!language)
        return STATUS_UNUSABLE;
    if (stage == STAGE_EVALUATION && !language->has_evaluation) {
        diagnostics_file_error(&invocation->diagnostics, NULL, "%s has no evaluation rules",
                               language->name);
        return STATUS_UNUSABLE;
    }
    Rules rules = {0};
    if (operands.count == 0)
        select_rules(invocation, language, NULL, stage, &rules);
    for (size_t i = 0; i < operands.count; i++)
        if (!select_rules(invocation, language, operands.items[i], stage, &rules))
            language_report_no_rule(language, operands.items[i], stage, (Place){0},
                                    &invocation->diagnostics);
    if (invocation->diagnostics.errors)
        return STATUS_UNUSABLE;
    return write_selection(
        invocation, &(RuleSelection){language, rules.items, rules.count, operands.count == 0});
}
