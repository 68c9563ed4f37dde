#include "language/yaml/document.h"

#include "base/map.h"
#include "base/memory.h"
#include "language/yaml/check.h"

struct YamlDocument {
    Arena arena; /* for the tree and the excerpts */
    const Source *source;
    const cyaml_schema_value_t *schema;
    cyaml_data_t *data;
    Map nodes; /* from a loaded value's address */
    Map texts; /* from a loaded string to its excerpt */
};

static const cyaml_config_t config = {
    .mem_fn = cyaml_mem, .log_level = CYAML_LOG_ERROR, .flags = CYAML_CFG_NO_ALIAS};

static bool check_version(const YamlNode *root, const char *kind, unsigned version,
                          Diagnostics *diagnostics) {
    const YamlNode *written = yaml_tree_value(root, "vdash");
    if (!written)
        return true;
    char *end = NULL;
    long long stated = strtoll(written->text, &end, 10);
    if (end == written->text || (stated >= 1 && stated <= version))
        return true;
    diagnostics_error(diagnostics, written->place,
                      "this %s is in format version %s, and this vdash reads version %u", kind,
                      written->text, version);
    if (stated > 0)
        diagnostics_help(diagnostics, "it needs a later vdash");
    return false;
}

/* Walks the tree and the loaded data together. `slot` is where the schema puts the value, or the
 * pointer to it. The recursion follows the schema, so it is only as deep as that is. */
static void pair(YamlDocument *document, const YamlNode *node, const cyaml_schema_value_t *schema,
                 const char *slot) {
    const char *loaded = slot;
    if (schema->flags & CYAML_FLAG_POINTER)
        memcpy((void *)&loaded, slot, sizeof loaded);
    if (!loaded)
        return;
    if (schema->type == CYAML_SEQUENCE) {
        const cyaml_schema_value_t *entry = schema->sequence.entry;
        size_t stride = entry->flags & CYAML_FLAG_POINTER ? sizeof loaded : schema->data_size;
        for (size_t i = 0; i < node->children.count; i++)
            pair(document, node->children.items[i], entry, loaded + i * stride);
        return;
    }
    if (schema->type == CYAML_STRING)
        map_put(&document->texts, loaded, source_excerpt(&document->arena, node->place, loaded));
    if (schema->type == CYAML_MAPPING) {
        for (const cyaml_schema_field_t *field = schema->mapping.fields; field->key; field++) {
            const YamlNode *value = yaml_tree_value(node, field->key);
            if (value)
                pair(document, value, &field->value, loaded + field->data_offset);
        }
    }
    /* Last, so that a mapping wins over its first inline field, which has the same address. */
    map_put(&document->nodes, loaded, node);
}

static bool load_checked(YamlDocument *document, const Buffer *checked, Diagnostics *diagnostics) {
    cyaml_err_t error = cyaml_load_data((const uint8_t *)checked->data, checked->length, &config,
                                        document->schema, &document->data, NULL);
    if (error == CYAML_ERR_OOM)
        memory_exhausted();
    if (error != CYAML_OK)
        diagnostics_file_error(diagnostics, document->source->name, "cannot load this file: %s",
                               cyaml_strerror(error));
    return error == CYAML_OK;
}

YamlDocument *yaml_document_load(const Source *source, const cyaml_schema_value_t *schema,
                                 const char *kind, unsigned version, const Limits *limits,
                                 Diagnostics *diagnostics) {
    YamlDocument *document = memory_zeroed(1, sizeof *document);
    *document = (YamlDocument){.source = source, .schema = schema};
    const YamlNode *root = yaml_tree_read(&document->arena, source, kind, limits, diagnostics);
    if (root)
        root = yaml_expand_shorthand(&document->arena, root, schema);
    Buffer checked = {0};
    bool loaded = root && check_version(root, kind, version, diagnostics) &&
                  yaml_check(root, schema, kind, &checked, diagnostics) &&
                  load_checked(document, &checked, diagnostics);
    buffer_free(&checked);
    if (!loaded) {
        yaml_document_free(document);
        return NULL;
    }
    pair(document, root, schema, (const char *)&document->data);
    return document;
}

void yaml_document_free(YamlDocument *document) {
    if (!document)
        return;
    if (document->data)
        cyaml_free(&config, document->schema, document->data, 0);
    map_free(&document->nodes);
    map_free(&document->texts);
    arena_free(&document->arena);
    free(document);
}

const void *yaml_document_data(const YamlDocument *document) {
    return document->data;
}

const Source *yaml_document_text(const YamlDocument *document, const char *loaded) {
    return loaded ? map_get(&document->texts, loaded) : NULL;
}

Place yaml_document_place(const YamlDocument *document, const void *loaded) {
    const YamlNode *node = loaded ? map_get(&document->nodes, loaded) : NULL;
    return node ? yaml_tree_place(node) : place_of(document->source, 0, 0);
}
