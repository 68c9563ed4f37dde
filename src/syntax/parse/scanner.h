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
    size_t quick_end; /* words that start before this may be in the lexicon's `quick` */
    bool has_comments;
    bool asks;     /* it reads `?` in a program, for a statement's result */
    bool tolerant; /* it knows other spellings of type variables, and takes no quick way */
} Scanner;

Scanner scanner_start(const Reading *reading, Place text);
void scanner_next(Scanner *scanner, Lexeme *lexeme);
/* Takes just these bytes as the next word. False if they are none, or end inside a name. */
bool scanner_read_exactly(Scanner *scanner, size_t start, size_t length, Lexeme *lexeme);
/* Whether the word that starts there is unreadable because it opens a comment that never ends. */
bool scanner_is_at_open_comment(const Scanner *scanner, size_t start);

/* +1 for an opening bracket, -1 for a closing one, else 0. */
static inline int lexeme_nesting(const Scanner *scanner, const Lexeme *lexeme) {
    static const short NESTING[UCHAR_MAX + 1] = {
        ['('] = 1, ['['] = 1, ['{'] = 1, [')'] = -1, [']'] = -1, ['}'] = -1};
    int nesting = NESTING[(unsigned char)scanner->text[lexeme->span.start]];
    return nesting && lexeme->span.end - lexeme->span.start == 1 ? nesting : 0;
}

/* The next eight bytes, the first lowest, but none past a later one that is below `*`, as a space,
 * a line end and a parenthesis are. A parenthesis is its own key. */
static inline uint64_t quick_key(const char *text) {
    if (text[0] == '(' || text[0] == ')')
        return (uint64_t)text[0];
    const uint64_t later = 0x0101010101010100U;
    const unsigned char *b = (const unsigned char *)text;
    uint64_t bytes = (uint64_t)b[0] | (uint64_t)b[1] << 8U | (uint64_t)b[2] << 16U |
                     (uint64_t)b[3] << 24U | (uint64_t)b[4] << 32U | (uint64_t)b[5] << 40U |
                     (uint64_t)b[6] << 48U | (uint64_t)b[7] << 56U;
    uint64_t low = (bytes - later * '*') & ~bytes & later << 7U;
    return bytes & (low ^ (low - 1));
}

static inline size_t hash_bits(uint64_t key, unsigned bits) {
    return (size_t)(key * 0x9E3779B97F4A7C15U >> (64U - bits));
}

#endif
