/* An SLR(1) automaton whose states and actions are made when the parser first needs them.
 * Operator levels settle the conflicts that they can; for the rest the parser follows each move. */
#ifndef VDASH_SYNTAX_PARSE_AUTOMATON_H
#define VDASH_SYNTAX_PARSE_AUTOMATON_H

#include "syntax/parse/productions.h"

typedef struct State State;

/* A production, and how much of it has been read. */
typedef struct {
    const Production *production;
    size_t dot;
} DottedRule;

typedef VECTOR(DottedRule) DottedRules;
typedef struct Prediction Prediction;

/* A shift to `target`, or else a reduction. */
typedef struct {
    State *target;
    const Production *reduction;
} ParserMove;

typedef struct {
    size_t count;
    ParserMove moves[]; /* the preferred one first */
} Moves;

typedef enum {
    ACTION_UNMADE,
    ACTION_CHOOSE,
    ACTION_SHIFT, /* of a literal */
    ACTION_SHIFT_LEAF,
    /* The rest reduce. Only the first kind can go round in a circle, or make the stack higher. */
    ACTION_REDUCE,
    ACTION_REDUCE_UNIT,
    ACTION_REDUCE_ELEMENT,
    ACTION_REDUCE_CONSTANT,
    ACTION_REDUCE_NODE, /* by a plain form or an operator, all of whose arguments are written */
} ActionKind;

/* What a state does with a word. It repeats what the parser's inner loop needs of a sole move,
 * since that loop is bound by how many pointers it must follow. */
typedef struct {
    union {
        State *target;
        const Production *reduction;
        const Moves *choice; /* of no move, or of several */
    };
    uint32_t left;  /* of the reduction */
    uint8_t length; /* of the reduction */
    uint8_t kind;   /* an ActionKind */
} Action;

struct State {
    Action *actions; /* by word class, for the first few hundred classes */
    size_t action_capacity;

    Symbol symbol;             /* the one that leads here */
    DottedRules entered;       /* the kernel */
    DottedRules rules;         /* the kernel without the operators that lose their operand */
    ProductionVector complete; /* what it could reduce by */
    const uint64_t *by_next;   /* for each rule its next symbol and its index, in order */
    const Prediction *prediction;
    bool juxtaposes; /* an operator such as `e e` could go on from here */
    State *gotos[];  /* by nonterminal; NULL until needed */
};

struct Automaton {
    Arena arena;
    Productions productions;
    State *starts[MAX_SORTS];
    NameTable keys;        /* of everything that is made once and remembered */
    VECTOR(void *) values; /* by key */
    struct Edges *edges;   /* what the printer has learnt from it */
    Automaton *tolerant[TOLERANCES];
    struct Parser *spare; /* the last parse's memory, which the next would else allocate anew */
};

Automaton *automaton_new(const Grammar *grammar, Tolerance tolerance);
void automaton_free(Automaton *automaton);
/* parser.c */
void parser_free_spare(struct Parser *parser);
/* The grammar's automaton, which is made when first asked for. */
Automaton *automaton_of(const Grammar *grammar, Tolerance tolerance);

/* NULL if the state does not read the symbol. */
State *automaton_after(Automaton *automaton, const State *state, Symbol symbol);
/* Whether the terminal is an infix operator here. Then it does not also begin a juxtaposed
 * operand: `f - 1` subtracts. */
bool state_has_infix(const State *state, Symbol terminal);
bool dotted_can_read(const Automaton *automaton, DottedRule rule, Symbol terminal);

State *automaton_start(Automaton *automaton, const Sort *sort);
const Action *automaton_make_action(Automaton *automaton, State *state, uint32_t word_class);
__attribute__((cold)) State *automaton_make_goto(Automaton *automaton, State *state,
                                                 size_t nonterminal);

static inline const Action *automaton_action(Automaton *automaton, State *state,
                                             uint32_t word_class) {
    if (word_class < state->action_capacity && state->actions[word_class].kind != ACTION_UNMADE)
        return &state->actions[word_class];
    return automaton_make_action(automaton, state, word_class);
}

static inline State *automaton_goto(Automaton *automaton, State *state, size_t nonterminal) {
    return state->gotos[nonterminal] ? state->gotos[nonterminal]
                                     : automaton_make_goto(automaton, state, nonterminal);
}

static inline bool dotted_is_complete(DottedRule rule) {
    return rule.dot == rule.production->length;
}

/* An operator that has just read its left operand. */
static inline bool dotted_is_operator(DottedRule rule) {
    return rule.dot == 1 && rule.production->form && rule.production->form->open_left;
}

#endif
