/* Compiles the terms of one rule, as written, into patterns that share a scope. Every term is
 * surveyed first, since one line decides what another means: e_1 is a member of a family only if
 * some line has a sequence or a range over e. */
#ifndef VDASH_LANGUAGE_LOAD_PATTERN_COMPILER_H
#define VDASH_LANGUAGE_LOAD_PATTERN_COMPILER_H

#include "language/rule_parts.h"

/* `i+1`, or with no letter, a plain integer. */
typedef struct {
    char letter;
    int offset;
} WrittenIndex;

/* `for all i = 1..n` */
typedef struct {
    char letter; /* '\0': the line has no range */
    WrittenIndex first, last;
    bool some;
    Place place;
} WrittenRange;

typedef struct WrittenMeta WrittenMeta;
typedef struct RowFamily RowFamily;

/* A premise that works out a part of a line, which a new metavariable then stands for. */
typedef struct {
    Premise premise; /* of a call, it lacks its judgment */
    bool is_matched; /* that part is compared, not built */
    size_t line;     /* the premise's number; 0 for the conclusion */
} Implied;

typedef VECTOR(Implied) ImpliedPremises;

typedef struct {
    const Grammar *grammar;
    Diagnostics *diagnostics;
    const Source *source; /* that the terms were read from */
    Scope *scope;
    size_t errors; /* how many there were at the start */
    VECTOR(const WrittenMeta *) metas;
    VECTOR(const Name *) families;
    /* A bit for each letter that ends a sequence, or that a `for some` binds for the whole rule. */
    uint64_t lengths;
    char range_letter;                    /* of the line's `for all`, or '\0' */
    VECTOR(const Pattern *) environments; /* those that are kept */
    Pattern *sequence;                    /* the one whose element is being compiled */
    Pattern *outer;                       /* the sequence around that one, or NULL */
    /* While there is one: each part of that one's first element, and the same in its last. */
    ConstTermVector twins;
    VECTOR(RowFamily) rows;
    /* Only a rule's compiler may imply premises. It is told of each line in turn. */
    ImpliedPremises *implied;
    size_t line;
    Range range;
    bool matching;
} PatternCompiler;

static inline PatternCompiler compiler_start(const Grammar *grammar, Diagnostics *diagnostics,
                                             const Source *source, Scope *scope) {
    return (PatternCompiler){grammar, diagnostics,         source,
                             scope,   diagnostics->errors, .range.slot = NO_SLOT};
}

static inline bool compiler_failed(const PatternCompiler *compiler) {
    return compiler->diagnostics->errors > compiler->errors;
}

/* False after reporting a term that is nested too deeply to be compiled. */
bool compiler_survey(PatternCompiler *compiler, const Term *written);
/* `position` is the sort of the slot that the term stands in; NULL if it may hold anything. */
const Pattern *compiler_compile(PatternCompiler *compiler, const Term *written,
                                const Sort *position);
/* The same for a statement, which is never folded into a constant. `matched` has a bit for each
 * argument that is compared, not built. */
const Pattern *compiler_compile_statement(PatternCompiler *compiler, const Term *written,
                                          unsigned matched);
/* Before the survey, for each line's range. */
void compiler_note_range(PatternCompiler *compiler, const WrittenRange *written);
/* Sets the range of the line that is compiled next. */
void compiler_enter_range(PatternCompiler *compiler, const WrittenRange *written);
/* With room for so many children, and none yet. */
Pattern *pattern_new(const Grammar *grammar, PatternKind kind, const Term *written, size_t room);
/* Whether no part of it depends on the index in a slot. */
bool pattern_is_fixed(const Pattern *pattern, int index_slot);

/* implied.c: a metavariable in place of a substitution, a call or a split, which is `worked`. */
const Pattern *compiler_imply(PatternCompiler *compiler, PremiseKind kind, const Pattern *worked);
/* implied.c: a side condition over parts that are compiled already. */
Premise implied_condition(const Grammar *grammar, PremiseKind kind, const Pattern *const *parts,
                          Place place);

#endif
