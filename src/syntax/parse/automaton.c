#include "syntax/parse/automaton.h"

#include "base/memory.h"

enum { SPARE_CLASSES = 4, MOST_TERMINALS = 2 * MAX_SORTS + 3 };

typedef VECTOR(DottedRule) DottedRules;
typedef VECTOR(Move) MoveVector;

Automaton *automaton_new(const Grammar *grammar) {
    Automaton *automaton = memory_zeroed(1, sizeof *automaton);
    Productions *productions = &automaton->productions;
    productions_build(productions, grammar, &automaton->arena);
    automaton->by_symbol = ARENA_ARRAY(
        &automaton->arena, State *, productions->terminal_count + productions->nonterminals.count);
    return automaton;
}

void automaton_free(Automaton *automaton) {
    if (!automaton)
        return;
    arena_free(&automaton->arena);
    arena_free(&automaton->spare_scratch);
    free(automaton);
}

static bool awaits_operand(DottedRule rule) {
    return dotted_is_complete(rule) && rule.production->form && rule.production->form->open_right;
}

/* Whether every way of being in this state keeps the operand from the operator. */
static bool loses_operand(const DottedRules *kernel, const Form *later) {
    bool loses = false;
    for (size_t i = 0; i < kernel->count; i++) {
        DottedRule rule = kernel->items[i];
        if (dotted_is_operator(rule))
            continue;
        if (!awaits_operand(rule) || form_precedence(rule.production->form, later) == TURN_LATER)
            return false;
        loses = true;
    }
    return loses;
}

static void add_closure(Automaton *automaton, State *state) {
    const Productions *productions = &automaton->productions;
    bool *added = memory_zeroed(productions->nonterminals.count, sizeof *added);
    for (size_t i = 0; i < state->rules.count; i++) {
        DottedRule rule = state->rules.items[i];
        if (dotted_is_complete(rule))
            continue;
        const Nonterminal *next = symbol_nonterminal(productions, rule.production->right[rule.dot]);
        if (!next || added[next - productions->nonterminals.items])
            continue;
        added[next - productions->nonterminals.items] = true;
        for (size_t j = 0; j < next->productions.count; j++)
            ARENA_PUSH(&automaton->arena, state->rules,
                       (DottedRule){next->productions.items[j], 0});
    }
    free(added);
}

static bool has_kernel(const State *state, const DottedRules *kernel) {
    bool same = state->entered.count == kernel->count;
    for (size_t i = 0; same && i < kernel->count; i++) {
        same = false;
        for (size_t j = 0; !same && j < kernel->count; j++)
            same = state->entered.items[j].production == kernel->items[i].production &&
                   state->entered.items[j].dot == kernel->items[i].dot;
    }
    return same;
}

static State *state_for(Automaton *automaton, const DottedRules *kernel, Symbol symbol) {
    for (State *known = automaton->by_symbol[symbol]; known; known = known->next_alike)
        if (has_kernel(known, kernel))
            return known;
    Arena *arena = &automaton->arena;
    bool complete = true;
    for (size_t i = 0; i < kernel->count; i++)
        complete &= dotted_is_complete(kernel->items[i]);
    size_t gotos = complete ? 0 : automaton->productions.nonterminals.count;
    State *state = arena_zeroed(arena, sizeof *state + gotos * sizeof(State *));
    state->symbol = symbol;
    state->next_alike = automaton->by_symbol[symbol];
    automaton->by_symbol[symbol] = state;
    state->entered.items = arena_copy(arena, kernel->items, kernel->count * sizeof *kernel->items);
    state->entered.count = state->entered.capacity = kernel->count;
    for (size_t i = 0; i < kernel->count; i++) {
        DottedRule rule = kernel->items[i];
        if (!dotted_is_operator(rule) || !loses_operand(kernel, rule.production->form))
            ARENA_PUSH(arena, state->rules, rule);
    }
    state->kernel_count = state->rules.count;
    add_closure(automaton, state);

    return state;
}

State *automaton_start(Automaton *automaton, const Sort *sort) {
    if (!automaton->starts[sort->id]) {
        DottedRule start = {automaton->productions.starts[sort->id], 0};
        automaton->starts[sort->id] =
            state_for(automaton, &(DottedRules){&start, 1, 1}, SYMBOL_END);
    }
    return automaton->starts[sort->id];
}

/* The state after a symbol, from the first `count` rules; NULL if none of them reads it. */
static State *successor(Automaton *automaton, const State *state, size_t count, Symbol symbol) {
    DottedRules kernel = {0};
    for (size_t i = 0; i < count; i++) {
        DottedRule rule = state->rules.items[i];
        if (!dotted_is_complete(rule) && rule.production->right[rule.dot] == symbol)
            VECTOR_PUSH(kernel, (DottedRule){rule.production, rule.dot + 1});
    }
    State *next = kernel.count ? state_for(automaton, &kernel, symbol) : NULL;
    VECTOR_FREE(kernel);
    return next;
}

State *automaton_make_goto(Automaton *automaton, State *state, size_t nonterminal) {
    Symbol symbol = (Symbol)(automaton->productions.terminal_count + nonterminal);
    state->gotos[nonterminal] = successor(automaton, state, state->rules.count, symbol);
    return state->gotos[nonterminal];
}

/* Whether the terminal is an infix operator here. Then it does not also begin a juxtaposed
 * operand: `f - 1` subtracts. */
static bool is_infix(const State *state, Symbol terminal) {
    bool infix = false;
    bool juxtaposed = false;
    for (size_t i = 0; i < state->entered.count; i++) {
        DottedRule rule = state->entered.items[i];
        if (dotted_is_operator(rule)) {
            infix |= rule.production->right[1] == terminal;
            juxtaposed |= form_is_juxtaposition(rule.production->form);
        }
    }
    return infix && juxtaposed;
}

static bool can_continue_with(const Automaton *automaton, DottedRule rule, Symbol terminal) {
    for (size_t i = rule.dot; i < rule.production->length; i++) {
        const Nonterminal *next =
            symbol_nonterminal(&automaton->productions, rule.production->right[i]);
        if (next ? terminal_set_has(next->first, terminal) : rule.production->right[i] == terminal)
            return true;
        if (!next || !next->nullable)
            break;
    }
    return false;
}

/* Whether a form that ends in its own sort has to go on reading, rather than end here. */
static bool must_continue(const Automaton *automaton, const State *state, const Form *form,
                          Symbol terminal) {
    bool infix = is_infix(state, terminal);
    for (size_t i = 0; i < state->entered.count; i++) {
        DottedRule rule = state->entered.items[i];
        const Form *rival = rule.production->form;
        if (!rival || rival->sort != form->sort || !can_continue_with(automaton, rule, terminal))
            continue;
        if (!dotted_is_operator(rule)) {
            if (form_same_start(form, rival, form->items.count))
                return true;
        } else if (!(infix && form_is_juxtaposition(rival)) &&
                   form_precedence(form, rival) != TURN_EARLIER) {
            return true;
        }
    }
    return false;
}

static void add_reductions(const Automaton *automaton, const State *state, const Symbol *terminals,
                           size_t count, MoveVector *moves) {
    size_t first = moves->count;
    for (size_t i = 0; i < state->rules.count; i++) {
        DottedRule rule = state->rules.items[i];
        const uint64_t *follow =
            automaton->productions.nonterminals.items[rule.production->left].follow;
        bool reduces = false;
        for (size_t j = 0; dotted_is_complete(rule) && j < count; j++)
            reduces |= terminal_set_has(follow, terminals[j]) &&
                       !(awaits_operand(rule) &&
                         must_continue(automaton, state, rule.production->form, terminals[j]));
        if (!reduces)
            continue;
        /* The longer production is the preferred one. */
        VECTOR_PUSH(*moves, (Move){0});
        size_t at = moves->count - 1;
        for (; at > first && moves->items[at - 1].reduction->length < rule.dot; at--)
            moves->items[at] = moves->items[at - 1];
        moves->items[at] = (Move){.reduction = rule.production};
    }
}

static void add_shifts(Automaton *automaton, const State *state, const Symbol *terminals,
                       size_t count, MoveVector *moves) {
    for (size_t i = 0; i < count; i++) {
        size_t rules = is_infix(state, terminals[i]) ? state->kernel_count : state->rules.count;
        State *target = successor(automaton, state, rules, terminals[i]);
        if (target)
            VECTOR_PUSH(*moves, (Move){.target = target});
    }
}

static size_t terminals_of(WordClass word_class, Symbol *terminals) {
    size_t count = 0;
    if (word_class.literal != NO_LITERAL)
        terminals[count++] = SYMBOL_FIRST_LITERAL + (Symbol)word_class.literal;
    for (SortSet rest = word_class.tokens; rest; rest &= rest - 1)
        terminals[count++] = SYMBOL_FIRST_TOKEN + (Symbol)__builtin_ctzll(rest);
    for (SortSet rest = word_class.metas; rest; rest &= rest - 1)
        terminals[count++] = SYMBOL_FIRST_META + (Symbol)__builtin_ctzll(rest);
    if (word_class.ellipsis || word_class.end)
        terminals[count++] = word_class.end ? SYMBOL_END : SYMBOL_ELLIPSIS;
    return count;
}

static Action action_of(Arena *arena, const MoveVector *moves) {
    if (moves->count == 1 && moves->items[0].target) {
        State *target = moves->items[0].target;
        return (Action){.kind = ACTION_SHIFT,
                        .target = target,
                        .has_leaf = target->symbol < SYMBOL_FIRST_LITERAL};
    }
    if (moves->count == 1 && moves->items[0].reduction) {
        const Production *reduction = moves->items[0].reduction;
        return (Action){.kind = ACTION_REDUCE,
                        .reduction = reduction,
                        .left = (uint32_t)reduction->left,
                        .length = (uint8_t)reduction->length,
                        .build = (uint8_t)reduction->build};
    }
    Moves *choice = arena_take(arena, sizeof *choice + moves->count * sizeof(Move));
    choice->count = moves->count;
    for (size_t i = 0; i < moves->count; i++)
        choice->moves[i] = moves->items[i];
    return (Action){.kind = ACTION_CHOOSE, .choice = choice};
}

const Action *automaton_make_action(Automaton *automaton, State *state, uint32_t word_class) {
    const Lexicon *lexicon = automaton->productions.grammar->lexicon;
    Symbol terminals[MOST_TERMINALS];
    size_t count = terminals_of(lexicon->classes.items[word_class], terminals);

    /* Shifting is preferred, but reading a word as a literal is preferred to that. */
    size_t early = lexicon->classes.items[word_class].literal == NO_LITERAL ? count : 1;
    MoveVector moves = {0};
    add_shifts(automaton, state, terminals, early, &moves);
    add_reductions(automaton, state, terminals, count, &moves);
    add_shifts(automaton, state, terminals + early, count - early, &moves);

    if (word_class >= state->action_capacity) {
        size_t capacity = word_class + word_class / 2 + SPARE_CLASSES;
        Action *actions = ARENA_ARRAY(&automaton->arena, Action, capacity);
        for (size_t i = 0; i < state->action_capacity; i++)
            actions[i] = state->actions[i];
        state->actions = actions;
        state->action_capacity = capacity;
    }
    state->actions[word_class] = action_of(&automaton->arena, &moves);
    VECTOR_FREE(moves);
    return &state->actions[word_class];
}
