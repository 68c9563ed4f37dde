/* Cuts text into words, passing over spaces and comments. */
#ifndef VDASH_SYNTAX_PARSE_SCANNER_H
#define VDASH_SYNTAX_PARSE_SCANNER_H

#include "syntax/parse/lexicon.h"
#include "syntax/parse/parser.h"

typedef struct {
    const Name *name; /* NULL for the end and for what cannot be read */
    uint32_t word_class;
    Span span;
} Lexeme;

typedef struct {
    const Reading *reading;
    Lexicon *lexicon;
    const char *text;
    size_t position, end;
    size_t quick_end; /* words that start before this may take the quick way */
    bool has_comments;
    bool tolerant; /* it knows other spellings of type variables, and takes no quick way */
} Scanner;

Scanner scanner_start(const Reading *reading, Place text);
void scanner_next_slowly(Scanner *scanner, Lexeme *lexeme);
/* Takes just these bytes as the next word. False if they are none, or end inside a name. */
bool scanner_read_exactly(Scanner *scanner, size_t start, size_t length, Lexeme *lexeme);
/* Whether the word that starts there is unreadable because it opens a comment that never ends. */
bool scanner_is_at_open_comment(const Scanner *scanner, size_t start);

static inline CachedWord *cache_line(Lexicon *lexicon, uint64_t key) {
    return &lexicon->cache[key * 0x9E3779B97F4A7C15U / (UINT64_MAX / CHUNK_CACHE_SIZE + 1)];
}

/* A bracket or a short word that has been read before, or NULL. */
static inline const Word *known_word(Lexicon *lexicon, const unsigned char *text) {
    if (lexicon->ends_chunk[*text])
        return lexicon->brackets[*text].length ? &lexicon->brackets[*text] : NULL;
    const unsigned char *last = text + sizeof(uint64_t) - 1;
    uint64_t chunk = *text;
    do
        chunk = chunk << CHAR_BIT | *++text;
    while (!lexicon->ends_chunk[*text] && text != last);
    const CachedWord *cached = cache_line(lexicon, chunk);
    return cached->chunk[0] == chunk && !cached->chunk[1] ? &cached->word : NULL;
}

/* Only words are ever cached, so line ends, comments and all else go the slow way. */
static inline void scanner_next(Scanner *scanner, Lexeme *lexeme) {
    const unsigned char *text = (const unsigned char *)scanner->text;
    size_t start = scanner->position;
    while (text[start] == ' ')
        start++;
    const Word *word =
        start < scanner->quick_end ? known_word(scanner->lexicon, text + start) : NULL;
    if (!word) {
        scanner_next_slowly(scanner, lexeme);
        return;
    }
    scanner->position = start + word->length;
    *lexeme =
        (Lexeme){word->name, word->word_class, {(uint32_t)start, (uint32_t)scanner->position}};
}

#endif
