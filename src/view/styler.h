/* Writes terms as styled text. All that one styler writes shares its names for environments and
 * unknowns, and counts towards one limit on output. */
#ifndef VDASH_VIEW_STYLER_H
#define VDASH_VIEW_STYLER_H

#include "language/language.h"
#include "view/environment_names.h"
#include "view/ranking.h"

typedef enum { OVERFLOW_NONE, OVERFLOW_TYPE_SIZE, OVERFLOW_OUTPUT } Overflow;

typedef struct {
    const Language *language;
    const Limits *limits;
    /* How many characters of a phrase could ever be shown: about a line's. 0 shortens nothing. */
    size_t phrase_width;
    size_t short_environment; /* one of at most so many columns is written out, not named */
    bool plain;     /* styles are not wanted, so a term is one run: far smaller when it is long */
    Naming *naming; /* the styler's own, unless it is replaced before anything is written */
    EnvironmentNames environments;
    ConstTermVector renamed; /* the names written so far that were made up to avoid capture */
    Overflow overflow;       /* once set, whatever is written is empty */
    Arena arena;             /* holds the text */

    Naming own_naming;
    Map is_renamed;
    size_t written;
} Styler;

/* One occurrence of `part` in `whole`, counting from 0. Terms are shared, so `part` alone would not
 * tell which. */
typedef struct {
    const Term *whole, *part;
    size_t occurrence;
} Subterm;

typedef struct {
    Subterm differs;     /* `whole` is an argument of the statement, or NULL */
    const Map *repeated; /* the set of terms that premises are about, or NULL */
    const Term *unnamed; /* an environment to write out, or NULL */
    const Term *base;    /* with WRITE_BINDINGS: an ancestor whose own are left out, or NULL */
    bool negated;        /* `not` stands before it */
} Emphasis;

/* The styler must stay where it is. */
void styler_init(Styler *styler, const Language *language, const Limits *limits);
void styler_free(Styler *styler);

/* The environment that a premise builds on the spot to look a name up in, as for the fields of a
 * record. It reads better written out than named, unless it is large. Else NULL. */
const Term *literal_environment(const Premise *premise, const Term *statement);

/* Where an environment is not printed whole, only so many of its newest bindings are searched for
 * type variables; else each phrase of a long file would cost as much as all before it. */
enum { MOST_LINKS_AVOIDED = 64 };

/* If the environment that a phrase starts from is large, its definition will list only the entries
 * that are looked up. */
void styler_abridge(Styler *styler, const Term *environment);
/* The name of an environment; NULL for one that is to be written out. */
const char *styler_environment_name(Styler *styler, const Term *environment);

/* A judgment or a side condition. `emphasis` may be NULL. */
Styled styler_statement(Styler *styler, const Term *statement, const Emphasis *emphasis);
/* The statement of a premise, which may be NULL: negated if that is, and with its
 * literal_environment written out. */
Styled styler_premise(Styler *styler, const Premise *premise, const Term *statement,
                      Emphasis emphasis);
/* A part of a program, which may be shortened. */
Styled styler_phrase(Styler *styler, const Term *phrase);
/* A type or any other term. Only the program text inside a value is ever shortened. */
Styled styler_term(Styler *styler, const Term *term);
/* As styler_term, with the part, if there is one, in MARK_DIFFERS. */
Styled styler_marked_term(Styler *styler, Subterm subterm);
/* An environment, never by its name. */
Styled styler_written_out(Styler *styler, const Term *environment);
/* The definition of name number `index` in `environments.named`, to which this may add. */
Styled styler_definition(Styler *styler, size_t index);
/* `X' is X, renamed to avoid capture`, for name number `index` in `renamed`. */
Styled styler_renaming(Styler *styler, size_t index);

/* Reports, at `place`, the limit that was passed. True if there was none. */
bool overflow_check(Overflow overflow, const Limits *limits, Place place, Diagnostics *diagnostics);

/* styler_runs.c. Turns the printer's pieces into runs. Only the styler uses this. */

typedef enum { WRITE_STATEMENT, WRITE_PHRASE, WRITE_TERM, WRITE_BINDINGS } TermUse;

Styled styler_write(Styler *styler, TermUse use, const Term *term, Emphasis emphasis);

#endif
