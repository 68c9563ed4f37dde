/* Walks a tree of steps without recursion. Any type of node will do that has the members `parent`,
 * `first_premise` and `next_premise`. */
#ifndef VDASH_BASE_TREE_H
#define VDASH_BASE_TREE_H

#include <assert.h>
#include <stddef.h>

/* Defines three functions. `next` gives each node before its premises, and `next_upward` each node
 * after them, starting from `first_leaf(root)`. Both give NULL after the last node under `root`,
 * which may be NULL for the whole tree. */
#define DEFINE_TREE_WALKS(Node, next, first_leaf, next_upward)                                     \
    static inline Node *next(const Node *node, const Node *root) {                                 \
        if (node->first_premise)                                                                   \
            return node->first_premise;                                                            \
        while (node && node != root && !node->next_premise)                                        \
            node = node->parent;                                                                   \
        return node && node != root ? node->next_premise : NULL;                                   \
    }                                                                                              \
    static inline Node *first_leaf(const Node *node) {                                             \
        assert(node);                                                                              \
        while (node->first_premise)                                                                \
            node = node->first_premise;                                                            \
        return (Node *)node;                                                                       \
    }                                                                                              \
    static inline Node *next_upward(const Node *node, const Node *root) {                          \
        if (node == root)                                                                          \
            return NULL;                                                                           \
        return node->next_premise ? first_leaf(node->next_premise) : node->parent;                 \
    }

/* For nodes that have `last_premise` too: defines a function that adds a node's last premise. */
#define DEFINE_TREE_ADD(Node, add_premise)                                                         \
    static inline void add_premise(Node *node, Node *premise) {                                    \
        premise->parent = node;                                                                    \
        *(node->last_premise ? &node->last_premise->next_premise : &node->first_premise) =         \
            premise;                                                                               \
        node->last_premise = premise;                                                              \
    }

#endif
