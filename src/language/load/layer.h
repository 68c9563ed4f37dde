/* The files of a language. Each is compiled on top of those before it, by the grammar as it stands
 * with that file, so an extension cannot change what its parent's rules mean. */
#ifndef VDASH_LANGUAGE_LOAD_LAYER_H
#define VDASH_LANGUAGE_LOAD_LAYER_H

#include "language/catalog.h"
#include "language/rule_file.h"
#include "language/yaml/document.h"

struct Layer {
    Location location;
    const Source *source;
    YamlDocument *document;
    const RuleFile *file;
    Stage stage;
    bool inherited; /* it belongs to a rule set that the language extends */
};

/* Fills `language->layers`, starting from the top file. False after reporting why not. */
bool layers_load(Language *language, Location location, const Source *source, LoadExtent extent,
                 const Limits *limits, Diagnostics *diagnostics);

/* A string of the layer's file, as text that knows where it stands. */
static inline Place layer_text(const Layer *layer, const char *loaded) {
    return place_whole(yaml_document_text(layer->document, loaded));
}

#endif
