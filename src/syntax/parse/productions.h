/* The grammar as context-free productions, with their FIRST and FOLLOW sets. */
#ifndef VDASH_SYNTAX_PARSE_PRODUCTIONS_H
#define VDASH_SYNTAX_PARSE_PRODUCTIONS_H

#include "syntax/parse/lexicon.h"

/* Terminals come first: these, then the literals. Nonterminals follow: the sorts, then the rest. */
typedef uint32_t Symbol;
enum {
    SYMBOL_END,
    SYMBOL_ELLIPSIS,
    SYMBOL_VARIABLE, /* a type variable in a spelling that is not the language's */
    SYMBOL_FIRST_TOKEN,
    SYMBOL_FIRST_META = SYMBOL_FIRST_TOKEN + MAX_SORTS,
    SYMBOL_FIRST_LITERAL = SYMBOL_FIRST_META + MAX_SORTS,
};

/* What reducing by a production makes of the values of its symbols. */
typedef enum {
    BUILD_SAME, /* the first value */
    BUILD_FORM,
    BUILD_BARE,    /* a form without its first and last item, which are brackets */
    BUILD_NOTHING, /* an empty sequence */
    BUILD_FIRST,   /* a sequence of one */
    BUILD_MORE,    /* the sequence with the last value added */
    BUILD_START,   /* never reduced: reading its END accepts */
} Build;

typedef struct {
    uint32_t first_dot; /* with a dot added, it numbers a dotted rule */
    Build build;
    size_t left; /* a nonterminal, counted from 0 */
    size_t length;
    const Symbol *right;
    const Form *form; /* for BUILD_FORM and BUILD_BARE */
} Production;

typedef uint64_t *TerminalSet;
typedef VECTOR(const Production *) ProductionVector;

/* Beyond the grammar itself, what is read when it fails. */
typedef enum {
    TOLERATE_NOTHING,
    TOLERATE_PROGRAMS, /* a type without its outer brackets, and a result in needless ones */
    TOLERATE_OUTLINES, /* also other type variables, and parentheses around any sort */
    TOLERANCES,
} Tolerance;

typedef struct {
    const Sort *sort;     /* the sort, or that of the sequence's elements */
    const Item *sequence; /* NULL for a sort */
    bool may_be_empty;    /* it adds the empty case to a sequence or an environment */
    bool nullable;
    TerminalSet first, follow;
    ProductionVector productions;
    VECTOR(size_t) corners; /* the nonterminals that its productions begin with */
} Nonterminal;

typedef struct {
    const Grammar *grammar;
    Arena *arena;
    Tolerance tolerance;
    size_t terminal_count, form_count;
    uint32_t dots;
    VECTOR(Nonterminal) nonterminals;
    const Production *starts[MAX_SORTS]; /* by sort */
    size_t outer[MAX_SORTS];             /* by sort: the nonterminal for a whole term of it */
    const Production **by_form;          /* NULL for a form that was removed */
    ProductionVector *by_first;          /* by the symbol that they begin with */
} Productions;

void productions_build(Productions *productions, const Grammar *grammar, Tolerance tolerance,
                       Arena *arena);

/* In words of 64 bits. */
static inline size_t terminal_set_size(const Productions *productions) {
    return productions->terminal_count / 64 + 1;
}

static inline void terminal_set_add(TerminalSet set, Symbol terminal) {
    set[terminal / 64] |= (uint64_t)1 << (terminal % 64);
}

TerminalSet terminal_set_new(const Productions *productions);
void terminal_set_merge(const Productions *productions, TerminalSet set, const uint64_t *more);
/* Adds the terminals that these symbols can begin with; true if they can all be empty. */
bool terminal_set_add_first(const Productions *productions, TerminalSet set, const Symbol *symbols,
                            size_t count);

static inline bool terminal_set_has(const uint64_t *set, Symbol terminal) {
    return (set[terminal / 64] >> (terminal % 64)) & 1U;
}

/* NULL for a terminal. */
static inline const Nonterminal *symbol_nonterminal(const Productions *productions, Symbol symbol) {
    return symbol < productions->terminal_count
               ? NULL
               : &productions->nonterminals.items[symbol - productions->terminal_count];
}

#endif
