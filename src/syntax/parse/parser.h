/* Reads text as terms, by whatever grammar it is given. */
#ifndef VDASH_SYNTAX_PARSE_PARSER_H
#define VDASH_SYNTAX_PARSE_PARSER_H

#include "base/diagnostic.h"
#include "base/limits.h"
#include "base/map.h"
#include "term/term.h"

typedef enum {
    NOTATION_PROGRAM, /* programs and statements */
    NOTATION_OUTLINE, /* also named environments, and `?` for a result */
    NOTATION_RULE,    /* metavariables and `...` */
} Notation;

typedef struct {
    const Grammar *grammar;
    Arena *arena; /* for the terms */
    const Limits *limits;
    Diagnostics *diagnostics; /* NULL: fail without saying why */
    Notation notation;
    const Map *environments; /* in an outline: from a Name to the environment Term; may be NULL */
    const Form *meant;       /* if not NULL, the only judgment that a syntax error speaks of */
    uint8_t source;          /* stamped on each term */
    bool exact;              /* text that fails is not read again with tolerance: see parser.c */
    bool
        elides; /* in an outline: `…` is an unknown of any sort but a context's, with TERM_ELIDED */
} Reading;

/* All of `text` as one term of `sort`. NULL after reporting why not. */
Term *parse_term(const Reading *reading, Place text, const Sort *sort);

typedef enum {
    READ_PHRASE,
    READ_END,
    READ_INCOMPLETE, /* reported as an error, but more text could mend it */
    READ_ERROR,
} ReadStatus;

/* Reads the first phrase of `text` and moves the start of `text` past it. */
ReadStatus parse_phrase(const Reading *reading, Place *text, Term **phrase);

/* slips.c: whether the one word of a slip that is no syntax error stands for the term. */
bool slip_names(const Slip *slip, const Term *term);

#endif
