/* Sorts that are `within` another. Their forms are patterns over their parent's. */
#include "language/load/loader.h"
#include "language/load/pattern_compiler.h"

void declare_subset(const Loader *loader, Sort *sort, const SortEntry *entry) {
    if (!entry->within)
        return;
    const Sort *parent = grammar_find_sort(loader->grammar, entry->within);
    if (!parent)
        loader_report_unknown_sort(loader, entry->within);
    else if (sort_widened(parent) == sort || parent->binding)
        loader_error(loader, entry->within, "the sort %s cannot be within %s", sort->name,
                     parent->name);
    else if (sort->token || sort->forms.count || sort->parts.count || sort->binding)
        loader_error(loader, entry->within,
                     "the sort %s has syntax of its own, so it cannot be `within` another",
                     sort->name);
    else
        sort->within = sort_widened(parent);
    for (size_t i = 0; sort->within && i < loader->grammar->sorts.count; i++)
        if (loader->grammar->sorts.items[i]->within == sort)
            loader->grammar->sorts.items[i]->within = sort->within;
}

static void add_member(const Loader *loader, Sort *sort, Place line) {
    Reading reading = loader_reading(loader, NOTATION_RULE, NULL);
    const Term *written = parse_term(&reading, line, sort->within);
    if (!written) {
        diagnostics_error(loader->unreadable, line, "%s has no such form, and %s is within it",
                          sort->within->name, sort->name);
        diagnostics_help(
            loader->unreadable,
            "a subset adds nothing to the grammar: list this under the `forms` of %s too",
            sort->within->name);
        return;
    }
    Scope scope = {0};
    PatternCompiler compiler =
        compiler_start(loader->grammar, loader->diagnostics, line.source, &scope);
    const Pattern *member =
        compiler_survey(&compiler, written) ? compiler_compile(&compiler, written, NULL) : NULL;
    if (member && !compiler_failed(&compiler))
        ARENA_PUSH(loader->arena, sort->members, member);
}

void load_subset(const Loader *loader, Sort *sort, const SortEntry *entry) {
    if (!sort->within || !entry->forms)
        return;
    Place text = layer_text(loader->layer, entry->forms);
    for (Place line; take_line(&text, &line);)
        add_member(loader, sort, line);
}
