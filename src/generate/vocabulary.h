/* The tokens that made-up programs use: a sort's `samples`, else usual ones that fit its pattern,
 * else some spelt out from the pattern itself. */
#ifndef VDASH_GENERATE_VOCABULARY_H
#define VDASH_GENERATE_VOCABULARY_H

#include "language/language.h"

typedef VECTOR(const Name *) Tokens;

typedef struct {
    const Language *language;
    Arena *arena;
    Tokens words[MAX_SORTS]; /* by sort */
    SortSet known;
} Vocabulary;

/* Start with `{.language = …, .arena = …}`. Empty if no token of the sort was found. */
const Tokens *vocabulary_of(Vocabulary *vocabulary, const Sort *sort);
/* For 1, the word itself; then the word with a suffix, or NULL if no such token is of the sort. */
const Name *vocabulary_variant(const Vocabulary *vocabulary, const Sort *sort, const Name *word,
                               size_t ordinal);

#endif
