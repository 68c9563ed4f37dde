/* The words of a language: its literals and token patterns, and which of them a text starts with.
 * One word may be a literal and several tokens at once; the parser's state decides among them. */
#ifndef VDASH_SYNTAX_PARSE_LEXICON_H
#define VDASH_SYNTAX_PARSE_LEXICON_H

#include "base/diagnostic.h"
#include "base/limits.h"
#include "term/grammar.h"

#include <limits.h>

enum { NO_LITERAL = -1 };

/* Everything that a word could be. */
typedef struct {
    int literal;
    SortSet tokens, metas;
    bool variable, ellipsis, end;
} WordClass;

/* The classes that every lexicon starts with. */
enum { CLASS_UNREADABLE, CLASS_END, CLASS_ELLIPSIS };

typedef struct {
    const Name *name;
    uint32_t length; /* in the text; 0 if nothing can be read there */
    uint32_t word_class;
} Word;

enum { CHUNK_SIZE = 16, CHUNK_CACHE_BITS = 10 };

/* A word that was read from a chunk of text without looking past the chunk. */
typedef struct {
    uint64_t chunk[2];
    Word word;
} CachedWord;

typedef struct {
    const char *text;    /* as a form has it */
    SortSet reserved_in; /* the token sorts that cannot spell it */
} Literal;

typedef struct TokenPatterns TokenPatterns;

enum { QUICK_BITS = 11 };

/* A word of a program, found by the few bytes that it begins: see quick_key. */
typedef struct {
    uint64_t key;
    const Name *name;
    uint32_t word_class;
    uint8_t length;
    int8_t nesting;
} QuickWord;

struct Lexicon {
    const Grammar *grammar;
    VECTOR(Literal) literals;
    NameTable spellings;
    VECTOR(int) spelt;                    /* the literal of each spelling */
    uint32_t longest_from[UCHAR_MAX + 1]; /* the length of the longest spelling, by first byte */
    VECTOR(WordClass) classes;
    NameTable class_keys;
    TokenPatterns *patterns;
    size_t effort;          /* spent on slow patterns, beyond what their tokens' length explains */
    size_t allowance;       /* how far `effort` may grow */
    size_t memory;          /* the bytes that one match may use */
    const Sort *exhausting; /* the token sort whose pattern met a limit */
    Limit met;              /* which one */
    VECTOR(const char *) variables; /* for naming.c: how type variables are spelt, if not as T1 */
    bool knows_variables;
    bool variables_can_clash;          /* T1 is also a token of another kind of type */
    bool balanced;                     /* every form closes the brackets that it opens */
    uint8_t ends_chunk[UCHAR_MAX + 1]; /* 1 for a space, a bracket or a comma */
    bool begins_comment[UCHAR_MAX + 1];
    CachedWord cache[1U << CHUNK_CACHE_BITS];
    QuickWord *quick; /* NULL until a long program is read */
};

/* Reports each bad token pattern, which then matches nothing. */
Lexicon *lexicon_new(const Grammar *grammar, Diagnostics *diagnostics);
void lexicon_free(Lexicon *lexicon);

/* The number of the literal with this spelling, or NO_LITERAL. */
int lexicon_literal(const Lexicon *lexicon, const char *text);
uint32_t lexicon_class(Lexicon *lexicon, WordClass word_class);

/* The longest word at the start of the text. */
Word lexicon_word(Lexicon *lexicon, const char *text, size_t length);
size_t lexicon_longest(Lexicon *lexicon, const char *text, size_t length);
/* The same, for text that goes on. False if what follows could change the answer. */
bool lexicon_word_in_chunk(Lexicon *lexicon, const char *chunk, size_t length, Word *word);

/* token_patterns.c: the token sorts' regular expressions, compiled by PCRE2. */

typedef enum { MATCH_DECIDED, MATCH_NEEDS_MORE_TEXT, MATCH_TOO_COSTLY } MatchStatus;

/* Reports each pattern that does not compile. */
TokenPatterns *token_patterns_new(const Grammar *grammar, Diagnostics *diagnostics);
void token_patterns_free(TokenPatterns *patterns);

/* Sets `matched` to the length of the sort's token at the start of the text, or to 0. With
 * `partial` the text goes on. A slow match draws on the lexicon's allowance. */
MatchStatus token_patterns_match(Lexicon *lexicon, const Sort *sort, const char *text,
                                 size_t length, bool partial, size_t *matched);

#endif
