/* Questions about the tree of a draft, finished or not. */
#ifndef VDASH_GENERATE_TREE_H
#define VDASH_GENERATE_TREE_H

#include "generate/search.h"

static inline const Node *node_at(const Search *search, size_t node) {
    return &search->nodes.items[node];
}

static inline const RuleTraits *traits_at(const Search *search, size_t node) {
    return search_traits(search, node_at(search, node)->rule);
}

static inline bool node_is_leaf(const Search *search, size_t node) {
    return !traits_at(search, node)->subtrees;
}

/* The first child in this purpose, or NO_NODE. */
size_t node_child(const Search *search, size_t node, Purpose purpose);
/* Whether a finished subtree uses a name from outside itself. */
bool node_uses_name(const Search *search, size_t node);
bool draft_uses_rule(const Search *search, const char *name);

/* NULL for a name that the draft does not bind. */
const Binder *binder_of(const Search *search, const Term *token);

/* Where a goal stands: outside the definition of a name, or within it, under a test or not. */
typedef enum { REACH_PLAIN, REACH_GUARDED, REACH_UNGUARDED } Reach;
Reach name_reach(const Search *search, const Binder *binder, const Goal *goal);

/* How much a goal should want to use this name, from 0 to NAME_WANTED. */
enum { NAME_WANTED = 24 };
unsigned name_appeal(const Search *search, const Term *token, const Goal *goal);

/* Each takes a scheme too. The body is resolved. */
const Term *type_body(const Search *search, const Term *type);
bool type_is_function(const Search *search, const Term *type);

#endif
