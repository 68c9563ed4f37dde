/* Cuts text into words, passing over spaces and comments. */
#ifndef VDASH_SYNTAX_SCANNER_H
#define VDASH_SYNTAX_SCANNER_H

#include "syntax/lexicon.h"
#include "syntax/parser.h"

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
    char comment_start; /* '\0' where there are no comments */
} Scanner;

Scanner scanner_start(const Reading *reading, Place text);
void scanner_next(Scanner *scanner, Lexeme *lexeme);

#endif
