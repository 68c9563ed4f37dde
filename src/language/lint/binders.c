/* A rule that puts a variable of its subject into a context treats it as bound. Substitution knows
 * only the `binders`, so without an entry there it replaces that variable, or captures it. */
#include "language/lint/lint.h"

typedef struct {
    const Grammar *grammar;
    const Rule *rule;
    Diagnostics *diagnostics;
} BinderCheck;

static bool is_substituted_for(const Grammar *grammar, const Sort *names) {
    for (size_t i = 0; i < grammar->forms.count; i++) {
        const Form *form = grammar->forms.items[i];
        if (!form->substitution || form->substitution->updates)
            continue;
        ArgumentPath path = form->substitution->replaces;
        const Item *item = form_argument(form, path.argument);
        if ((path.is_inside ? form_argument(item->element, path.inner) : item)->sort == names)
            return true;
    }
    return false;
}

static bool has_slot_of(const Pattern *part, const void *meta) {
    return pattern_is_metavariable(part) && part->slot == ((const Pattern *)meta)->slot;
}

static void check_entries(const BinderCheck *check, const Pattern *pattern) {
    for (size_t i = 0; i < pattern->count; i++)
        check_entries(check, pattern->children[i]);
    const Rule *rule = check->rule;
    const Pattern *key = pattern_entry_name(pattern);
    const Pattern *subject = rule_subject(rule);
    if (!key || rule->scope.items[key->slot].binds || subject->kind != PATTERN_NODE ||
        !pattern_any(subject, has_slot_of, key) || !is_substituted_for(check->grammar, key->sort))
        return;
    const char *name = key->written->name->text;
    diagnostics_add(check->diagnostics, SEVERITY_WARNING, place_in_rule(rule, key),
                    "the rule %s puts %s into a context, but no `binders` entry binds it",
                    rule->name, name);
    diagnostics_help(check->diagnostics,
                     "a substitution could capture it; give the sort %s  binders: [{form: \"%s\", "
                     "binds: …, in: …}]",
                     subject->form->sort->name, subject->form->text);
}

void lint_binders(const Language *language, const Rule *rule, Diagnostics *diagnostics) {
    BinderCheck check = {&language->grammar, rule, diagnostics};
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        const Judgment *judgment = premise->judgment;
        if (premise_is_subtree(premise) && judgment->role == JUDGMENT_MAIN &&
            judgment->stage == STAGE_TYPING && judgment->environment != NO_ARGUMENT)
            check_entries(&check, premise->pattern->children[judgment->environment]);
    }
}
