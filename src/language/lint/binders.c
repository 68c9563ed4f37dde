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

static bool mentions(const Pattern *pattern, int slot) {
    bool found = pattern_is_metavariable(pattern) && pattern->slot == slot;
    for (size_t i = 0; !found && i < pattern->count; i++)
        found = mentions(pattern->children[i], slot);
    return found;
}

static void check_entries(const BinderCheck *check, const Pattern *pattern) {
    for (size_t i = 0; i < pattern->count; i++)
        check_entries(check, pattern->children[i]);
    if (pattern->kind != PATTERN_NODE || pattern->form->role != FORM_BINDING ||
        !pattern->form->is_keyed)
        return;
    const Rule *rule = check->rule;
    const Pattern *key = pattern->children[0];
    const Pattern *subject = rule->conclusion->children[rule->judgment->subject];
    if (!pattern_is_metavariable(key) || rule->scope.items[key->slot].binds ||
        subject->kind != PATTERN_NODE || !mentions(subject, key->slot) ||
        !is_substituted_for(check->grammar, key->sort))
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
