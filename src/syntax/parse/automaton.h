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
    Action *actions; /* by word class */
    size_t action_capacity;

    Symbol symbol;            /* the one that leads here */
    VECTOR(DottedRule) rules; /* the kernel, then its closure */
    size_t kernel_count;
    VECTOR(DottedRule) entered; /* the kernel before operators that lose their operand left it */
    State *next_alike;
    State *gotos[]; /* by nonterminal; NULL until needed */
};

struct Automaton {
    Arena arena;
    Productions productions;
    State *starts[MAX_SORTS];
    State **by_symbol;
    Arena spare_scratch; /* kept for the next parse, which would else allocate it anew */
};

Automaton *automaton_new(const Grammar *grammar);
void automaton_free(Automaton *automaton);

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
