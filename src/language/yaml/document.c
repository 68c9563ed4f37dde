#include "language/yaml/document.h"

#include "base/memory.h"
#include "language/yaml/check.h"

struct YamlDocument {
    const Source *source;
    YamlData data;
};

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

YamlDocument *yaml_document_load(const Source *source, const cyaml_schema_value_t *schema,
                                 const char *kind, unsigned version, const Limits *limits,
                                 Diagnostics *diagnostics) {
    YamlDocument *document = memory_zeroed(1, sizeof *document);
    document->source = source;
    Arena tree = {0};
    const YamlNode *root = yaml_tree_read(&tree, source, kind, limits, diagnostics);
    bool loaded = root && check_version(root, kind, version, diagnostics) &&
                  yaml_check(root, schema, kind, &document->data, diagnostics);
    arena_free(&tree);
    if (loaded)
        return document;
    yaml_document_free(document);
    return NULL;
}

void yaml_document_free(YamlDocument *document) {
    if (!document)
        return;
    map_free(&document->data.excerpts);
    arena_free(&document->data.arena);
    free(document);
}

const void *yaml_document_data(const YamlDocument *document) {
    return document->data.root;
}

const Source *yaml_document_text(const YamlDocument *document, const char *loaded) {
    return loaded ? map_get(&document->data.excerpts, loaded) : NULL;
}

Place yaml_document_place(const YamlDocument *document, const void *loaded) {
    const Source *excerpt = yaml_document_text(document, loaded);
    return (Place){document->source, excerpt ? excerpt->origin_span : (Span){0, 0}};
}
