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
    const RuleFile *file; /* the layer's */
    /* By entry of `syntax`: the sort that it is about, or was most likely meant to be; or NULL. */
    Sort **sorts;
    size_t inherited_forms; /* how many forms the grammar had before this file */
    size_t mended;          /* errors in the syntax after which it could be read as it was meant */
    /* Where text that cannot be read is reported. After an error in the syntax that is nowhere,
     * since the text may well be right. */
    Diagnostics *unreadable;
    /* The built-in sorts. */
    Sort *statements, *helpers, *premises, *phrases, *anything, *unknowns;
} Loader;

typedef void SortStage(const Loader *loader, Sort *sort, const SortEntry *entry);

/* The stages, in their order. */

/* removal.c: the file's `remove`. */
void load_removals(const Loader *loader);
/* lexical.c: `comment`, `separator`, `preamble` and `spellings`. */
void load_lexical_settings(const Loader *loader);
/* sorts.c: `syntax`, but for what sugar means, and `scheme` and `unknowns`. False if it had to stop
 * before the forms. */
bool load_sorts(Loader *loader);
/* For load_sorts. subsets.c: `within`. contexts.c: `maps`, and the keys that go with it. */
SortStage declare_subset, load_context;
/* scopes.c: once every sort has its forms, and knows what it includes. */
SortStage load_binders;
void load_substitutions(const Loader *loader);
/* judgments.c: `judgments`, and the built-in sorts that follow from them. */
void load_judgments(const Loader *loader);
/* lexical.c */
void check_spellings(const Loader *loader);
/* sugar_meaning.c */
void load_sugar(const Loader *loader);
/* subsets.c: a subset's forms, once they can be parsed. */
SortStage load_subset;
/* rules.c */
void load_inference_rules(const Loader *loader);
/* lexical.c */
void load_slips(const Loader *loader);
/* rule_index.c: once, after the last file. */
void index_rules(Language *language);

/* loader.c: what the stages share. `loaded` is a string of the file, which knows where it stands.
 */

void for_each_sort(const Loader *loader, SortStage *stage);
void loader_error(const Loader *loader, const char *loaded, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* False after reporting that there can be no more sorts. */
bool loader_has_room(const Loader *loader, const char *loaded);
/* The name of the sort that was most likely meant, or NULL. */
const char *nearest_sort(const Grammar *grammar, const char *name);
void loader_report_unknown_sort(const Loader *loader, const char *loaded);
/* These two are form_read, but also refuse the usual slips. */
Form *loader_read_line(const Loader *loader, Place line);
Form *loader_read_form(const Loader *loader, const char *loaded);
/* The sort's form that reads as this one does, or NULL. */
Form *sort_form_like(const Sort *sort, const Form *form);
/* The same in any sort, if `sort` is NULL. */
Form *loader_find_form(const Loader *loader, const Sort *sort, const char *loaded);
/* The same, but it reports that there is none. */
Form *loader_existing_form(const Loader *loader, const Sort *sort, const char *loaded);
/* Where an item of a form that was read stands. */
Place form_word_place(const Form *form, size_t item);
/* Takes the next line that is not blank off the text, trimmed. False at the end. */
bool take_line(Place *text, Place *line);

static inline Reading loader_reading(const Loader *loader, Notation notation,
                                     Diagnostics *diagnostics) {
    return (Reading){.grammar = loader->grammar,
                     .arena = loader->arena,
                     .limits = loader->limits,
                     .diagnostics = diagnostics,
                     .notation = notation};
}

#endif
