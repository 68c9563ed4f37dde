/* A YAML document as a tree that knows where each node stood. An alias shares its anchor's node. */
#ifndef VDASH_LANGUAGE_YAML_TREE_H
#define VDASH_LANGUAGE_YAML_TREE_H

#include "base/diagnostic.h"
#include "base/limits.h"

typedef enum { NODE_SCALAR, NODE_SEQUENCE, NODE_MAPPING } YamlKind;

typedef struct YamlNode YamlNode;
struct YamlNode {
    YamlKind kind;
    bool plain;       /* a scalar with neither quotes nor a block header */
    bool flow;        /* a collection written in brackets */
    Place place;      /* a scalar's leaves out its quotes or header */
    const char *text; /* empty for a collection */
    size_t length;
    size_t weight;                     /* about the bytes that a copy would take */
    VECTOR(const YamlNode *) children; /* a mapping's keys and values take turns */
};

/* The one document in `source`. NULL after reporting why not; `kind` names the file in messages. */
const YamlNode *yaml_tree_read(Arena *arena, const Source *source, const char *kind,
                               const Limits *limits, Diagnostics *diagnostics);

/* The value of the first such key in a mapping, or NULL. */
const YamlNode *yaml_tree_value(const YamlNode *mapping, const char *key);
/* The place to show for a node: a mapping's is its first key. */
Place yaml_tree_place(const YamlNode *node);

/* Whether nothing was written where a value belongs. */
static inline bool yaml_tree_is_blank(const YamlNode *node) {
    return node->plain && !node->length;
}

#endif
