/* Environments are terms: a chain of bindings, newest first, that ends in its sort's `empty`.
 * Extending shares the parent. Long chains carry an index, so a lookup never walks far. */
#ifndef VDASH_TERM_ENVIRONMENT_H
#define VDASH_TERM_ENVIRONMENT_H

#include "term/term.h"

/* The arguments of a link, whose `form` is its kind of entry. The key is a token, and the sort's
 * `no_key` if the entry has no name. The value is that of a pair such as `x : t`, or else the whole
 * entry. The shortcut starts as NULL, and is for the engine to use. */
enum { ENVIRONMENT_PARENT, ENVIRONMENT_KEY, ENVIRONMENT_VALUE, ENVIRONMENT_SHORTCUT };

Term *environment_empty(Arena *arena, const Sort *sort);
Term *environment_link(Arena *arena, Term *parent, const Form *kind, Term *key, Term *value);
/* With the first kind of entry that is a pair. */
Term *environment_extend(Arena *arena, Term *parent, Term *key, Term *value);
/* With an entry as a node, or with all the entries of another environment. */
Term *environment_add(Arena *arena, Term *parent, const Term *addition);
/* A link's entry as a node. */
Term *link_entry(Arena *arena, const Term *link);
/* The link that binds the name, or NULL. */
const Term *environment_find(const Term *environment, const Name *name);
/* Adds the links that are not hidden, oldest first, that `environment` has beyond `base`, which
 * is one of its ancestors or NULL. */
void environment_links(const Term *environment, const Term *base, ConstTermVector *links);

static inline const Sort *environment_sort(const Term *environment) {
    return environment->form->sort->entries_of;
}

/* A link is an environment with `count` above 0. */
static inline Term *link_parent(const Term *link) {
    return link->args[ENVIRONMENT_PARENT];
}

static inline Term *link_key(const Term *link) {
    return link->args[ENVIRONMENT_KEY];
}

static inline Term *link_value(const Term *link) {
    return link->args[ENVIRONMENT_VALUE];
}

#endif
