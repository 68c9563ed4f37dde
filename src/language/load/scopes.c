/* A file's `binders` and `substitutions`, which both name the parts of a form. */
#include "base/text.h"
#include "language/load/loader.h"
#include "syntax/grammar/grammar_builder.h"

typedef struct {
    ArgumentPath path;
    const Sort *sort;
    size_t count; /* how many parts have the name */
} NamedPart;

/* A sequence x_1 ... x_n answers to x, x_1, x_i and x_n. */
static bool has_name(const Item *item, const char *name) {
    size_t stem = strcspn(item->text, "_");
    return strcmp(item->text, name) == 0 ||
           (item->text[stem] && strcspn(name, "_") == stem && strncmp(item->text, name, stem) == 0);
}

static void offer_part(NamedPart *found, const Item *item, const char *name, ArgumentPath path) {
    if (has_name(item, name) && !found->count++) {
        found->path = path;
        found->sort = item->sort;
    }
}

/* Its sort is NULL after reporting that the name does not tell one part of the form. */
static NamedPart find_part(const Loader *loader, const Form *form, const char *name) {
    NamedPart found = {0};
    for (size_t i = 0; i < form->arity; i++) {
        const Item *item = form_argument(form, i);
        if (!item->element)
            offer_part(&found, item, name, (ArgumentPath){i, 0, false});
        for (size_t j = 0; item->element && j < item->element->arity; j++)
            offer_part(&found, form_argument(item->element, j), name, (ArgumentPath){i, j, true});
    }
    if (found.count == 0) {
        loader_error(loader, name, "%s is not a metavariable of the form `%s`", name, form->text);
        Buffer names = {0};
        for (size_t i = 0; i < form->arity; i++)
            buffer_format(&names, "%s%s", i ? ", " : "", form_argument(form, i)->text);
        diagnostics_help(loader->diagnostics, "write one of those that it has: %s",
                         buffer_text(&names));
        buffer_free(&names);
    } else if (found.count > 1) {
        loader_error(loader, name, "%s stands twice in the form `%s`", name, form->text);
        diagnostics_help(loader->diagnostics,
                         "in this entry's `form`, tell them apart as %s1 and %s2", name, name);
    }
    found.sort = found.count == 1 ? found.sort : NULL;
    return found;
}

/* The names in a declaration or a pattern are of the first token sort that it leads to. */
static const Sort *names_in(const Sort *sort, SortSet *seen) {
    if (sort->token || ((*seen >> sort->id) & 1U))
        return sort->token ? sort : NULL;
    *seen |= (SortSet)1 << sort->id;
    const Sort *names = NULL;
    for (size_t i = 0; !names && i < sort->parts.count; i++)
        names = names_in(sort->parts.items[i], seen);
    for (size_t i = 0; !names && i < sort->forms.count; i++)
        if (sort->forms.items[i]->arity)
            names = names_in(form_argument(sort->forms.items[i], 0)->sort, seen);
    return names;
}

static void add_scoping(const Loader *loader, Form *form, Scoping scoping, const char *name) {
    for (size_t i = 0; i < form->scopings.count; i++) {
        Scoping *known = &form->scopings.items[i];
        if (known->names == scoping.names && known->binds == scoping.binds) {
            known->in |= scoping.in;
            return;
        }
    }
    if (form->scopings.count == MAX_SCOPINGS)
        loader_error(loader, name, "a form may bind at most %d names or sequences of names",
                     MAX_SCOPINGS);
    else
        ARENA_PUSH(loader->arena, form->scopings, scoping);
}

/* A scope that lies wholly in the binder's own element of a sequence, as in a branch of a case
 * analysis, belongs to that element. */
static void bind_part(const Loader *loader, Form *form, const Form *written,
                      const BinderEntry *entry, const char *name) {
    NamedPart binder = find_part(loader, written, name);
    Scoping outer = {binder.sort ? names_in(binder.sort, &(SortSet){0}) : NULL,
                     .binds = (uint64_t)1 << binder.path.argument};
    Scoping inner = {outer.names, .binds = (uint64_t)1 << binder.path.inner};
    bool is_local = binder.path.is_inside;
    for (size_t i = 0; i < entry->in_count; i++) {
        NamedPart scope = find_part(loader, written, entry->in[i]);
        outer.in |= (uint64_t)1 << scope.path.argument;
        inner.in |= (uint64_t)1 << scope.path.inner;
        is_local &= scope.path.is_inside && scope.path.argument == binder.path.argument;
    }
    if (outer.names && is_local)
        add_scoping(loader, form_argument(form, binder.path.argument)->sort->forms.items[0], inner,
                    name);
    else if (outer.names)
        add_scoping(loader, form, outer, name);
    else if (binder.sort)
        loader_error(loader, name, "`binds` takes a name, and %s %s has none",
                     text_article(binder.sort->name), binder.sort->name);
}

void load_binders(const Loader *loader, Sort *sort, const SortEntry *entry) {
    for (size_t i = 0; i < entry->binders_count; i++) {
        const BinderEntry *binder = &entry->binders[i];
        const Form *written = loader_read_form(loader, binder->form);
        Form *form = written ? loader_existing_form(loader, sort, binder->form) : NULL;
        for (size_t j = 0; form && j < binder->binds_count; j++)
            bind_part(loader, form, written, binder, binder->binds[j]);
    }
}

static bool is_update(const Sort *target, const Sort *name, const Sort *value) {
    const Sort *entries = target->binding ? target->binding->sort : NULL;
    for (size_t i = 0; entries && i < entries->forms.count; i++) {
        const Form *kind = entries->forms.items[i];
        if (kind->is_pair)
            return form_argument(kind, 0)->sort == name &&
                   sort_includes(form_argument(kind, 1)->sort, value->id);
    }
    return false;
}

static bool can_replace(const Loader *loader, const SubstitutionEntry *entry, const Sort *name,
                        const Sort *value) {
    if (!name->token) {
        loader_error(loader, entry->replaces,
                     "%s stands for %s %s, and only a name can be replaced", entry->replaces,
                     text_article(name->name), name->name);
        diagnostics_help(loader->diagnostics,
                         "`replaces` takes a metavariable of a sort that has a `token`");
    } else if (!sort_includes(value, name->id)) {
        loader_error(loader, entry->by, "%s %s cannot take the place of %s %s",
                     text_article(value->name), value->name, text_article(name->name), name->name);
        diagnostics_help(loader->diagnostics,
                         "`by` takes a metavariable of the sort that lists %s among its `forms`",
                         name->vars.items[0].text);
    }
    return name->token && sort_includes(value, name->id);
}

static void add_substitution(const Loader *loader, const SubstitutionEntry *entry) {
    Form *form = loader_read_form(loader, entry->form);
    if (!form)
        return;
    NamedPart name = find_part(loader, form, entry->replaces);
    NamedPart value = find_part(loader, form, entry->by);
    Substitution shape = {name.path, .by = value.path};
    size_t targets = 0;
    for (size_t i = 0; i < form->arity; i++) {
        if (i != name.path.argument && i != value.path.argument &&
            form_argument(form, i)->kind == ITEM_SLOT) {
            shape.target = i;
            targets++;
        }
    }
    if (!name.sort || !value.sort)
        return;
    if (targets != 1 || strcmp(entry->replaces, entry->by) == 0) {
        diagnostics_error(
            loader->diagnostics, form->place,
            "a substitution has three metavariables: what it `replaces`, `by` what, and in what");
        diagnostics_help(loader->diagnostics,
                         "for example  {form: \"[ X ↦ S ] T\", replaces: X, by: S}");
        return;
    }
    Sort *target = loader->grammar->sorts.items[form_argument(form, shape.target)->sort->id];
    shape.updates = is_update(target, name.sort, value.sort);
    for (size_t i = 0; i < target->operations.count; i++)
        if (form_same(target->operations.items[i], form))
            return;
    if (!shape.updates && !can_replace(loader, entry, name.sort, value.sort))
        return;
    if (!sort_holds(target, name.sort->id)) {
        size_t item = (size_t)(form_argument(form, shape.target) - form->items.items);
        diagnostics_error(loader->diagnostics, form_word_place(form, item),
                          "%s %s has no %s in it to replace", text_article(target->name),
                          target->name, name.sort->name);
        diagnostics_help(loader->diagnostics, "the metavariable that is neither `replaces` nor "
                                              "`by` is what the substitution is made in");
        return;
    }
    form->role = FORM_SUBSTITUTION;
    form->level = INT32_MAX;
    form->substitution = arena_copy(loader->arena, &shape, sizeof shape);
    grammar_add_operation(loader->grammar, target, form);
}

void load_substitutions(const Loader *loader) {
    const RuleFile *file = loader->file;
    if (file->substitutions_count)
        grammar_close_holdings(loader->grammar);
    for (size_t i = 0; i < file->substitutions_count; i++)
        add_substitution(loader, &file->substitutions[i]);
}
