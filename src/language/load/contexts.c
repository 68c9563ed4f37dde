/* What a sort with `maps` says of its entries, and how they are compared and printed. */
#include "language/load/loader.h"
#include "syntax/grammar/grammar_builder.h"

static bool is_named_pair(const Form *entry) {
    return entry->arity == 2 && form_argument(entry, 0)->kind == ITEM_SLOT &&
           form_argument(entry, 1)->kind == ITEM_SLOT &&
           sort_is_token(form_argument(entry, 0)->sort);
}

/* An extension adds kinds of entry. Only a lone pair takes the place of an inherited lone pair. */
static void add_entries(const Loader *loader, Sort *sort, const SortEntry *entry) {
    bool has_one_pair =
        sort->binding && sort->binding->is_pair && sort->binding->sort->forms.count == 1;
    for (size_t i = 0; i < entry->maps_count; i++) {
        Form *kind = loader_read_form(loader, entry->maps[i]);
        if (!kind)
            continue;
        bool replaces = has_one_pair && entry->maps_count == 1 && is_named_pair(kind) &&
                        (sort->notation == CONTEXT_IN_BRACES ||
                         form_argument(kind, 0)->sort == form_argument(sort->binding, 0)->sort);
        if (kind->arity == 0 || form_argument(kind, 0)->sort == sort)
            diagnostics_error(
                loader->diagnostics, kind->place,
                "an entry of `maps` needs a metavariable of another sort, as in `x : t`");
        else if (sort->token || (!sort->binding && (sort->forms.count || sort->parts.count)))
            diagnostics_error(loader->diagnostics, kind->place,
                              "a sort with `maps` has no token or forms of its own");
        else if (sort->binding ? replaces || !sort_form_like(sort->binding->sort, kind)
                               : loader_has_room(loader, entry->maps[i]))
            grammar_add_entry(loader->grammar, sort, kind, replaces);
    }
}

static void choose_structure(const Loader *loader, Sort *sort, const SortEntry *entry) {
    const Sort *entries = sort->binding->sort;
    if (entry->structure)
        sort->structure = *entry->structure;
    for (size_t i = 0; sort->structure == STRUCTURE_MAP && i < entries->forms.count; i++) {
        const Form *kind = entries->forms.items[i];
        if (kind->is_keyed)
            continue;
        sort->structure = STRUCTURE_LIST;
        if (!entry->structure)
            return;
        diagnostics_error(loader->diagnostics, kind->place,
                          "the entries of a map start with a name: a metavariable of a sort that "
                          "is just a token");
        diagnostics_help(loader->diagnostics,
                         "for other entries, `structure` is `list`, `set` or `multiset`");
    }
}

static void choose_abbreviations(const Loader *loader, Sort *sort, const char *text) {
    const Form *written = loader_read_form(loader, text);
    const Form *kind = written ? sort_form_like(sort->binding->sort, written) : NULL;
    if (kind && kind->is_pair) {
        Form *form = grammar_make_form(loader->grammar, FORM_ABBREVIATION, "$",
                                       form_argument(kind, 0)->sort, NULL);
        form->sort = form_argument(kind, 1)->sort;
        sort->abbreviates = kind;
        sort->abbreviation = form;
    } else if (written) {
        diagnostics_error(loader->diagnostics, written->place,
                          "`abbreviates` repeats an entry of this sort's `maps` that has a name "
                          "and a value, as in `X = T`");
    }
}

void load_context(const Loader *loader, Sort *sort, const SortEntry *entry) {
    size_t errors = loader->diagnostics->errors;
    add_entries(loader, sort, entry);
    if (!sort->binding) {
        if (loader->diagnostics->errors == errors &&
            (entry->structure || entry->notation || entry->implicit || entry->abbreviates))
            loader_error(loader, entry->sort,
                         "`structure`, `notation`, `implicit` and `abbreviates` are for a "
                         "sort that has `maps`");
        return;
    }
    choose_structure(loader, sort, entry);
    if (entry->notation)
        sort->notation = *entry->notation;
    sort->implicit |= entry->implicit;
    if (entry->abbreviates)
        choose_abbreviations(loader, sort, entry->abbreviates);
}
