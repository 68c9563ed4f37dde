#include "language/load/loader.h"

#include "syntax/parse/lexicon.h"

const Sort *language_type_sort(const Language *language) {
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (judgment->takes_phrases && judgment->result != NO_ARGUMENT)
            return form_argument(judgment->form, (size_t)judgment->result)->sort;
    }
    return NULL;
}

static void add_primitive(const Loader *loader, const char *text, Term *type) {
    Language *language = loader->language;
    Lexicon *lexicon = loader->grammar->lexicon;
    Word word = lexicon_word(lexicon, text, strlen(text));
    if (word.length != strlen(text) || !lexicon->classes.items[word.word_class].tokens) {
        diagnostics_error(loader->diagnostics, layer_text(loader->layer, text),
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

void load_primitives(Loader *loader) {
    const RuleFile *file = loader->layer->file;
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
