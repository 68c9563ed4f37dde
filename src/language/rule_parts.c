#include "language/rule_parts.h"

bool pattern_any(const Pattern *pattern, bool (*test)(const Pattern *part, const void *context),
                 const void *context) {
    bool found = test(pattern, context);
    for (size_t i = 0; !found && i < pattern->count; i++)
        found = pattern_any(pattern->children[i], test, context);
    return found;
}

const Form *pattern_form(const Pattern *pattern) {
    if (pattern->kind == PATTERN_CONSTANT && pattern->constant->kind == TERM_NODE)
        return pattern->constant->form;
    return pattern->kind == PATTERN_NODE ? pattern->form : NULL;
}

const Pattern *pattern_entry_name(const Pattern *pattern) {
    return pattern->kind == PATTERN_NODE && pattern->form->role == FORM_BINDING &&
                   pattern->form->is_keyed && pattern_is_metavariable(pattern->children[0])
               ? pattern->children[0]
               : NULL;
}

bool written_alike(const Term *a, const Term *b) {
    if (a->kind != b->kind || a->count != b->count)
        return false;
    return a->kind == TERM_NODE ? a->form == b->form : a->kind != TERM_TOKEN || a->name == b->name;
}

bool written_same(const Term *a, const Term *b) {
    a = term_meaning(a);
    b = term_meaning(b);
    bool same = written_alike(a, b) && (a->kind != TERM_META || a->name == b->name);
    for (size_t i = 0; same && term_has_arguments(a) && i < a->count; i++)
        same = written_same(a->args[i], b->args[i]);
    return same;
}
