/* The stages by which one file is added to a language. Each reports what is wrong and goes on. */
#ifndef VDASH_LANGUAGE_LOAD_LOADER_H
#define VDASH_LANGUAGE_LOAD_LOADER_H

#include "language/load/layer.h"
#include "syntax/parse/parser.h"

typedef struct {
    Language *language;
    Grammar *grammar;
    Arena *arena;
    const Limits *limits;
    Diagnostics *diagnostics;
    const Layer *layer;
    size_t mended; /* errors in the syntax after which it could be read as it was meant */
    /* Where text that cannot be read is reported. After an error in the syntax that is nowhere,
     * since the text may well be right. */
    Diagnostics *unreadable;
    /* The built-in sorts. */
    Sort *statements, *helpers, *premises, *phrases, *anything, *unknowns;
} Loader;

/* removal.c: the file's `remove`. */
void load_removals(Loader *loader);
/* sorts.c: `syntax`, but for what sugar means, and `scheme` and `unknowns`. False if it
 * had to stop before the forms. */
bool load_sorts(Loader *loader);
/* lexical.c: `comment`, `separator`, `preamble` and `spellings`. */
void load_lexical_settings(Loader *loader);
/* lexical.c: once the forms and judgments are known. */
void check_spellings(const Loader *loader);
/* contexts.c: an entry's `maps`, and the keys that go with it. */
void load_context(const Loader *loader, Sort *sort, const SortEntry *entry);
/* scopes.c: once every sort has its forms, and knows what it includes. */
void load_binders(const Loader *loader, const Sort *sort, const SortEntry *entry);
void load_substitutions(const Loader *loader);
/* subsets.c: `within` before any form is read, and the subset's forms once they can be parsed. */
void declare_subset(const Loader *loader, Sort *sort, const SortEntry *entry);
void load_subsets(const Loader *loader);
/* lexical.c: `slips`, once the rules are known. */
void load_slips(const Loader *loader);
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

/* sorts.c: the same for a string of the file; NULL after reporting that there is none. */
Form *loader_existing_form(const Loader *loader, const Sort *sort, const char *loaded);
/* sorts.c: false after reporting, at `cause`, that there can be no more sorts. */
bool loader_has_room(const Loader *loader, const char *cause);
void loader_report_unknown_sort(const Loader *loader, const char *name);
/* sorts.c: the sort that an entry is about, or was most likely meant to be; or NULL. */
Sort *loader_entry_sort(const Loader *loader, const SortEntry *entry);
/* form_advice.c: form_read, which also refuses the usual slips. */
Form *loader_read_form(const Loader *loader, Place text);
/* form_advice.c: where an item of a form that was read stands. */
Place form_word_place(const Form *form, size_t item);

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
