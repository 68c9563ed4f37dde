#include "language/load/layer.h"

enum { MOST_ANCESTORS = 64 };

typedef struct {
    Language *language;
    const Limits *limits;
    Diagnostics *diagnostics;
} Finder;

typedef VECTOR(Layer *) Layers;

static Layer *open_layer(const Finder *finder, Location location, const Source *source) {
    YamlDocument *document =
        source ? yaml_document_load(source, &rule_file_schema, "rule file", RULE_FILE_VERSION,
                                    finder->limits, finder->diagnostics)
               : NULL;
    if (!document)
        return NULL;
    Layer *layer = ARENA_NEW(&finder->language->arena, Layer);
    *layer = (Layer){.location = location,
                     .source = source,
                     .document = document,
                     .file = yaml_document_data(document)};
    layer->stage = layer->file->evaluates ? STAGE_EVALUATION : STAGE_TYPING;
    return layer;
}

static Layer *open_named(const Finder *finder, const Layer *from, const char *reference) {
    Arena *arena = &finder->language->arena;
    Location location;
    if (!catalog_locate(arena, reference, &from->location, layer_text(from, reference),
                        finder->limits, &location, finder->diagnostics))
        return NULL;
    return open_layer(finder, location,
                      catalog_read(arena, location, finder->limits, finder->diagnostics));
}

static const char *parent_of(const Layer *layer) {
    return layer->file->evaluates ? layer->file->evaluates : layer->file->extends;
}

static bool same_text(const Layer *a, const Layer *b) {
    return strcmp(a->source->text, b->source->text) == 0;
}

static bool report_cycle(const Finder *finder, const Layers *chain) {
    const Layer *last = VECTOR_LAST(*chain);
    size_t first = 0;
    while (!same_text(chain->items[first], last))
        first++;
    if (first + 1 == chain->count && chain->count <= MOST_ANCESTORS)
        return false;
    const Layer *closing = chain->items[chain->count - 2];
    Buffer path = {0};
    for (size_t i = first; i < chain->count; i++)
        buffer_format(&path, "%s%s", i > first ? " extends " : "", chain->items[i]->source->name);
    Place place = layer_text(closing, parent_of(closing));
    if (first + 1 == chain->count)
        diagnostics_error(finder->diagnostics, place, "a rule set may have at most %d ancestors",
                          MOST_ANCESTORS);
    else
        diagnostics_error(finder->diagnostics, place, "`extends` goes round in a cycle: %s",
                          path.data);
    buffer_free(&path);
    return true;
}

/* Adds the ancestors of the chain's only layer, nearest first. */
static bool open_ancestors(const Finder *finder, Layers *chain) {
    for (const Layer *child = chain->items[0]; parent_of(child);) {
        if (child->file->evaluates && child->file->extends) {
            diagnostics_error(finder->diagnostics, layer_text(child, child->file->extends),
                              "a file has `evaluates` or `extends`, but not both");
            return false;
        }
        Layer *parent = open_named(finder, child, parent_of(child));
        if (!parent)
            return false;
        parent->inherited = child->inherited || child->stage == STAGE_TYPING;
        VECTOR_PUSH(*chain, parent);
        if (report_cycle(finder, chain))
            return false;
        child = parent;
    }
    return true;
}

/* Adds the evaluation file that a layer names, unless that file is `child` itself. */
static bool add_evaluation(const Finder *finder, const Layer *layer, const Layer *child) {
    Layer *evaluation = open_named(finder, layer, layer->file->evaluation);
    if (!evaluation)
        return false;
    evaluation->stage = STAGE_EVALUATION;
    evaluation->inherited = layer->inherited;
    if (child && same_text(evaluation, child))
        yaml_document_free(evaluation->document);
    else
        ARENA_PUSH(&finder->language->arena, finder->language->layers, evaluation);
    return true;
}

bool layers_load(Language *language, Location location, const Source *source, LoadExtent extent,
                 const Limits *limits, Diagnostics *diagnostics) {
    Finder finder = {language, limits, diagnostics};
    Layer *top = open_layer(&finder, location, source);
    if (!top)
        return false;
    Layers chain = {0};
    VECTOR_PUSH(chain, top);
    bool loaded = open_ancestors(&finder, &chain);
    bool with_evaluation = extent == LOAD_WITH_EVALUATION;
    for (size_t i = 0; i < chain.count; i++)
        with_evaluation |= chain.items[i]->stage == STAGE_EVALUATION;
    while (chain.count) {
        Layer *layer = VECTOR_POP(chain);
        ARENA_PUSH(&language->arena, language->layers, layer);
        language->has_evaluation |= layer->stage == STAGE_EVALUATION || layer->file->evaluation;
        if (loaded && with_evaluation && layer->file->evaluation)
            loaded = add_evaluation(&finder, layer, chain.count ? VECTOR_LAST(chain) : NULL);
    }
    VECTOR_FREE(chain);
    return loaded;
}
