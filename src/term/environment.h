/* Environments are terms: a chain of bindings, newest first, that ends in its sort's `empty`.
 * Extending shares the parent. Long chains carry an index, so a lookup never walks far. */
#ifndef VDASH_TERM_ENVIRONMENT_H
#define VDASH_TERM_ENVIRONMENT_H

#include "term/term.h"

/* The arguments of a link. The shortcut starts as NULL, and is for the engine to use. */
enum { ENVIRONMENT_PARENT, ENVIRONMENT_KEY, ENVIRONMENT_VALUE, ENVIRONMENT_SHORTCUT };

Term *environment_empty(Arena *arena, const Sort *sort);
/* `key` is a token. */
Term *environment_extend(Arena *arena, Term *parent, Term *key, Term *value);
/* The link that binds the name, or NULL. */
const Term *environment_find(const Term *environment, const Name *name);
/* Adds the links that are not shadowed, oldest first, that `environment` has beyond `base`, which
 * is one of its ancestors or NULL. */
void environment_links(const Term *environment, const Term *base, ConstTermVector *links);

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
