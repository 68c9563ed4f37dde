/* The three functions of libcyaml that language/yaml calls, since Debian has no source of it to
 * build here. They are given only what yaml_check has held to the schema and spelt one way, so they
 * check nothing. The recursion follows the schema, so it is only as deep as that is. */
#include "base/memory.h"
#include "language/yaml/tree.h"

#include <cyaml/cyaml.h>

/* The loaded data follows its arena, which is how cyaml_free finds that. */
typedef struct {
    Arena arena;
    max_align_t data[];
} Loaded;

void *cyaml_mem(void *ctx, void *ptr, size_t size) {
    (void)ctx;
    return memory_resize(ptr, size, 1);
}

const char *cyaml_strerror(cyaml_err_t err) {
    (void)err;
    return "it is not YAML that the page can load";
}

/* WebAssembly is little-endian, so an integer of any size is the start of a larger one. */
static void store_integer(char *slot, size_t size, uint64_t value) {
    memcpy(slot, &value, size);
}

static uint64_t choice_of(const cyaml_schema_value_t *schema, const YamlNode *node) {
    for (size_t i = 0; i < schema->enumeration.count; i++)
        if (strcmp(schema->enumeration.strings[i].str, node->text) == 0)
            return (uint64_t)schema->enumeration.strings[i].val;
    return 0;
}

static uint64_t integer_of(const cyaml_schema_value_t *schema, const YamlNode *node) {
    if (schema->type == CYAML_BOOL)
        return strcmp(node->text, "true") == 0;
    if (schema->type == CYAML_ENUM)
        return choice_of(schema, node);
    uint64_t value = schema->type == CYAML_FLAGS ? 0 : strtoull(node->text, NULL, 10);
    for (size_t i = 0; i < node->children.count; i++)
        value |= choice_of(schema, node->children.items[i]);
    return value;
}

static void load_value(Arena *arena, const cyaml_schema_value_t *schema, const YamlNode *node,
                       char *slot);

static void load_mapping(Arena *arena, const cyaml_schema_value_t *schema, const YamlNode *node,
                         char *data) {
    for (const cyaml_schema_field_t *field = schema->mapping.fields; field->key; field++) {
        const YamlNode *value = yaml_tree_value(node, field->key);
        if (value)
            load_value(arena, &field->value, value, data + field->data_offset);
        if (value && field->value.type == CYAML_SEQUENCE)
            store_integer(data + field->count_offset, field->count_size, value->children.count);
    }
}

static void load_value(Arena *arena, const cyaml_schema_value_t *schema, const YamlNode *node,
                       char *slot) {
    const cyaml_schema_value_t *entry =
        schema->type == CYAML_SEQUENCE ? schema->sequence.entry : NULL;
    size_t stride = entry && entry->flags & CYAML_FLAG_POINTER ? sizeof slot : schema->data_size;
    size_t size = schema->type == CYAML_STRING ? node->length + 1
                  : entry                      ? stride * node->children.count
                                               : schema->data_size;
    if (schema->flags & CYAML_FLAG_POINTER) {
        char *data = size ? arena_zeroed(arena, size) : NULL;
        memcpy(slot, (const void *)&data, sizeof data);
        slot = data;
    }
    if (!slot)
        return;
    if (schema->type == CYAML_STRING)
        memcpy(slot, node->text, size);
    else if (schema->type == CYAML_MAPPING)
        load_mapping(arena, schema, node, slot);
    else if (!entry)
        store_integer(slot, size, integer_of(schema, node));
    for (size_t i = 0; entry && i < node->children.count; i++)
        load_value(arena, entry, node->children.items[i], slot + i * stride);
}

cyaml_err_t cyaml_load_data(const uint8_t *input, size_t input_len, const cyaml_config_t *config,
                            const cyaml_schema_value_t *schema, cyaml_data_t **data_out,
                            unsigned *seq_count_out) {
    (void)config;
    if (seq_count_out)
        *seq_count_out = 0;
    Arena arena = {0};
    Diagnostics ignored = {0};
    Limits limits = DEFAULT_LIMITS;
    limits.file_size = SIZE_MAX / 2;
    const Source *source = source_new(&arena, "", (const char *)input, input_len);
    const YamlNode *root = yaml_tree_read(&arena, source, "file", &limits, &ignored);
    if (root) {
        Loaded *loaded = memory_zeroed(1, sizeof *loaded + schema->data_size);
        load_mapping(&loaded->arena, schema, root, (char *)loaded->data);
        *data_out = loaded->data;
    }
    diagnostics_free(&ignored);
    arena_free(&arena);
    return root ? CYAML_OK : CYAML_ERR_LIBYAML_PARSER;
}

cyaml_err_t cyaml_free(const cyaml_config_t *config, const cyaml_schema_value_t *schema,
                       cyaml_data_t *data, unsigned seq_count) {
    (void)config;
    (void)schema;
    (void)seq_count;
    Loaded *loaded = (Loaded *)((char *)data - offsetof(Loaded, data));
    arena_free(&loaded->arena);
    free(loaded);
    return CYAML_OK;
}
