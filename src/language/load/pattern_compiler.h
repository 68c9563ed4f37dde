/* Compiles the terms of one rule, as written, into patterns that share a scope. Every term is
 * surveyed first, since one line decides what another means: e_1 is a member of a family only if
 * some line has a sequence or a range over e. */
#ifndef VDASH_LANGUAGE_LOAD_PATTERN_COMPILER_H
#define VDASH_LANGUAGE_LOAD_PATTERN_COMPILER_H

#include "base/diagnostic.h"
#include "term/pattern.h"

typedef struct {
    const char *text;
    int slot;
} KeptEnvironment;

/* Start with the first four members. */
typedef struct {
    const Grammar *grammar;
    Diagnostics *diagnostics;
    const Source *source; /* that the terms were read from */
    Scope *scope;
    VECTOR(const char *) families;
    uint64_t lengths;  /* a bit for each letter that ends a sequence */
    char range_letter; /* of the line's `for all`, or '\0' */
    VECTOR(KeptEnvironment) environments;
    Pattern *sequence; /* the one whose element is being compiled */
    bool failed;
} PatternCompiler;

/* False after reporting a term that is nested too deeply to be compiled. */
bool compiler_survey(PatternCompiler *compiler, const Term *written);
/* `position` is the sort of the slot that the term stands in; NULL if it may hold anything. */
const Pattern *compiler_compile(PatternCompiler *compiler, const Term *written,
                                const Sort *position);
/* The same for a statement, which is never folded into a constant. */
const Pattern *compiler_compile_statement(PatternCompiler *compiler, const Term *written);

bool compiler_is_length(const PatternCompiler *compiler, char letter);
int compiler_index_slot(PatternCompiler *compiler, char letter, Place place);

#endif
