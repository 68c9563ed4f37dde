#include "logic/scheme.h"

#include "term/environment.h"

#include <stdio.h>

static Rewriter scheme_rewriter(Store *store) {
    Rewriter rewriter = store_rewriter(store);
    rewriter.quantifies_unknowns = true;
    return rewriter;
}

/* In order of appearance. The caller frees it. */
static TermVector free_variables(Store *store, const Term *term) {
    Rewriter rewriter = scheme_rewriter(store);
    TermVector variables = {0};
    if (term_resolve(term)->flags & TERM_INHERITED)
        binder_free_names(&rewriter, term, 0, &variables);
    store_account(store, &rewriter);
    return variables;
}

/* It frees the values. */
static Term *substitute(Store *store, const Term *type, Term *const *variables, TermVector values) {
    Rewriter rewriter = scheme_rewriter(store);
    Term *result = binder_substitute(&rewriter, type, variables, values.items, values.count);
    store_account(store, &rewriter);
    VECTOR_FREE(values);
    return result;
}

static Term *with_new_unknowns(Store *store, Term *type, Term *const *variables, size_t count) {
    const Sort *sort = language_type_sort(store->language);
    TermVector unknowns = {0};
    for (size_t i = 0; i < count; i++) {
        const Term *variable = term_resolve(variables[i]);
        VECTOR_PUSH(unknowns,
                    term_unknown(&store->heap,
                                 sort && variable->kind == TERM_TOKEN ? sort->id : variable->sort));
    }
    return substitute(store, type, variables, unknowns);
}

Term *scheme_instance(Store *store, Term *scheme) {
    const Term *meaning = term_meaning(scheme);
    if (!term_is_scheme(store, meaning))
        return scheme;
    return with_new_unknowns(store, meaning->args[1], meaning->args[0]->args,
                             meaning->args[0]->count);
}

Term *scheme_refresh(Store *store, Term *type) {
    if (!(type->flags & TERM_HAS_VARIABLE))
        return type;
    TermVector variables = free_variables(store, type);
    Term *fresh = with_new_unknowns(store, type, variables.items, variables.count);
    VECTOR_FREE(variables);
    return fresh;
}

/* The newest link, from this one down, that may have a free variable; or the empty environment.
 * A link found to have none gets a shortcut past it, so a long chain is walked only once. */
static Term *first_open_link(Store *store, Term *link) {
    TermVector passed = {0};
    while (link->count) {
        Term *shortcut = link->args[ENVIRONMENT_SHORTCUT];
        TermVector variables = shortcut ? (TermVector){0} : free_variables(store, link_value(link));
        bool closed = variables.count == 0;
        VECTOR_FREE(variables);
        if (!closed)
            break;
        if (!shortcut)
            VECTOR_PUSH(passed, link);
        link = shortcut ? shortcut : link_parent(link);
    }
    while (passed.count)
        store_note_shortcut(store, VECTOR_POP(passed), link);
    VECTOR_FREE(passed);
    return link;
}

static void add_free_in(Store *store, Term *environment, Map *free_there) {
    for (Term *link = first_open_link(store, environment); link->count;
         link = first_open_link(store, link_parent(link))) {
        if (environment_find(environment, link_key(link)->name) != link)
            continue;
        TermVector variables = free_variables(store, link_value(link));
        for (size_t i = 0; i < variables.count; i++)
            map_add(free_there, binder_key(variables.items[i]));
        VECTOR_FREE(variables);
    }
}

Term *scheme_generalize(Store *store, Term *type, Term *environment) {
    TermVector variables = free_variables(store, type);
    Map free_there = {0};
    if (variables.count)
        add_free_in(store, environment, &free_there);
    size_t count = 0;
    for (size_t i = 0; i < variables.count; i++)
        if (!map_get(&free_there, binder_key(variables.items[i])))
            variables.items[count++] = variables.items[i];
    if (count) {
        Term *args[] = {term_list(&store->heap, variables.items, count), type};
        type = term_node(&store->heap, store->language->grammar.scheme, args);
    }
    map_free(&free_there);
    VECTOR_FREE(variables);
    return type;
}

Term *scheme_canonical_body(Store *store, const Term *scheme) {
    const Grammar *grammar = &store->language->grammar;
    Map quantified = {0};
    for (size_t i = 0; i < scheme->args[0]->count; i++)
        map_add(&quantified, binder_key(scheme->args[0]->args[i]));
    TermVector variables = free_variables(store, scheme->args[1]);
    TermVector names = {0};
    for (size_t i = 0; i < variables.count; i++) {
        if (!map_get(&quantified, binder_key(variables.items[i])))
            continue;
        char text[sizeof "<18446744073709551615>"];
        size_t length = (size_t)snprintf(text, sizeof text, "<%zu>", names.count + 1);
        variables.items[names.count] = variables.items[i];
        VECTOR_PUSH(names, term_token(&store->heap, grammar, grammar->unknowns,
                                      name_intern(grammar->names, text, length)));
    }
    Term *body = substitute(store, scheme->args[1], variables.items, names);
    map_free(&quantified);
    VECTOR_FREE(variables);
    return body;
}
