#include "language/yaml/check.h"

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

const YamlNode *yaml_expand_shorthand(Arena *arena, const YamlNode *node,
                                      const cyaml_schema_value_t *entry) {
    if (entry->type == CYAML_MAPPING)
        return node->kind == NODE_MAPPING ? as_entries(arena, node, entry->mapping.fields) : node;
    if (node->kind == NODE_SEQUENCE)
        return node;
    YamlNode *list = emptied(arena, node, NODE_SEQUENCE);
    ARENA_PUSH(arena, list->children, node);
    return list;
}
