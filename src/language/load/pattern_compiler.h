/* Compiles the terms of one rule, as written, into patterns that share a scope. Every term is
 * surveyed first, since one line decides what another means: e_1 is a member of a family only if
 * some line has a sequence or a range over e. */
#ifndef VDASH_LANGUAGE_LOAD_PATTERN_COMPILER_H
#define VDASH_LANGUAGE_LOAD_PATTERN_COMPILER_H

#include "language/language.h"

typedef struct {
    const char *text;
    int slot;
} KeptEnvironment;

/* A premise that works out a part of a line, which a new metavariable then stands for. */
typedef struct {
    Premise premise; /* of a call, it lacks its judgment */
    bool is_matched; /* that part is compared, not built */
    size_t line;     /* the premise's number; 0 for the conclusion */
} Implied;

typedef VECTOR(Implied) ImpliedPremises;

/* A metavariable with two indexes, such as e_i_j. */
typedef struct {
    const char *name;
    char end; /* the letter that its rows end at */
    int slot; /* these are NO_SLOT until it is compiled */
    int length, extents, taken;
} RowFamily;

/* Start with the first four members. */
typedef struct {
    const Grammar *grammar;
    Diagnostics *diagnostics;
    const Source *source; /* that the terms were read from */
    Scope *scope;
    VECTOR(const char *) families;
    uint64_t lengths;  /* a bit for each letter that ends a sequence */
    uint64_t chosen;   /* and for each that a `for some` binds, for the whole rule */
    char range_letter; /* of the line's `for all`, or '\0' */
    VECTOR(KeptEnvironment) environments;
    Pattern *sequence; /* the one whose element is being compiled */
    Pattern *outer;    /* the sequence around that one, or NULL */
    /* While there is one: each part of that one's first element, and the same in its last. */
    ConstTermVector twins;
    VECTOR(RowFamily) rows;
    /* Only a rule's compiler may imply premises. It is told of each line before that is compiled.
     */
    ImpliedPremises *implied;
    size_t line;
    Range range;
    bool matching;
    bool failed;
} PatternCompiler;

/* False after reporting a term that is nested too deeply to be compiled. */
bool compiler_survey(PatternCompiler *compiler, const Term *written);
/* `position` is the sort of the slot that the term stands in; NULL if it may hold anything. */
const Pattern *compiler_compile(PatternCompiler *compiler, const Term *written,
                                const Sort *position);
/* The same for a statement, which is never folded into a constant. `matched` has a bit for each
 * argument that is compared, not built. */
const Pattern *compiler_compile_statement(PatternCompiler *compiler, const Term *written,
                                          unsigned matched);
/* implied.c: a metavariable in place of a substitution, a call or a split, which is `worked`. */
const Pattern *compiler_imply(PatternCompiler *compiler, PremiseKind kind, const Pattern *worked);
/* implied.c: a side condition over parts that are compiled already. */
Premise implied_condition(const Grammar *grammar, PremiseKind kind, const Pattern *const *parts,
                          Place place);
/* Whether no part of it depends on the index in a slot. */
bool pattern_is_fixed(const Pattern *pattern, int index_slot);

void compiler_note_chosen(PatternCompiler *compiler, char letter);
bool compiler_ends_rows(const PatternCompiler *compiler, char letter);
bool compiler_is_length(const PatternCompiler *compiler, char letter);
int compiler_index_slot(PatternCompiler *compiler, char letter, Place place);

#endif
