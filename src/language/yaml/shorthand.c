/* The recursion here follows the schema, so it is only as deep as that is. */
#include "language/yaml/check.h"
#include "language/yaml/schema.h"

static YamlNode *emptied(Arena *arena, const YamlNode *like, YamlKind kind) {
    YamlNode *node = ARENA_NEW(arena, YamlNode);
    *node = (YamlNode){
        .kind = kind, .flow = like->flow, .place = like->place, .text = "", .weight = like->weight};
    return node;
}

/* Each `key: value` becomes an entry with the schema's two fields. */
static const YamlNode *as_entries(Arena *arena, const YamlNode *mapping,
                                  const cyaml_schema_field_t *fields) {
    YamlNode *list = emptied(arena, mapping, NODE_SEQUENCE);
    for (size_t i = 0; i < mapping->children.count; i++) {
        const YamlNode *written = mapping->children.items[i];
        if (i % 2 == 0)
            ARENA_PUSH(arena, list->children, emptied(arena, written, NODE_MAPPING));
        YamlNode *entry = (YamlNode *)VECTOR_LAST(list->children);
        YamlNode *key = emptied(arena, written, NODE_SCALAR);
        key->text = fields[i % 2].key;
        key->length = strlen(key->text);
        ARENA_PUSH(arena, entry->children, key);
        ARENA_PUSH(arena, entry->children, written);
    }
    return list;
}

static const cyaml_schema_value_t *schema_of_child(const cyaml_schema_value_t *schema,
                                                   const YamlNode *node, size_t child) {
    if (node->kind == NODE_SEQUENCE)
        return schema->sequence.entry;
    for (const cyaml_schema_field_t *field = schema->mapping.fields; field->key; field++)
        if (child % 2 && strcmp(field->key, node->children.items[child - 1]->text) == 0)
            return &field->value;
    return NULL;
}

const YamlNode *yaml_expand_shorthand(Arena *arena, const YamlNode *node,
                                      const cyaml_schema_value_t *schema) {
    if (schema->type == CYAML_SEQUENCE && (schema->flags & SHORTHAND)) {
        const cyaml_schema_value_t *entry = schema->sequence.entry;
        if (entry->type == CYAML_MAPPING)
            return node->kind == NODE_MAPPING ? as_entries(arena, node, entry->mapping.fields)
                                              : node;
        if (node->kind == NODE_SEQUENCE)
            return node;
        YamlNode *list = emptied(arena, node, NODE_SEQUENCE);
        ARENA_PUSH(arena, list->children, node);
        return list;
    }
    if (node->kind == NODE_SCALAR ||
        schema->type != (node->kind == NODE_MAPPING ? CYAML_MAPPING : CYAML_SEQUENCE))
        return node;
    YamlNode *copy = NULL; /* an alias may share the node with a place that has another schema */
    for (size_t i = 0; i < node->children.count; i++) {
        const cyaml_schema_value_t *inner = schema_of_child(schema, node, i);
        const YamlNode *child = node->children.items[i];
        const YamlNode *expanded = inner ? yaml_expand_shorthand(arena, child, inner) : child;
        if (expanded == child)
            continue;
        if (!copy) {
            copy = arena_copy(arena, node, sizeof *node);
            copy->children.items =
                arena_copy(arena, node->children.items, node->children.count * sizeof(YamlNode *));
        }
        copy->children.items[i] = expanded;
    }
    return copy ? copy : node;
}
