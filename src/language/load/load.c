/* Loads a language: each of its files in turn, through the stages in loader.h. */
#include "base/memory.h"
#include "language/load/loader.h"
#include "syntax/grammar/grammar_builder.h"
#include "syntax/parse/lexicon.h"

static void add_built_in_sorts(Loader *loader) {
    Grammar *grammar = loader->grammar;
    grammar->statements = loader->statements =
        grammar_add_built_in_sort(grammar, "judgment", false);
    loader->helpers = grammar_add_built_in_sort(grammar, "judgment", false);
    grammar->premises = loader->premises = grammar_add_built_in_sort(grammar, "judgment", true);
    grammar->phrases = loader->phrases = grammar_add_built_in_sort(grammar, "phrase", true);
    grammar->anything = loader->anything = grammar_add_built_in_sort(grammar, "term", true);
    loader->unknowns = grammar_add_built_in_sort(grammar, "type variable", false);
    grammar_add_part(grammar, loader->premises, loader->statements);
    grammar_add_part(grammar, loader->premises, loader->helpers);
}

static void add_primitive(const Loader *loader, const char *text, Term *type) {
    Language *language = loader->language;
    Lexicon *lexicon = loader->grammar->lexicon;
    Word word = lexicon_word(lexicon, text, strlen(text));
    if (word.length != strlen(text) || !lexicon->classes.items[word.word_class].tokens) {
        loader_error(loader, text,
                     "no program can name the primitive `%s`: it is not a token of this "
                     "language, or it is reserved",
                     text);
        return;
    }
    Primitive *primitive = map_get(&language->primitives_by_name, word.name);
    if (!primitive) {
        primitive = ARENA_NEW(loader->arena, Primitive);
        ARENA_PUSH(loader->arena, language->primitives, primitive);
        map_put(&language->primitives_by_name, word.name, primitive);
    }
    *primitive = (Primitive){word.name, type};
}

static void load_primitives(const Loader *loader) {
    const RuleFile *file = loader->file;
    const Sort *types = language_type_sort(loader->language);
    Reading reading = loader_reading(loader, NOTATION_PROGRAM, loader->unreadable);
    for (size_t i = 0; i < file->primitives_count; i++) {
        const PrimitiveEntry *entry = &file->primitives[i];
        Place text = layer_text(loader->layer, entry->type);
        if (!types) {
            diagnostics_error(loader->unreadable, text,
                              "primitives need a judgment that outputs a type");
            return;
        }
        Term *type = parse_term(&reading, text, types);
        for (size_t j = 0; type && j < entry->names_count; j++)
            add_primitive(loader, entry->names[j], type);
    }
}

static void load_examples(const Loader *loader) {
    const Layer *layer = loader->layer;
    const YamlDocument *document = layer->document;
    for (size_t i = 0; i < layer->file->examples_count; i++) {
        const ExampleEntry *entry = &layer->file->examples[i];
        Example example = {yaml_document_text(document, entry->input),
                           yaml_document_text(document, entry->env),
                           yaml_document_text(document, entry->type),
                           yaml_document_text(document, entry->fails),
                           yaml_document_text(document, entry->value),
                           layer->inherited,
                           layer->stage == STAGE_EVALUATION || entry->value};
        if (entry->fails && (entry->type || entry->value))
            loader_error(loader, entry->fails,
                         "an example either `fails` or has a result, but not both");
        ARENA_PUSH(loader->arena, loader->language->examples, example);
    }
}

static void load_symbols(const Loader *loader) {
    const RuleFile *file = loader->file;
    for (size_t i = 0; i < file->latex_count; i++)
        ARENA_PUSH(loader->arena, loader->language->symbols,
                   (Typesetting){file->latex[i].sign, file->latex[i].command,
                                 layer_text(loader->layer, file->latex[i].command)});
}

/* Names the language after its top file that is not an evaluation file. */
static void take_name(Language *language, const Layer *layer) {
    const RuleFile *file = layer->file;
    const char *slash = strrchr(layer->source->name, '/');
    const char *stem = slash ? slash + 1 : layer->source->name;
    language->name =
        file->name ? file->name : arena_copy_text(&language->arena, stem, strcspn(stem, "."));
    language->title = file->title ? file->title : language->name;
    language->suffixes.count = 0;
    for (size_t i = 0; i < file->suffixes_count; i++)
        ARENA_PUSH(&language->arena, language->suffixes,
                   file->suffixes[i] + (file->suffixes[i][0] == '.'));
}

static bool has_phrases(const Loader *loader) {
    for (size_t i = 0; i < loader->language->judgments.count; i++)
        if (!judgment_is_side(loader->language->judgments.items[i]))
            return true;
    if (loader->file->judgments_count == 0 || loader->diagnostics->errors == 0) {
        diagnostics_error(loader->diagnostics,
                          yaml_document_place(loader->layer->document, loader->file),
                          "a rule file needs `judgments`, or `extends` to inherit them");
        diagnostics_help(loader->diagnostics,
                         "for example  judgments: [{form: \"Tenv |- e : t\", outputs: [t]}]");
    }
    return false;
}

/* False if the grammar is in no state to read anything. */
static bool load_grammar(Loader *loader) {
    if (!load_sorts(loader))
        return false;
    loader->phrases->parts.count = loader->anything->parts.count = 0;
    if (!grammar_close_sorts(loader->grammar, loader->diagnostics))
        return false;
    for_each_sort(loader, load_binders);
    load_substitutions(loader);
    load_judgments(loader);
    if (!grammar_close_sorts(loader->grammar, loader->diagnostics) || !has_phrases(loader))
        return false;
    grammar_finish(loader->grammar, loader->diagnostics);
    return true;
}

static void load_layer(Loader *loader, const Layer *layer) {
    loader->layer = layer;
    loader->file = layer->file;
    loader->grammar->sees_evaluation = layer->stage == STAGE_EVALUATION;
    if (layer->stage == STAGE_TYPING)
        take_name(loader->language, layer);
    load_removals(loader);
    load_lexical_settings(loader);
    size_t errors = loader->diagnostics->errors;
    Diagnostics withheld = {0};
    bool readable = load_grammar(loader);
    bool damaged = loader->diagnostics->errors > errors + loader->mended;
    loader->unreadable = damaged ? &withheld : loader->diagnostics;
    if (!damaged)
        check_spellings(loader);
    if (readable) {
        load_sugar(loader);
        for_each_sort(loader, load_subset);
        load_primitives(loader);
        load_inference_rules(loader);
        load_slips(loader);
    }
    load_symbols(loader);
    load_examples(loader);
    if (withheld.errors || (!readable && layer->file->rules_count && layer->file->syntax_count))
        diagnostics_add(loader->diagnostics, SEVERITY_NOTE, (Place){0},
                        "some rules cannot be checked until the syntax is mended");
    loader->unreadable = NULL;
    diagnostics_free(&withheld);
}

static bool load_layers(Language *language, Location location, const Source *source,
                        LoadExtent extent, const Limits *limits, Diagnostics *diagnostics) {
    size_t errors = diagnostics->errors;
    Loader loader = {.language = language,
                     .grammar = &language->grammar,
                     .arena = &language->arena,
                     .limits = limits,
                     .diagnostics = diagnostics};
    grammar_start(loader.grammar, loader.arena, &language->names);
    add_built_in_sorts(&loader);
    bool loaded = source && layers_load(language, location, source, extent, limits, diagnostics);
    for (size_t i = 0; loaded && i < language->layers.count; i++) {
        load_layer(&loader, language->layers.items[i]);
        loaded = diagnostics->errors == errors;
    }
    if (loaded && language->grammar.reads_calls) {
        language->grammar.reads_calls = false;
        grammar_finish(&language->grammar, diagnostics);
    }
    if (loaded)
        index_rules(language);
    return loaded;
}

/* It frees a language that has errors. */
static Language *load(Language *language, Location location, const Source *source,
                      LoadExtent extent, const Limits *limits, Diagnostics *diagnostics) {
    if (load_layers(language, location, source, extent, limits, diagnostics)) {
        const Layer *last = VECTOR_LAST(language->layers);
        if (extent == LOAD_WITH_EVALUATION && !(last->source == source && last->file->evaluates))
            language_warn_of_unnamed_evaluation(language, limits, diagnostics);
        return language;
    }
    diagnostics_sort(diagnostics);
    language_free(language);
    return NULL;
}

Language *language_load_partly(Location location, const Source *source, const Limits *limits,
                               Diagnostics *diagnostics) {
    Language *language = memory_zeroed(1, sizeof *language);
    load_layers(language, location, source, LOAD_WITH_EVALUATION, limits, diagnostics);
    return language;
}

Language *language_load(const char *reference, LoadExtent extent, const Limits *limits,
                        Diagnostics *diagnostics) {
    Language *language = memory_zeroed(1, sizeof *language);
    Location location = {0};
    const Source *source = NULL;
    if (catalog_locate(&language->arena, reference, NULL, (Place){0}, limits, &location,
                       diagnostics))
        source = catalog_read(&language->arena, location, limits, diagnostics);
    return load(language, location, source, extent, limits, diagnostics);
}

Language *language_load_source(const Source *source, LoadExtent extent, const Limits *limits,
                               Diagnostics *diagnostics) {
    return load(memory_zeroed(1, sizeof(Language)), (Location){source->name, false}, source, extent,
                limits, diagnostics);
}

void language_free(Language *language) {
    if (!language)
        return;
    for (size_t i = 0; i < language->layers.count; i++)
        yaml_document_free(language->layers.items[i]->document);
    grammar_free(&language->grammar);
    map_free(&language->primitives_by_name);
    name_table_free(&language->names);
    arena_free(&language->arena);
    free(language);
}

const char *language_file(const Language *language, size_t layer) {
    Location location = language->layers.items[layer]->location;
    return location.shipped ? NULL : location.path;
}
