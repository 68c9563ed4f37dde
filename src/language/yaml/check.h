/* Holds a YAML tree to a libcyaml schema. libcyaml would stop at the first mistake, not know its
 * place, and read `010` as eight and `flase` as true. */
#ifndef VDASH_LANGUAGE_YAML_CHECK_H
#define VDASH_LANGUAGE_YAML_CHECK_H

#include "language/yaml/tree.h"

#include <cyaml/cyaml.h>

/* Reports every mistake. With none, it returns true and `checked` holds the same document in a
 * form that libcyaml cannot misread: no aliases, all text quoted, each other value spelt one way.
 */
bool yaml_check(const YamlNode *root, const cyaml_schema_value_t *schema, const char *kind,
                Buffer *checked, Diagnostics *diagnostics);

/* shorthand.c: the tree with each SHORTHAND list written out. */
const YamlNode *yaml_expand_shorthand(Arena *arena, const YamlNode *node,
                                      const cyaml_schema_value_t *schema);

#endif
