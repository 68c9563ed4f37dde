/* Terms: programs, types, values, environments and whole judgments share one representation.
 * A term may be 100,000 levels deep and may share its parts, so nothing recurses over one. */
#ifndef VDASH_TERM_TERM_H
#define VDASH_TERM_TERM_H

#include "term/grammar.h"

typedef struct Number Number;

typedef enum {
    TERM_TOKEN,       /* `name` */
    TERM_NODE,        /* `form`, with an argument for each slot or sequence */
    TERM_SUGAR,       /* like a node, and args[count] is what it means */
    TERM_LIST,        /* a sequence's elements */
    TERM_UNKNOWN,     /* `solution`, or NULL while it is open */
    TERM_ENVIRONMENT, /* see environment.h */
    TERM_NUMBER,      /* a result of arithmetic: see number.h */
    TERM_META,        /* a metavariable's `name`, in a rule as written */
    TERM_ELLIPSIS,    /* `...` among a list's elements, in a rule as written */
} TermKind;

enum {
    TERM_HAS_UNKNOWN = 1U << 0U,  /* may hold an unknown; environments inside it do not count */
    TERM_HAS_VARIABLE = 1U << 1U, /* may hold a written type variable */
    TERM_INHERITED = TERM_HAS_UNKNOWN | TERM_HAS_VARIABLE,
    TERM_HOLE = 1U << 2U,    /* an unknown that was written `?` */
    TERM_DECIMAL = 1U << 3U, /* a number that prints with a point where it can */
    TERM_BIG = 1U << 4U,     /* a number that is held in `big` */

    TERM_LASTING = 1U << 5U,    /* an unknown that an earlier phrase left open */
    TERM_ELIDED = TERM_DECIMAL, /* an unknown that was written `…` */
    TERM_RENAMED = 1U << 6U,    /* a bound name that was made up to avoid capture */
};

struct Term {
    uint8_t kind; /* a TermKind */
    uint8_t flags;
    uint8_t sort;   /* the id of the narrowest sort that it belongs to */
    uint8_t source; /* tells apart the sources that spans refer to; 0 for none */
    uint32_t count; /* arguments or elements; an environment's bindings */
    Span span;      /* empty unless the term was read */
    union {
        const Form *form;
        const Name *name;
        Term *solution;
        int64_t small;
        const Number *big;
    };
    Term *args[];
};

typedef VECTOR(Term *) TermVector;
typedef VECTOR(const Term *) ConstTermVector;

/* The caller fills in the arguments and then calls term_seal. */
static inline Term *term_new(Arena *arena, TermKind kind, size_t sort, size_t count) {
    Term *term = arena_take(arena, sizeof *term + count * sizeof(Term *));
    *term = (Term){.kind = (uint8_t)kind, .sort = (uint8_t)sort, .count = (uint32_t)count};
    return term;
}

static inline Term *term_seal(Term *term) {
    for (size_t i = 0; i < term->count; i++)
        term->flags |= term->args[i]->flags & TERM_INHERITED;
    return term;
}

Term *term_node(Arena *arena, const Form *form, Term *const *args);
Term *term_list(Arena *arena, Term *const *elements, size_t count);
Term *term_token(Arena *arena, const Grammar *grammar, const Sort *sort, const Name *name);
Term *term_meta(Arena *arena, const Sort *sort, const Name *name);
Term *term_unknown(Arena *arena, size_t sort);

/* Looks through solved unknowns: the term as it is shown. */
static inline Term *term_resolve(const Term *term) {
    while (term->kind == TERM_UNKNOWN && term->solution)
        term = term->solution;
    return (Term *)term;
}

/* Looks through solved unknowns and sugar: the term as rules see it. */
static inline Term *term_meaning(const Term *term) {
    for (;;) {
        if (term->kind == TERM_SUGAR)
            term = term->args[term->count];
        else if (term->kind == TERM_UNKNOWN && term->solution)
            term = term->solution;
        else
            return (Term *)term;
    }
}

static inline bool term_has_arguments(const Term *term) {
    return term->kind == TERM_NODE || term->kind == TERM_SUGAR || term->kind == TERM_LIST;
}

static inline bool term_is_same_constant(const Term *a, const Term *b) {
    return a->kind == TERM_NODE && b->kind == TERM_NODE && a->count == 0 && a->form == b->form;
}

static inline bool term_is_placed(const Term *term) {
    return term->span.end > term->span.start;
}

typedef enum { MEMBER_NO, MEMBER_YES, MEMBER_UNDECIDED } Membership;

/* subset.c: by its form or, for a sort `within` another, by its parts too. Unknowns may leave it
 * undecided. */
Membership term_membership(const Term *term, const Sort *sort);

static inline bool term_in_sort(const Term *term, const Sort *sort) {
    return term_membership(term, sort) == MEMBER_YES;
}

/* Visits each distinct part of a term once, as shown, parents first and left to right. It enters
 * only parts with one of the flags in `only`, unless that is 0, and never enters environments.
 * It stops, and returns false, when `visit` does. */
bool term_visit(const Term *term, unsigned only, bool (*visit)(void *context, const Term *part),
                void *context);

#endif
