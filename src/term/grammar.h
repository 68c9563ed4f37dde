/* A language's syntax as data: sorts, and the forms and tokens that belong to them.
 * grammar_builder.h makes one; after that only its names and its parser's caches change. */
#ifndef VDASH_TERM_GRAMMAR_H
#define VDASH_TERM_GRAMMAR_H

#include "base/map.h"
#include "base/memory.h"
#include "base/name.h"
#include "base/source.h"

typedef struct Grammar Grammar;
typedef struct Sort Sort;
typedef struct Form Form;
typedef struct Term Term;
typedef struct Sugar Sugar;
typedef struct Pattern Pattern;
typedef struct Lexicon Lexicon;
typedef struct Automaton Automaton;

enum { MAX_SORTS = 64, MAX_FORM_ITEMS = 64, NO_LEVEL = INT32_MIN };
typedef uint64_t SortSet; /* a bit for each sort's id */

/* The kind of file that declares a sort or a judgment. */
typedef enum { STAGE_TYPING, STAGE_EVALUATION } Stage;

typedef enum { ITEM_LITERAL, ITEM_SLOT, ITEM_SEQUENCE } ItemKind;

/* One piece of a form. */
typedef struct Item Item;
struct Item {
    ItemKind kind;
    bool space_before;
    const char *text;      /* a literal, or the metavariable (the first, in a sequence) */
    const Sort *sort;      /* of a slot, or of a sequence's elements */
    size_t minimum;        /* of a sequence: 0 or 1 elements */
    const char *separator; /* of a sequence, or NULL */
    bool space_before_separator, space_after_separator;
    const char *empty; /* how the empty sequence is spelt, or NULL */
    bool optional;     /* an environment that may be left unwritten when it is empty */
    bool vanishes;     /* and that is printed so */
    /* For a sequence of compound elements: their form, which is all that `sort` holds, and the
     * sequence as it was written, in literals and slots. */
    const Form *element;
    VECTOR(Item) written;
};

typedef enum {
    FORM_PLAIN,
    FORM_OPERATOR,
    FORM_SUGAR,
    FORM_GROUPING,             /* ( e ): leaves no node behind */
    FORM_BINDING,              /* an environment's `x : t` */
    FORM_ENVIRONMENT_WHOLE,    /* { b, ..., b } */
    FORM_ENVIRONMENT_COMPOSED, /* Tenv o { b, ..., b } */
    FORM_ENVIRONMENT_EXTENDED, /* Tenv, b */
    FORM_ENVIRONMENT_SINGLE,   /* b */
    FORM_ENVIRONMENT_EMPTY,    /* ∅ */
    FORM_SUBSTITUTION, /* in a rule it is worked out; elsewhere it is sugar for its result */
    FORM_CALL,         /* in a rule, the output of a side judgment */
    FORM_ABBREVIATION, /* sugar: a name that stands for its definition */
    FORM_JUDGMENT,
    FORM_CONDITION, /* a built-in side condition: printed, never parsed */
} FormRole;

typedef enum { ASSOC_LEFT, ASSOC_RIGHT, ASSOC_NONE } Associativity;

enum { MAX_SCOPINGS = 8 };

/* The names of a sort in some of a form's arguments are bound in some others. */
typedef struct {
    const Sort *names;
    uint64_t binds, in; /* a bit for each argument */
} Scoping;

/* An argument of a form or, if that is a sequence of compound elements, one of each element. */
typedef struct {
    size_t argument, inner;
    bool is_inside;
} ArgumentPath;

typedef struct {
    ArgumentPath replaces, by;
    size_t target;
    bool updates; /* the target is an environment, and the name that of an entry */
} Substitution;

struct Form {
    size_t id; /* its index in the grammar */
    FormRole role;
    const Sort *sort;
    const char *text; /* as written */
    Place place;      /* no place for a built-in form */
    VECTOR(Item) items;
    size_t arity;                            /* slots and sequences */
    uint64_t argument_items, sequence_items; /* a bit for each such item, for the parser */
    int level;                               /* NO_LEVEL unless it was declared as an operator */
    Associativity assoc;
    bool open_left, open_right; /* it starts, or ends, with a slot of its own sort */
    bool removed;               /* by an extension: no sort holds it any more */
    const Sugar *sugar;
    const char *counts; /* the sequence of its sugar that is 1, 2, 3, …; or NULL */
    VECTOR(Scoping) scopings;
    const Substitution *substitution;
    const Form *called; /* of a call: its judgment */
    /* Of an entry: it starts with a name to look it up by; and then it has just one value. */
    bool is_keyed, is_pair;
    /* Of a lookup: the kind of entry sought, and whether it is written `entry ∈ environment`. */
    const Form *entry;
    bool environment_last;
    const char *shown_as; /* what a result shows in place of this form, or NULL */
    Term *constant;       /* the form's only term, when it has no slots */
};

typedef struct {
    const char *text;
    Place place;

} Metavariable;

/* What makes two contexts equal. */
typedef enum {
    STRUCTURE_MAP,      /* what each name stands for: a later entry hides an earlier one */
    STRUCTURE_LIST,     /* the entries and their order */
    STRUCTURE_SET,      /* the entries */
    STRUCTURE_MULTISET, /* the entries and how many there are of each */
} Structure;

typedef enum { CONTEXT_IN_BRACES, CONTEXT_WITH_COMMAS } ContextNotation;

enum { LARGEST_NUMERAL = 99999 };

/* Decimal numerals as sugar for successors of zero. */
typedef struct {
    const Form *form, *zero, *successor;
    VECTOR(Term *) made; /* each numeral up to the largest that was read */
} Numerals;

struct Sort {
    const Grammar *grammar;
    size_t id;
    const char *name;
    Place place;
    bool built_in;   /* not declared by a rule file */
    bool is_union;   /* a built-in choice among sorts, to start the parser with */
    bool is_element; /* a built-in sort for the compound elements of sequences */
    Stage stage;
    bool is_result; /* a judgment outputs it, so `?` and unknowns can stand for it */
    VECTOR(Metavariable) vars;
    const char *token; /* its pattern, or NULL */
    Place token_place;
    VECTOR(const char *) samples; /* tokens that suit a made-up program */
    VECTOR(Form *) forms;
    VECTOR(const Sort *) parts; /* the sorts that are directly forms of it */
    SortSet includes;           /* itself and its parts, and theirs */
    bool parentheses;
    Numerals *numerals;        /* or NULL */
    SortSet holds;             /* every sort that can stand anywhere in a term of it */
    VECTOR(Form *) operations; /* its substitutions and calls, which are no part of the language */

    const Sort *within; /* of a subset; forms speak of this sort in its place */
    VECTOR(const Pattern *) members;

    /* For an environment. */
    const Form *binding; /* the first kind of entry that it `maps`; that form's sort has them all */
    Term *empty, *no_key;
    Structure structure;
    ContextNotation notation;
    bool implicit;
    const Form *abbreviates;  /* a kind of entry, or NULL */
    const Form *abbreviation; /* what such a name is read as */
    const Sort *entries_of;   /* for the sort of its entries: the environment */
};

/* Another way to write a literal. It prints as the literal. */
typedef struct {
    const char *literal, *also;
} Spelling;

typedef struct {
    const char *from, *to;
    bool nests;
} BlockComment;

typedef enum { SLIP_UNREADABLE, SLIP_UNBOUND, SLIP_MISMATCH } SlipKind;

/* A mistake that people often make in the language, and what to tell them. */
typedef struct {
    SlipKind when;
    const Form *text;   /* in no sort */
    const char *inside; /* the name of a rule, or NULL */
    const char *say;
} Slip;

struct Grammar {
    Arena *arena;
    NameTable *names;
    VECTOR(Sort *) sorts;
    VECTOR(Form *) forms;
    VECTOR(Spelling) spellings;
    SortSet
        signed_tokens; /* the sorts whose tokens do not begin with a sign just after an operand */
    SortSet vars_from[UINT8_MAX + 1]; /* the sorts that have a metavariable with that first byte */
    VECTOR(Slip) slips;               /* a later one is preferred */
    VECTOR(BlockComment) block_comments;
    const char *comment, *separator, *preamble; /* each may be NULL */
    const Sort *unknowns;   /* the token sort of written type variables, or NULL */
    const Form *scheme;     /* the form that quantifies type variables, or NULL */
    const Sort *statements; /* the typing judgments that trees show */
    const Sort *premises;   /* every judgment */
    const Sort *phrases;    /* what a program file holds, statements included */
    const Sort *anything;   /* every declared sort */
    bool sees_evaluation;   /* whether the sorts of evaluation files can be named */
    bool reads_calls;       /* only while rules are read */
    /* The sugar that built terms print as. */
    VECTOR(const Form *) preferred;
    Lexicon *lexicon;
    Automaton *automaton;
    /* Whether the text reads as one token of the sort. */
    bool (*is_token)(const Grammar *grammar, const Sort *sort, const char *text);
    Map *renamings; /* from a Name that a binder was given to the one that it had */
};

static inline bool sort_includes(const Sort *sort, size_t id) {
    return (sort->includes >> id) & 1U;
}

static inline bool sort_holds(const Sort *sort, size_t id) {
    return (sort->holds >> id) & 1U;
}

static inline bool sort_is_token(const Sort *sort) {
    return sort->token && !sort->forms.count && !sort->parts.count;
}

/* The sort that a term of this one is parsed as. */
static inline const Sort *sort_widened(const Sort *sort) {
    return sort->within ? sort->within : sort;
}

static inline bool sort_is_visible(const Grammar *grammar, const Sort *sort) {
    return !sort->built_in && (grammar->sees_evaluation || sort->stage == STAGE_TYPING);
}

/* The block comment that the text begins, or NULL. */
const BlockComment *grammar_block_comment(const Grammar *grammar, const char *text, size_t length);
/* Whether the text begins a comment of either kind. */
bool grammar_begins_comment(const Grammar *grammar, const char *text, size_t length);

/* Each returns NULL where there is none. */
Sort *grammar_find_sort(const Grammar *grammar, const char *name);
const Form *sort_find_form(const Sort *sort, FormRole role);
/* The slot or sequence that holds a term's argument number `argument`. */
const Item *form_argument(const Form *form, size_t argument);

typedef enum { TURN_EARLIER, TURN_LATER, TURN_NEITHER } Turn;
/* Which of two forms gets the operand that stands between them. */
Turn form_precedence(const Form *earlier, const Form *later);
/* Whether the first `count` items of both forms read the same text. */
bool form_same_start(const Form *a, const Form *b, size_t count);
bool form_same(const Form *a, const Form *b);
/* An operator with no literal after its left operand, such as `e e`. */
bool form_is_juxtaposition(const Form *form);

#endif
