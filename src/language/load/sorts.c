#include "language/load/loader.h"

#include "base/text.h"
#include "syntax/grammar/grammar_builder.h"

static const Sort *owner_of(const Grammar *grammar, const char *var, Stage stage) {
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Sort *sort = grammar->sorts.items[i];
        for (size_t j = 0; sort->stage == stage && j < sort->vars.count; j++)
            if (strcmp(sort->vars.items[j].text, var) == 0)
                return sort;
    }
    return NULL;
}

static bool is_var_name(const char *var) {
    for (const char *at = var; *at; at++)
        if (!text_is_letter(*at) && (unsigned char)*at <= '\x7f' &&
            (at == var || !text_is_digit(*at)))
            return false;
    return true;
}

static void declare_vars(const Loader *loader, Sort *sort, const SortEntry *entry) {
    for (size_t i = 0; i < entry->vars_count; i++) {
        const char *var = entry->vars[i];
        Place place = layer_text(loader->layer, var);
        const Sort *owner = owner_of(loader->grammar, var, sort->stage);
        if (!is_var_name(var))
            diagnostics_error(loader->diagnostics, place,
                              "a metavariable's name is made of letters; primes and indexes are "
                              "added where it is used");
        else if (owner && owner != sort)
            diagnostics_error(loader->diagnostics, place,
                              "the metavariable %s already stands for %s %s", var,
                              text_article(owner->name), owner->name);
        else if (!owner)
            ARENA_PUSH(loader->arena, sort->vars, (Metavariable){var, place});
        loader->grammar->vars_from[(unsigned char)var[0]] |= (SortSet)1 << sort->id;
    }
}

static void declare_sort(Loader *loader, const SortEntry *entry) {
    Sort *sort = grammar_find_sort(loader->grammar, entry->sort);
    if (!sort && entry->vars_count == 0) {
        loader_report_unknown_sort(loader, entry->sort);
        loader->mended += nearest_sort(loader->grammar, entry->sort) != NULL;
        return;
    }
    if (!sort) {
        if (!loader_has_room(loader, entry->sort))
            return;
        sort = grammar_add_sort(loader->grammar, entry->sort);
        sort->place = layer_text(loader->layer, entry->sort);
        sort->stage = loader->layer->stage;
    }
    declare_vars(loader, sort, entry);
    if (entry->token) {
        sort->token = entry->token;
        sort->token_place = layer_text(loader->layer, entry->token);
    }
    if (entry->is_signed)
        loader->grammar->signed_tokens |= (SortSet)1 << sort->id;
    if (entry->samples_count)
        sort->samples.count = 0;
    for (size_t i = 0; i < entry->samples_count; i++)
        ARENA_PUSH(loader->arena, sort->samples, entry->samples[i]);
}

static Sort *sort_meant(const Grammar *grammar, const SortEntry *entry) {
    Sort *sort = grammar_find_sort(grammar, entry->sort);
    const char *nearest = sort || entry->vars_count ? NULL : nearest_sort(grammar, entry->sort);
    return nearest ? grammar_find_sort(grammar, nearest) : sort;
}

static void add_plain_forms(const Loader *loader, Sort *sort, const char *forms) {
    Place text = layer_text(loader->layer, forms);
    for (Place line; take_line(&text, &line);) {
        Form *form = loader_read_line(loader, line);
        if (!form)
            continue;
        const Item *first = &form->items.items[0];
        if (form->items.count > 1 || first->kind != ITEM_SLOT)
            grammar_add_form(loader->grammar, sort, form);
        else if (first->sort == sort)
            diagnostics_error(loader->diagnostics, line, "the sort %s is a form of itself",
                              sort->name);
        else
            grammar_add_part(loader->grammar, sort, first->sort);
    }
}

/* An operator that is inherited gets the new level and grouping. */
static void add_operator(const Loader *loader, Sort *sort, const OperatorEntry *entry) {
    Form *form = loader_read_form(loader, entry->form);
    if (!form)
        return;
    Form *inherited = sort_form_like(sort, form);
    if (inherited && inherited->id < loader->inherited_forms)
        form = inherited;
    else
        grammar_add_form(loader->grammar, sort, form);
    if (form->role == FORM_PLAIN)
        form->role = FORM_OPERATOR;
    form->level = entry->level;
    form->assoc = entry->assoc;
    if (!form->open_left && !form->open_right) {
        diagnostics_error(loader->diagnostics, form->place,
                          "an operator of %s must begin or end with %s %s", sort->name,
                          text_article(sort->name), sort->name);
        diagnostics_help(loader->diagnostics, "any other form goes under `forms`");
    }
}

/* Sugar that is also listed as a form or an operator is that one form, with its level. */
static void add_sugar_form(const Loader *loader, Sort *sort, const SugarEntry *entry) {
    Form *form = loader_read_form(loader, entry->form);
    if (!form)
        return;
    Form *listed = sort_form_like(sort, form);
    if (listed && (listed->role == FORM_SUGAR ||
                   (listed->role == FORM_OPERATOR && listed->id >= loader->inherited_forms)))
        form = listed;
    else
        grammar_add_form(loader->grammar, sort, form);
    form->role = FORM_SUGAR;
    form->counts = entry->counts;
    if (entry->preferred)
        ARENA_PUSH(loader->arena, loader->grammar->preferred, form);
}

static void add_numerals(const Loader *loader, Sort *sort, const NumeralsEntry *entry) {
    const Form *zero = loader_existing_form(loader, sort, entry->zero);
    const Form *successor = loader_existing_form(loader, sort, entry->successor);
    if (!zero || !successor)
        return;
    const Item *operand = form_argument(successor, 0);
    if (zero->arity || zero->role == FORM_SUGAR)
        loader_error(loader, entry->zero,
                     "`zero` must be a form with no metavariable, and no sugar");
    else if (successor->arity != 1 || operand->kind != ITEM_SLOT || operand->sort != sort ||
             successor->role == FORM_SUGAR)
        loader_error(loader, entry->successor,
                     "`successor` must be a form with just one %s in it, and no sugar", sort->name);
    else if (sort->numerals || loader_has_room(loader, entry->zero))
        grammar_add_numerals(loader->grammar, sort, zero, successor);
}

static void spell_empty(const Loader *loader, const Sort *sort, const AliasEntry *entry) {
    Form *form = loader_existing_form(loader, sort, entry->form);
    for (size_t i = 0; form && i < form->items.count; i++) {
        Item *item = &form->items.items[i];
        if (item->kind == ITEM_SEQUENCE && item->minimum == 0 &&
            !strpbrk(entry->as, " \t\n()[]{},")) {
            item->empty = entry->as;
            return;
        }
    }
    if (form)
        loader_error(loader, entry->form,
                     "`empty` gives one word to a form with a sequence that can be empty, "
                     "such as t_1 ... t_n");
}

static void fill_sort(const Loader *loader, Sort *sort, const SortEntry *entry) {
    if (sort->binding || sort->within || entry->maps)
        return;
    if (entry->forms)
        add_plain_forms(loader, sort, entry->forms);
    for (size_t i = 0; i < entry->operators_count; i++)
        add_operator(loader, sort, &entry->operators[i]);
    for (size_t i = 0; i < entry->sugar_count; i++)
        add_sugar_form(loader, sort, &entry->sugar[i]);
    if (entry->numerals)
        add_numerals(loader, sort, entry->numerals);
    if (entry->parentheses)
        grammar_add_parentheses(loader->grammar, sort);
    for (size_t i = 0; i < entry->empty_count; i++)
        spell_empty(loader, sort, &entry->empty[i]);
    for (size_t i = 0; i < entry->shown_count; i++) {
        Form *form = loader_existing_form(loader, sort, entry->shown[i].form);
        if (form)
            form->shown_as = entry->shown[i].as;
    }
}

static void choose_unknowns(const Loader *loader, const char *name) {
    const Sort *sort = grammar_find_sort(loader->grammar, name);
    if (!sort)
        loader_report_unknown_sort(loader, name);
    else if (!sort->token)
        loader_error(loader, name, "`unknowns` must name a sort that has a `token`");
    else
        loader->grammar->unknowns = sort;
}

static void choose_scheme(const Loader *loader, const char *text) {
    Form *form = loader_existing_form(loader, NULL, text);
    if (!form)
        return;
    const Item *variables = form_argument(form, 0);
    if (form->arity == 2 && form->role != FORM_SUGAR && variables->kind == ITEM_SEQUENCE &&
        variables->sort == loader->grammar->unknowns && form_argument(form, 1)->kind == ITEM_SLOT) {
        loader->grammar->scheme = form;
        form->scopings.count = 0;
        ARENA_PUSH(loader->arena, form->scopings, (Scoping){variables->sort, 1U << 0U, 1U << 1U});
    } else {
        loader_error(
            loader, text,
            "a scheme's form has a sequence of the sort that `unknowns` names, and then one type");
    }
}

/* An environment holds bindings and nothing else, and is no form of another sort. */
static void check_sort(const Loader *loader, const Sort *sort, const SortEntry *entry) {
    bool has_syntax = entry->token || entry->forms || entry->operators_count ||
                      entry->sugar_count || entry->parentheses;
    if (sort->within && (entry->token || entry->operators_count || entry->sugar_count ||
                         entry->maps || entry->parentheses))
        loader_error(
            loader, entry->sort,
            "a sort that is `within` another has only `forms`, which its parent must have too");
    if (sort->binding && has_syntax)
        loader_error(loader, entry->sort, "a sort with `maps` has no token or forms of its own");
    if (!has_syntax && !entry->maps && !sort->members.count && !sort->token && !sort->forms.count &&
        !sort->parts.count)
        loader_error(loader, entry->sort,
                     "the sort %s needs a `token`, `forms`, `operators` or `maps`", sort->name);
    for (size_t i = 0; i < sort->parts.count; i++)
        if (sort->parts.items[i]->binding)
            loader_error(loader, entry->sort,
                         "an environment can be a part of a form of %s, but not the whole form",
                         sort->name);
}

/* The parser's state after each of them holds them all, so their cost grows with their square. */
static bool has_few_operators(const Loader *loader) {
    enum { MOST_OPERATORS = 1000 };
    size_t count = 0;
    for (size_t i = 0; i < loader->grammar->forms.count; i++) {
        const Form *form = loader->grammar->forms.items[i];
        if (form->place.source && !form->removed && form->open_left && ++count > MOST_OPERATORS) {
            diagnostics_error(loader->diagnostics, form->place,
                              "a language may have at most %d forms that begin with their own sort",
                              MOST_OPERATORS);
            return false;
        }
    }
    return true;
}

bool load_sorts(Loader *loader) {
    const RuleFile *file = loader->file;
    loader->inherited_forms = loader->grammar->forms.count;
    size_t unmended = loader->diagnostics->errors - loader->mended;
    for (size_t i = 0; i < file->syntax_count; i++)
        declare_sort(loader, &file->syntax[i]);
    loader->sorts = ARENA_ARRAY(loader->arena, Sort *, file->syntax_count);
    for (size_t i = 0; i < file->syntax_count; i++)
        loader->sorts[i] = sort_meant(loader->grammar, &file->syntax[i]);
    for_each_sort(loader, declare_subset);
    /* Without all the metavariables, no form can be read as it was meant. */
    if (loader->diagnostics->errors - loader->mended > unmended)
        return false;
    size_t errors = loader->diagnostics->errors;
    for_each_sort(loader, fill_sort);
    for_each_sort(loader, load_context);
    for (size_t i = 0; i < file->syntax_count && loader->diagnostics->errors == errors; i++)
        if (loader->sorts[i])
            check_sort(loader, loader->sorts[i], &file->syntax[i]);
    if (file->unknowns)
        choose_unknowns(loader, file->unknowns);
    if (file->scheme)
        choose_scheme(loader, file->scheme);
    return has_few_operators(loader);
}
