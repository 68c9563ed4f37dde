/* Holds a YAML tree to a libcyaml schema, and fills in the C structures that it describes.
 * libcyaml's own loader would stop at the first mistake, not know its place, and read `010` as
 * eight and `flase` as true. */
#ifndef VDASH_LANGUAGE_YAML_CHECK_H
#define VDASH_LANGUAGE_YAML_CHECK_H

#include "base/map.h"
#include "language/yaml/tree.h"

#include <cyaml/cyaml.h>

typedef struct {
    Arena arena;
    void *root;
    Map excerpts; /* from the address of any value but a list to a Source whose origin is its place
                   */
} YamlData;

/* Reports every mistake. The data is of use only if there is none, and it returns true. */
bool yaml_check(const YamlNode *root, const cyaml_schema_value_t *schema, const char *kind,
                YamlData *data, Diagnostics *diagnostics);

/* shorthand.c: the node as the list that it stands for, where the schema says SHORTHAND. */
const YamlNode *yaml_expand_shorthand(Arena *arena, const YamlNode *node,
                                      const cyaml_schema_value_t *entry);

#endif
