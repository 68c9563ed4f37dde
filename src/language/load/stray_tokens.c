/* A token that stands where a metavariable was likely meant. Lint warns of it, and so does loading
 * where a rule's flow is wrong, since it is often the cause. */
#include "language/load/rules.h"

bool looks_like_metavariable(const char *word) {
    if (word[0] < 'a' || word[0] > 'z')
        return false;
    return word[1] == '_' ? word[2] && !word[3] : !word[1 + strspn(word + 1, "0123456789'")];
}

typedef struct {
    const Rule *rule;
    Diagnostics *diagnostics;
} TokenSearch;

static bool check_token(void *context, const Term *part) {
    const TokenSearch *search = context;
    if (part->kind != TERM_TOKEN ||
        !(looks_like_metavariable(part->name->text) || (part->flags & TERM_HAS_VARIABLE)))
        return true;
    diagnostics_add(search->diagnostics, SEVERITY_WARNING,
                    (Place){search->rule->conclusion_place.source, part->span},
                    "%s is not a metavariable, so it stands only for the very name `%s`",
                    part->name->text, part->name->text);
    diagnostics_help(search->diagnostics, "a metavariable is one of the `vars` of a sort");
    return true;
}

void warn_of_stray_tokens(const Rule *rule, Diagnostics *diagnostics) {
    TokenSearch search = {rule, diagnostics};
    for (size_t i = 0; i < rule->premise_count; i++)
        if (!rule->premises[i].implied)
            term_visit(rule->premises[i].written, 0, check_token, &search);
    term_visit(rule->written_conclusion, 0, check_token, &search);
}
