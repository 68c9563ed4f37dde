/* An SLR(1) automaton whose states and actions are made when the parser first needs them.
 * Operator levels settle the conflicts that they can; for the rest the parser follows each move. */
#ifndef VDASH_SYNTAX_AUTOMATON_H
#define VDASH_SYNTAX_AUTOMATON_H

#include "syntax/productions.h"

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
} Action;

struct State {
    const Action **actions; /* by word class; NULL until needed */
    size_t action_capacity;
    State **gotos;            /* by nonterminal; NULL until needed */
    Symbol symbol;            /* the one that leads here */
    VECTOR(DottedRule) rules; /* the kernel, then its closure */
    size_t kernel_count;
    VECTOR(DottedRule) entered; /* the kernel before operators that lose their operand left it */
    State *next_alike;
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
    if (word_class < state->action_capacity && state->actions[word_class])
        return state->actions[word_class];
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
