/* The substitutions that a rule file spells out, and abbreviations. */
#include "term/binder.h"
#include "term/environment.h"
#include "term/pattern.h"

static void gather(const Term *node, ArgumentPath path, TermVector *terms) {
    Term *argument = node->args[path.argument];
    const Term *list = term_meaning(argument);
    if (list->kind != TERM_LIST)
        VECTOR_PUSH(*terms, argument);
    for (size_t i = 0; list->kind == TERM_LIST && i < list->count; i++) {
        const Term *element = term_meaning(list->args[i]);
        VECTOR_PUSH(*terms, path.is_inside && element->kind == TERM_NODE ? element->args[path.inner]
                                                                         : list->args[i]);
    }
}

/* The entry keeps its place; a name that has none gets a new one. */
static Term *update(Rewriter *rewriter, const Term *environment, Term *key, Term *value) {
    const Term *stale = environment_find(environment, key->name);
    if (!stale)
        return environment_extend(rewriter->arena, (Term *)environment, key, value);
    ConstTermVector later = {0};
    for (const Term *link = environment; link != stale; link = link_parent(link))
        VECTOR_PUSH(later, link);
    rewriter->visits += later.count;
    Term *updated = environment_extend(rewriter->arena, link_parent(stale), key, value);
    while (later.count) {
        const Term *link = VECTOR_POP(later);
        updated = environment_link(rewriter->arena, updated, link->form, link_key(link),
                                   link_value(link));
    }
    VECTOR_FREE(later);
    return updated;
}

Term *substitution_apply(Rewriter *rewriter, const Term *node) {
    const Substitution *shape = node->form->substitution;
    Term *result = node->args[shape->target];
    TermVector names = {0};
    TermVector values = {0};
    gather(node, shape->replaces, &names);
    gather(node, shape->by, &values);
    bool known = names.count == values.count &&
                 (!shape->updates || term_meaning(result)->kind == TERM_ENVIRONMENT);
    for (size_t i = 0; i < names.count; i++)
        known &= term_meaning(names.items[i])->kind == TERM_TOKEN;
    rewriter->undetermined |= !known;
    for (size_t i = 0; known && shape->updates && i < names.count; i++)
        result =
            update(rewriter, term_meaning(result), term_meaning(names.items[i]), values.items[i]);
    if (known && !shape->updates)
        result = binder_substitute(rewriter, result, names.items, values.items, names.count);
    VECTOR_FREE(names);
    VECTOR_FREE(values);
    return result;
}

Term *abbreviations_expand(Rewriter *rewriter, Term *phrase, const Term *environment) {
    const Sort *context = environment_sort(environment);
    TermVector names = {0};
    TermVector values = {0};
    binder_free_names(rewriter, phrase,
                      (SortSet)1 << form_argument(context->abbreviates, 0)->sort->id, &names);
    for (size_t i = 0; i < names.count; i++) {
        Term *name = names.items[i];
        const Term *link = environment_find(environment, name->name);
        if (!link || link->form != context->abbreviates || link_key(link)->sort != name->sort)
            continue;
        Term *meaning = link_entry(rewriter->arena, link)->args[1];
        names.items[values.count] = name;
        VECTOR_PUSH(values,
                    sugar_with_meaning(rewriter->arena, context->abbreviation, &name, meaning));
    }
    if (values.count)
        phrase = binder_substitute(rewriter, phrase, names.items, values.items, values.count);
    VECTOR_FREE(names);
    VECTOR_FREE(values);
    return phrase;
}
