#include "logic/scheme.h"

#include "term/environment.h"

#include <stdio.h>

/* Each part that is walked or copied goes into a hash map, which costs as much as a few rules. */
enum { STEPS_PER_PART = 8 };

/* A written variable is known by its name, and an unknown by itself. */
static const void *identity(const Term *variable) {
    variable = term_resolve(variable);
    return variable->kind == TERM_TOKEN ? (const void *)variable->name : (const void *)variable;
}

typedef struct {
    Store *store;
    Map seen;
    TermVector found;
} Variables;

static bool collect(void *context, const Term *part) {
    Variables *variables = context;
    variables->store->work += STEPS_PER_PART;
    if ((part->kind == TERM_TOKEN || part->kind == TERM_UNKNOWN) &&
        map_add(&variables->seen, identity(part)))
        VECTOR_PUSH(variables->found, (Term *)part);
    return true;
}

/* In order of appearance, without those that the term itself quantifies. The caller frees it. */
static TermVector free_variables(Store *store, const Term *term) {
    Variables variables = {.store = store};
    term = term_resolve(term);
    for (size_t i = 0; term_is_scheme(store, term) && i < term->args[0]->count; i++)
        map_add(&variables.seen, identity(term->args[0]->args[i]));
    term_visit(term, TERM_INHERITED, collect, &variables);
    map_free(&variables.seen);
    return variables.found;
}

static Term *replacement(const Map *done, Term *term) {
    term = term_meaning(term);
    if (!(term->flags & TERM_INHERITED))
        return term;
    Term *replaced = map_get(done, identity(term));
    return replaced || term_has_arguments(term) ? replaced : term;
}

/* `done` starts with the replacement for each variable, and gains those for larger parts, so that
 * what the term shares its copy shares too. */
static Term *substitute(Store *store, Term *term, Map *done) {
    TermVector pending = {0};
    VECTOR_PUSH(pending, term);
    while (pending.count) {
        Term *part = term_meaning(VECTOR_LAST(pending));
        size_t height = pending.count;
        bool replaced = replacement(done, part) != NULL;
        for (size_t i = 0; !replaced && i < part->count; i++)
            if (!replacement(done, part->args[i]))
                VECTOR_PUSH(pending, part->args[i]);
        if (pending.count > height)
            continue;
        pending.count--;
        if (replaced)
            continue;
        Term *copy = term_new(&store->heap, (TermKind)part->kind, part->sort, part->count);
        copy->form = part->form;
        for (size_t i = 0; i < part->count; i++)
            copy->args[i] = replacement(done, part->args[i]);
        map_put(done, part, term_seal(copy));
        store->work += STEPS_PER_PART;
    }
    VECTOR_FREE(pending);
    Term *result = replacement(done, term);
    map_free(done);
    return result;
}

static Term *with_new_unknowns(Store *store, Term *type, Term *const *variables, size_t count) {
    const Sort *sort = language_type_sort(store->language);
    Map done = {0};
    for (size_t i = 0; i < count; i++) {
        const Term *variable = term_resolve(variables[i]);
        map_put(&done, identity(variable),
                term_unknown(&store->heap,
                             sort && variable->kind == TERM_TOKEN ? sort->id : variable->sort));
    }
    return substitute(store, type, &done);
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
            map_add(free_there, identity(variables.items[i]));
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
        if (!map_get(&free_there, identity(variables.items[i])))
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
        map_add(&quantified, identity(scheme->args[0]->args[i]));
    TermVector variables = free_variables(store, scheme->args[1]);
    Map done = {0};
    for (size_t i = 0; i < variables.count; i++) {
        if (!map_get(&quantified, identity(variables.items[i])))
            continue;
        char text[sizeof "<18446744073709551615>"];
        size_t length = (size_t)snprintf(text, sizeof text, "<%zu>", done.count + 1);
        map_put(&done, identity(variables.items[i]),
                term_token(&store->heap, grammar, grammar->unknowns,
                           name_intern(grammar->names, text, length)));
    }
    map_free(&quantified);
    VECTOR_FREE(variables);
    return substitute(store, scheme->args[1], &done);
}
