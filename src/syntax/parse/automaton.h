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
} Move;

typedef struct {
    size_t count;
    Move moves[]; /* the preferred one first */
} Moves;

typedef enum { ACTION_UNMADE, ACTION_SHIFT, ACTION_REDUCE, ACTION_CHOOSE } ActionKind;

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
    uint8_t build;  /* the reduction's Build */
    bool has_leaf;  /* the shift is not of a literal */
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
    Arena spare_scratch; /* kept for the next parse, which would else allocate it anew */
};

Automaton *automaton_new(const Grammar *grammar, Tolerance tolerance);
void automaton_free(Automaton *automaton);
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
State *automaton_make_goto(Automaton *automaton, State *state, size_t nonterminal);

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
