/* The parser's working state, shared by its driver, its builders and its error messages.
 * While one reading is possible the stack is an array. While there are several, each is a
 * StackFork: a list of entries of its own on top of some of the array. */
#ifndef VDASH_SYNTAX_PARSE_PARSE_STACK_H
#define VDASH_SYNTAX_PARSE_PARSE_STACK_H

#include "syntax/parse/automaton.h"
#include "syntax/parse/scanner.h"

/* A sequence that is being read, last element first. */
typedef struct StackCell StackCell;
struct StackCell {
    const StackCell *previous;
    Term *element;
    size_t count;
};

typedef struct {
    State *state;
    union {
        Term *term;
        const StackCell *cells;
    };
    Span span;
} StackEntry;

typedef struct ForkEntry ForkEntry;
struct ForkEntry {
    StackEntry entry;
    const ForkEntry *below;
};

typedef struct {
    const ForkEntry *top; /* NULL: the array's entry is on top */
    size_t shared;        /* how many entries of the array are under it */
} StackFork;

typedef VECTOR(StackFork) Forks;

typedef enum {
    TROUBLE_NONE,
    TROUBLE_UNEXPECTED,
    TROUBLE_MISMATCHED, /* a closing bracket of another kind */
    TROUBLE_NESTING,
    TROUBLE_AMBIGUOUS,
    TROUBLE_BUDGET,
} Trouble;

typedef struct Parser {
    const Reading *reading;
    const Source *source;
    Automaton *automaton;
    Scanner scanner;
    Lexeme lexeme;
    Span previous; /* of the word before it */
    size_t start;  /* of the first word */
    VECTOR(StackEntry) stack;
    Forks forks; /* empty while the array is the only stack */
    Forks stuck; /* the readings that could not take the current word */
    Forks pending, shifted, aside;
    Forks before;              /* with tolerance: the forks as they were before the current word */
    size_t glued_end;          /* with tolerance: the end of the last word that had to be cut */
    size_t work;               /* that the budget has not yet been charged for */
    VECTOR(uint32_t) brackets; /* where the open ones are */
    Arena scratch;
    bool reads_phrases;
    Trouble trouble;
} Parser;

static inline const StackEntry *fork_top(const Parser *parser, StackFork fork) {
    return fork.top ? &fork.top->entry : &parser->stack.items[fork.shared - 1];
}

static inline StackFork fork_pop(StackFork fork) {
    return fork.top ? (StackFork){fork.top->below, fork.shared}
                    : (StackFork){NULL, fork.shared - 1};
}

static inline StackFork fork_push(Parser *parser, StackFork fork, StackEntry entry) {
    ForkEntry *top = arena_take(&parser->scratch, sizeof *top);
    *top = (ForkEntry){entry, fork.top};
    return (StackFork){top, fork.shared};
}

static inline char closing_bracket(char opening) {
    return (char)(opening == '(' ? ')' : opening + (']' - '['));
}

static inline Term *build_list(Arena *arena, uint8_t source, const StackEntry *entry) {
    const StackCell *cell = entry->cells;
    size_t count = cell ? cell->count : 0;
    Term *list = arena_take(arena, sizeof *list + count * sizeof(Term *));
    unsigned flags = 0;
    for (Term **element = list->args + count; cell; cell = cell->previous)
        flags |= (*--element = cell->element)->flags;
    *list = (Term){.kind = TERM_LIST,
                   .flags = flags & TERM_INHERITED,
                   .source = source,
                   .count = (uint32_t)count,
                   .span = entry->span};
    return list;
}

/* moves.c: makes every move that the forks can on a word. False if none has shifted it. */
bool advance_forks(Parser *parser, uint32_t word_class);
/* moves.c: goes on to the next word, once the current one has been shifted. False if there is
 * trouble. */
bool pass_word(Parser *parser);
/* moves.c: goes on for as long as one reading is possible. False if there is trouble. */
bool take_sole_moves(Parser *parser);

/* parse_build.c: the term for the current word, read as a terminal other than a literal. */
Term *build_leaf(Parser *parser, Symbol terminal);
/* parse_build.c: the term for a form, from the entries of its items. */
Term *build_form(Parser *parser, const Form *form, const StackEntry *entries, Span span);
/* parse_build.c: the same, from the entries of all but its brackets. */
Term *build_bare(Parser *parser, const Form *form, const StackEntry *entries, Span span);

/* What a parser that is stuck could have taken next, in the language's own terms. */
typedef struct {
    VECTOR(const char *) words, others; /* "`)`"; "an operator" */
    VECTOR(const Sort *) sorts;
    VECTOR(const Form *) forms; /* the innermost forms that were being read */
    VECTOR(const char *) operators;
    TerminalSet terminals; /* every terminal that could come next */
} Expectation;

/* expectation.c: it lives in the parser's scratch arena. */
Expectation expectation_of(Parser *parser);

/* examples.c: a short phrase of the sort. False, with nothing added, if there is none. */
bool describe_example(const Sort *sort, Buffer *out);
/* examples.c: the form with the names of sorts in it, as in `(if EXPRESSION ...)`. */
void describe_form(const Form *form, Buffer *out);
/* examples.c: all that the sort can be. False, with nothing added, if that is too much to list. */
bool describe_choices(const Sort *sort, Buffer *out);

/* slips.c: the rule file's advice for the error at hand, or NULL. */
const char *slip_at_error(const Parser *parser);

/* syntax_error.c: reports the parser's trouble; true if more text could mend it. */
bool report_syntax_error(Parser *parser);

#endif
