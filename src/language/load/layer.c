#include "language/load/layer.h"

enum { MOST_ANCESTORS = 64 };

typedef VECTOR(Layer *) LayerVector;

typedef struct {
    Language *language;
    const Limits *limits;
    Diagnostics *diagnostics;
    LayerVector path;    /* from the top file to the one in hand */
    LayerVector ordered; /* each after its parents */
} Finder;

static Layer *open_layer(const Finder *finder, Location location, const Source *source) {
    YamlDocument *document =
        source ? catalog_parse(source, finder->limits, finder->diagnostics) : NULL;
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

static const Source *read_named(const Finder *finder, const Layer *from, const char *reference,
                                Location *location) {
    Arena *arena = &finder->language->arena;
    if (!catalog_locate(arena, reference, &from->location, layer_text(from, reference),
                        finder->limits, location, finder->diagnostics))
        return NULL;
    return catalog_read(arena, *location, finder->limits, finder->diagnostics);
}

/* Where the file with this text stands among the layers, or their count. */
static size_t position_of(const LayerVector *layers, const Source *source) {
    size_t at = 0;
    while (at < layers->count && strcmp(layers->items[at]->source->text, source->text) != 0)
        at++;
    return at;
}

static void report_cycle(const Finder *finder, size_t first, const Source *again, Place place) {
    Buffer path = {0};
    for (size_t i = first; i < finder->path.count; i++)
        buffer_format(&path, "%s extends ", finder->path.items[i]->source->name);
    diagnostics_error(finder->diagnostics, place, "`extends` goes round in a cycle: %s%s",
                      path.data, again->name);
    buffer_free(&path);
}

static bool add_with_ancestors(Finder *finder, Layer *layer);

/* An ancestor that several files share is added once. */
static bool add_parent(Finder *finder, const Layer *child, const char *reference) {
    Location location;
    const Source *source = read_named(finder, child, reference, &location);
    if (!source || position_of(&finder->ordered, source) < finder->ordered.count)
        return source != NULL;
    size_t first = position_of(&finder->path, source);
    if (first < finder->path.count) {
        report_cycle(finder, first, source, layer_text(child, reference));
        return false;
    }
    if (finder->ordered.count + finder->path.count >= MOST_ANCESTORS) {
        diagnostics_error(finder->diagnostics, layer_text(child, reference),
                          "a rule set may have at most %d ancestors", MOST_ANCESTORS);
        return false;
    }
    Layer *parent = open_layer(finder, location, source);
    if (parent)
        parent->inherited = child->inherited || child->stage == STAGE_TYPING;
    return parent && add_with_ancestors(finder, parent);
}

static bool add_with_ancestors(Finder *finder, Layer *layer) {
    const RuleFile *file = layer->file;
    bool added = !file->evaluates || !file->parents_count;
    if (!added)
        diagnostics_error(finder->diagnostics, layer_text(layer, file->parents[0]),
                          "a file has `evaluates` or `extends`, but not both");
    VECTOR_PUSH(finder->path, layer);
    if (added && file->evaluates)
        added = add_parent(finder, layer, file->evaluates);
    for (size_t i = 0; added && i < file->parents_count; i++)
        added = add_parent(finder, layer, file->parents[i]);
    VECTOR_PUSH(finder->ordered, VECTOR_POP(finder->path));
    return added;
}

/* Adds the evaluation file that a layer names, unless that file is `child` itself. */
static bool add_evaluation(const Finder *finder, const Layer *layer, const Layer *child) {
    Location location = {0};
    const Source *source = read_named(finder, layer, layer->file->evaluation, &location);
    if (source && child && strcmp(source->text, child->source->text) == 0)
        return true;
    Layer *evaluation = open_layer(finder, location, source);
    if (!evaluation)
        return false;
    evaluation->stage = STAGE_EVALUATION;
    evaluation->inherited = layer->inherited;
    ARENA_PUSH(&finder->language->arena, finder->language->layers, evaluation);
    return true;
}

bool layers_load(Language *language, Location location, const Source *source, LoadExtent extent,
                 const Limits *limits, Diagnostics *diagnostics) {
    Finder finder = {.language = language, .limits = limits, .diagnostics = diagnostics};
    Layer *top = open_layer(&finder, location, source);
    bool loaded = top && add_with_ancestors(&finder, top);
    const LayerVector *ordered = &finder.ordered;
    bool with_evaluation = extent == LOAD_WITH_EVALUATION;
    for (size_t i = 0; i < ordered->count; i++)
        with_evaluation |= ordered->items[i]->stage == STAGE_EVALUATION;
    for (size_t i = 0; i < ordered->count; i++) {
        Layer *layer = ordered->items[i];
        ARENA_PUSH(&language->arena, language->layers, layer);
        language->has_evaluation |= layer->stage == STAGE_EVALUATION || layer->file->evaluation;
        if (loaded && with_evaluation && layer->file->evaluation)
            loaded = add_evaluation(&finder, layer,
                                    i + 1 < ordered->count ? ordered->items[i + 1] : NULL);
    }
    VECTOR_FREE(finder.path);
    VECTOR_FREE(finder.ordered);
    return loaded;
}
