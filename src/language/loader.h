/* The stages by which one file is added to a language. Each reports what is wrong and goes on. */
#ifndef VDASH_LANGUAGE_LOADER_H
#define VDASH_LANGUAGE_LOADER_H

#include "language/layer.h"
#include "syntax/parser.h"

typedef struct {
    Language *language;
    Grammar *grammar;
    Arena *arena;
    const Limits *limits;
    Diagnostics *diagnostics;
    const Layer *layer;
    /* The built-in sorts. */
    Sort *statements, *helpers, *premises, *phrases, *anything, *unknowns;
} Loader;

/* removal.c: the file's `remove`. */
void load_removals(Loader *loader);
/* sorts.c: `syntax`, but for what sugar means, and `scheme` and `unknowns`. */
void load_sorts(Loader *loader);
/* lexical.c: `comment`, `separator`, `preamble` and `spellings`. */
void load_lexical_settings(Loader *loader);
/* judgments.c: `judgments`, and the built-in sorts that follow from them. */
void load_judgments(Loader *loader);
/* sugar_meaning.c */
void load_sugar(Loader *loader);
/* primitives.c */
void load_primitives(Loader *loader);
/* rules.c */
void load_inference_rules(Loader *loader);
/* rule_index.c: once, after the last file. */
void index_rules(Language *language);

/* sorts.c: the form of a sort (any, if NULL) that reads as this text does, or NULL. */
Form *loader_find_form(const Loader *loader, const Sort *sort, Place text);

static inline Reading loader_reading(const Loader *loader, Notation notation,
                                     Diagnostics *diagnostics) {
    return (Reading){.grammar = loader->grammar,
                     .arena = loader->arena,
                     .limits = loader->limits,
                     .diagnostics = diagnostics,
                     .notation = notation};
}

/* Takes the next line that is not blank off the text, trimmed. False at the end. */
static inline bool take_line(Place *text, Place *line) {
    while (place_length(*text)) {
        const char *newline = memchr(place_text(*text), '\n', place_length(*text));
        size_t length = newline ? (size_t)(newline - place_text(*text)) : place_length(*text);
        *line = place_trim(place_of(text->source, text->span.start, text->span.start + length));
        text->span.start += (uint32_t)length + (newline != NULL);
        if (place_length(*line))
            return true;
    }
    return false;
}

#endif
