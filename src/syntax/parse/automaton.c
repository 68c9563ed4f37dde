#include "syntax/parse/automaton.h"

#include "base/memory.h"

enum { SPARE_CLASSES = 4, DENSE_CLASSES = 512, MOST_TERMINALS = 2 * MAX_SORTS + 4 };

typedef VECTOR(ParserMove) MoveVector;
typedef VECTOR(uint32_t) Key;

/* What a key's first number says that it is the key of. */
enum { KEY_KERNEL, KEY_PREDICTION, KEY_SUCCESSOR, KEY_ACTION };

/* The nonterminals that could begin at a state: its closure, which many states share. */
struct Prediction {
    uint32_t id;
    Key nonterminals;
};

Automaton *automaton_new(const Grammar *grammar, Tolerance tolerance) {
    Automaton *automaton = memory_zeroed(1, sizeof *automaton);
    productions_build(&automaton->productions, grammar, tolerance, &automaton->arena);
    return automaton;
}

void automaton_free(Automaton *automaton) {
    if (!automaton)
        return;
    for (size_t i = 0; i < TOLERANCES; i++)
        automaton_free(automaton->tolerant[i]);
    arena_free(&automaton->arena);
    parser_free_spare(automaton->spare);
    name_table_free(&automaton->keys);
    VECTOR_FREE(automaton->values);
    free(automaton);
}

Automaton *automaton_of(const Grammar *grammar, Tolerance tolerance) {
    if (tolerance == TOLERATE_NOTHING)
        return grammar->automaton;
    Automaton **tolerant = &grammar->automaton->tolerant[tolerance];
    if (!*tolerant)
        *tolerant = automaton_new(grammar, tolerance);
    return *tolerant;
}

/* Where in `values` the thing with this key is kept, which is NULL at first. */
static uint32_t place_for(Automaton *automaton, const uint32_t *key, size_t count) {
    uint32_t id = name_intern(&automaton->keys, (const char *)key, count * sizeof *key)->id;
    if (id == automaton->values.count)
        VECTOR_PUSH(automaton->values, NULL);
    return id;
}

static bool awaits_operand(DottedRule rule) {
    return dotted_is_complete(rule) && rule.production->form && rule.production->form->open_right;
}

/* Whether every way of being in this state, other than an operator's, keeps the operand from it. */
static bool loses_operand(const DottedRules *others, const Form *later) {
    for (size_t i = 0; i < others->count; i++) {
        DottedRule rule = others->items[i];
        if (!awaits_operand(rule) || form_precedence(rule.production->form, later) == TURN_LATER)
            return false;
    }
    return others->count > 0;
}

static void predict(Key *nonterminals, bool *added, size_t nonterminal) {
    if (!added[nonterminal])
        VECTOR_PUSH(*nonterminals, (uint32_t)nonterminal);
    added[nonterminal] = true;
}

static const Prediction *prediction_for(Automaton *automaton, const DottedRules *rules) {
    const Productions *productions = &automaton->productions;
    bool *added = memory_zeroed(productions->nonterminals.count, sizeof *added);
    Key key = {0};
    VECTOR_PUSH(key, KEY_PREDICTION);
    for (size_t i = 0; i < rules->count; i++) {
        DottedRule rule = rules->items[i];
        if (!dotted_is_complete(rule) &&
            rule.production->right[rule.dot] >= productions->terminal_count)
            predict(&key, added, rule.production->right[rule.dot] - productions->terminal_count);
    }
    uint32_t place = place_for(automaton, key.items, key.count);
    Prediction *prediction = automaton->values.items[place];
    if (!prediction) {
        prediction = automaton->values.items[place] = ARENA_NEW(&automaton->arena, Prediction);
        prediction->id = place;
        for (size_t i = 1; i < key.count; i++) {
            const Nonterminal *next = &productions->nonterminals.items[key.items[i]];
            ARENA_PUSH(&automaton->arena, prediction->nonterminals, key.items[i]);
            for (size_t j = 0; j < next->corners.count; j++)
                predict(&key, added, next->corners.items[j]);
        }
    }
    VECTOR_FREE(key);
    free(added);
    return prediction;
}

static int compare_numbers(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void index_rules(Automaton *automaton, State *state) {
    Arena *arena = &automaton->arena;
    uint64_t *by_next = ARENA_ARRAY(arena, uint64_t, state->rules.count);
    for (size_t i = 0; i < state->rules.count; i++) {
        DottedRule rule = state->rules.items[i];
        uint64_t next = dotted_is_complete(rule) ? UINT32_MAX : rule.production->right[rule.dot];
        by_next[i] = next << 32U | i;
        if (dotted_is_complete(rule))
            ARENA_PUSH(arena, state->complete, rule.production);
    }
    qsort(by_next, state->rules.count, sizeof *by_next, compare_numbers);
    state->by_next = by_next;
    const Key *predicted = &state->prediction->nonterminals;
    for (size_t i = 0; i < predicted->count; i++) {
        const Nonterminal *next = &automaton->productions.nonterminals.items[predicted->items[i]];
        if (next->may_be_empty && VECTOR_LAST(next->productions)->length == 0)
            ARENA_PUSH(arena, state->complete, VECTOR_LAST(next->productions));
    }
}

static State *new_state(Automaton *automaton, const DottedRules *kernel, Symbol symbol) {
    Arena *arena = &automaton->arena;
    DottedRules rules = {arena_take(arena, kernel->count * sizeof(DottedRule)), 0, kernel->count};
    bool juxtaposes = false;
    DottedRules others = {0};
    for (size_t i = 0; i < kernel->count; i++)
        if (!dotted_is_operator(kernel->items[i]))
            VECTOR_PUSH(others, kernel->items[i]);
    for (size_t i = 0; i < kernel->count; i++) {
        DottedRule rule = kernel->items[i];
        juxtaposes |= dotted_is_operator(rule) && form_is_juxtaposition(rule.production->form);
        if (!dotted_is_operator(rule) || !loses_operand(&others, rule.production->form))
            rules.items[rules.count++] = rule;
    }
    VECTOR_FREE(others);
    const Prediction *prediction = prediction_for(automaton, &rules);
    size_t gotos = prediction->nonterminals.count ? automaton->productions.nonterminals.count : 0;
    State *state = arena_zeroed(arena, sizeof *state + gotos * sizeof(State *));
    *state = (State){.symbol = symbol,
                     .entered = rules,
                     .rules = rules,
                     .prediction = prediction,
                     .juxtaposes = juxtaposes};
    if (rules.count < kernel->count) {
        state->entered.items = arena_copy(arena, kernel->items, kernel->count * sizeof(DottedRule));
        state->entered.count = kernel->count;
    }
    index_rules(automaton, state);
    return state;
}

/* A kernel is a set: its key is its rules' numbers in order. */
static State *state_for(Automaton *automaton, const DottedRules *kernel, Symbol symbol) {
    Key key = {0};
    VECTOR_PUSH(key, KEY_KERNEL);
    for (size_t i = 0; i < kernel->count; i++) {
        uint32_t number = kernel->items[i].production->first_dot + (uint32_t)kernel->items[i].dot;
        VECTOR_PUSH(key, number);
        size_t at = key.count - 1;
        for (; at > 1 && key.items[at - 1] > number; at--) /* they come nearly in order */
            key.items[at] = key.items[at - 1];
        key.items[at] = number;
    }
    uint32_t place = place_for(automaton, key.items, key.count);
    VECTOR_FREE(key);
    if (!automaton->values.items[place]) {
        State *state = new_state(automaton, kernel, symbol);
        automaton->values.items[place] = state;
    }
    return automaton->values.items[place];
}

State *automaton_start(Automaton *automaton, const Sort *sort) {
    if (!automaton->starts[sort->id]) {
        DottedRule start = {automaton->productions.starts[sort->id], 0};
        automaton->starts[sort->id] =
            state_for(automaton, &(DottedRules){&start, 1, 1}, SYMBOL_END);
    }
    return automaton->starts[sort->id];
}

static void advance_rules(const State *state, Symbol symbol, DottedRules *kernel) {
    size_t low = 0;
    for (size_t high = state->rules.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (state->by_next[middle] >> 32U < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < state->rules.count && state->by_next[low] >> 32U == symbol; low++) {
        DottedRule rule = state->rules.items[(uint32_t)state->by_next[low]];
        VECTOR_PUSH(*kernel, (DottedRule){rule.production, rule.dot + 1});
    }
}

/* With `predicts` false, only by what the state's own rules read next. */
static State *successor(Automaton *automaton, const State *state, bool predicts, Symbol symbol) {
    DottedRules kernel = {0};
    advance_rules(state, symbol, &kernel);
    const ProductionVector *alike = &automaton->productions.by_first[symbol];
    const Key *predicted = &state->prediction->nonterminals;
    predicts &= alike->count && predicted->count;
    bool shared = predicts && kernel.count == 0;
    uint32_t place =
        shared ? place_for(automaton, (uint32_t[]){KEY_SUCCESSOR, state->prediction->id, symbol}, 3)
               : 0;
    if (shared && automaton->values.items[place])
        return automaton->values.items[place];
    for (size_t i = 0; predicts && i < predicted->count; i++)
        for (size_t j = 0; j < alike->count; j++)
            if (alike->items[j]->left == predicted->items[i])
                VECTOR_PUSH(kernel, (DottedRule){alike->items[j], 1});
    State *next = kernel.count ? state_for(automaton, &kernel, symbol) : NULL;
    VECTOR_FREE(kernel);
    if (shared)
        automaton->values.items[place] = next;
    return next;
}

State *automaton_after(Automaton *automaton, const State *state, Symbol symbol) {
    return successor(automaton, state, true, symbol);
}

State *automaton_make_goto(Automaton *automaton, State *state, size_t nonterminal) {
    Symbol symbol = (Symbol)(automaton->productions.terminal_count + nonterminal);
    state->gotos[nonterminal] = automaton_after(automaton, state, symbol);
    return state->gotos[nonterminal];
}

bool state_has_infix(const State *state, Symbol terminal) {
    for (size_t i = 0; state->juxtaposes && i < state->entered.count; i++) {
        DottedRule rule = state->entered.items[i];
        if (dotted_is_operator(rule) && rule.production->right[1] == terminal)
            return true;
    }
    return false;
}

bool dotted_can_read(const Automaton *automaton, DottedRule rule, Symbol terminal) {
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
    bool infix = state_has_infix(state, terminal);
    for (size_t i = 0; i < state->entered.count; i++) {
        DottedRule rule = state->entered.items[i];
        const Form *rival = rule.production->form;
        if (!rival || rival->sort != form->sort || !dotted_can_read(automaton, rule, terminal))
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
    for (size_t i = 0; i < state->complete.count; i++) {
        DottedRule rule = {state->complete.items[i], state->complete.items[i]->length};
        const uint64_t *follow =
            automaton->productions.nonterminals.items[rule.production->left].follow;
        bool reduces = false;
        for (size_t j = 0; j < count; j++)
            reduces |= terminal_set_has(follow, terminals[j]) &&
                       !(awaits_operand(rule) &&
                         must_continue(automaton, state, rule.production->form, terminals[j]));
        if (!reduces)
            continue;
        /* The longer production is the preferred one. */
        VECTOR_PUSH(*moves, (ParserMove){0});
        size_t at = moves->count - 1;
        for (; at > first && moves->items[at - 1].reduction->length < rule.dot; at--)
            moves->items[at] = moves->items[at - 1];
        moves->items[at] = (ParserMove){.reduction = rule.production};
    }
}

static void add_shifts(Automaton *automaton, const State *state, const Symbol *terminals,
                       size_t count, MoveVector *moves) {
    for (size_t i = 0; i < count; i++) {
        State *target =
            successor(automaton, state, !state_has_infix(state, terminals[i]), terminals[i]);
        if (target)
            VECTOR_PUSH(*moves, (ParserMove){.target = target});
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
    if (word_class.variable)
        terminals[count++] = SYMBOL_VARIABLE;
    if (word_class.ellipsis || word_class.end)
        terminals[count++] = word_class.end ? SYMBOL_END : SYMBOL_ELLIPSIS;
    return count;
}

static ActionKind reduction_kind(const Production *reduction) {
    if (reduction->build == BUILD_SAME)
        return ACTION_REDUCE_UNIT;
    if (reduction->build == BUILD_FIRST || reduction->build == BUILD_MORE)
        return ACTION_REDUCE_ELEMENT;
    const Form *form = reduction->form;
    if (reduction->build != BUILD_FORM || form->role > FORM_OPERATOR)
        return ACTION_REDUCE;
    if (reduction->length == 1)
        return form->arity ? ACTION_REDUCE : ACTION_REDUCE_CONSTANT;
    for (size_t i = 0; i < form->items.count; i++)
        if (form->items.items[i].optional)
            return ACTION_REDUCE;
    return ACTION_REDUCE_NODE;
}

/* Accepting is left to the forks, as a choice of one move. */
static Action action_of(Arena *arena, const MoveVector *moves) {
    State *target = moves->count == 1 ? moves->items[0].target : NULL;
    if (target && target->symbol != SYMBOL_END)
        return (Action){.kind = target->symbol < SYMBOL_FIRST_LITERAL ? ACTION_SHIFT_LEAF
                                                                      : ACTION_SHIFT,
                        .target = target};
    if (moves->count == 1 && moves->items[0].reduction) {
        const Production *reduction = moves->items[0].reduction;
        return (Action){.kind = (uint8_t)reduction_kind(reduction),
                        .reduction = reduction,
                        .left = (uint32_t)reduction->left,
                        .length = (uint8_t)reduction->length};
    }
    Moves *choice = arena_take(arena, sizeof *choice + moves->count * sizeof(ParserMove));
    choice->count = moves->count;
    for (size_t i = 0; i < moves->count; i++)
        choice->moves[i] = moves->items[i];
    return (Action){.kind = ACTION_CHOOSE, .choice = choice};
}

/* Whether all that could read the terminal is operators whose level says that they must wait. The
 * state keeps them for the sake of its other rules. */
static bool levels_say_reduce(const Automaton *automaton, const State *state, Symbol terminal) {
    bool any = false;
    for (size_t i = 0; i < state->complete.count; i++) {
        const Form *earlier = state->complete.items[i]->form;
        if (earlier && earlier->items.count > 1 && !earlier->open_right)
            return false;
        for (size_t j = 0; earlier && earlier->open_right && j < state->rules.count; j++) {
            DottedRule rule = state->rules.items[j];
            const Form *later = rule.production->form;
            if (!dotted_can_read(automaton, rule, terminal) ||
                (dotted_is_operator(rule) && form_is_juxtaposition(later) &&
                 state_has_infix(state, terminal)))
                continue;
            if (!dotted_is_operator(rule) || form_precedence(earlier, later) != TURN_EARLIER)
                return false;
            any = true;
        }
    }
    return any;
}

static Action new_action(Automaton *automaton, const State *state, WordClass word_class) {
    Symbol terminals[MOST_TERMINALS];
    size_t count = terminals_of(word_class, terminals);

    /* Shifting is preferred, but reading a word as a literal is preferred to that. */
    size_t early = word_class.literal == NO_LITERAL ? count : 1;
    for (size_t i = 0; i < early; i++)
        if (levels_say_reduce(automaton, state, terminals[i]))
            early = i;
    MoveVector moves = {0};
    add_shifts(automaton, state, terminals, early, &moves);
    add_reductions(automaton, state, terminals, count, &moves);
    add_shifts(automaton, state, terminals + early, count - early, &moves);
    Action action = action_of(&automaton->arena, &moves);
    VECTOR_FREE(moves);
    return action;
}

/* A grammar with thousands of words has as many states, and few of them meet. */
static Action *sparse_action(Automaton *automaton, const State *state, uint32_t word_class) {
    uint32_t key[2 + sizeof(uint64_t) / sizeof(uint32_t)] = {KEY_ACTION, word_class};
    memcpy(&key[2], (const void *)&state, sizeof(const State *));
    uint32_t place = place_for(automaton, key, COUNT_OF(key));
    if (!automaton->values.items[place])
        automaton->values.items[place] = ARENA_NEW(&automaton->arena, Action);
    return automaton->values.items[place];
}

const Action *automaton_make_action(Automaton *automaton, State *state, uint32_t word_class) {
    if (word_class >= state->action_capacity && word_class < DENSE_CLASSES) {
        size_t capacity = word_class + word_class / 2 + SPARE_CLASSES;
        capacity = capacity < DENSE_CLASSES ? capacity : DENSE_CLASSES;
        Action *actions = ARENA_ARRAY(&automaton->arena, Action, capacity);
        for (size_t i = 0; i < state->action_capacity; i++)
            actions[i] = state->actions[i];
        state->actions = actions;
        state->action_capacity = capacity;
    }
    Action *action = word_class < DENSE_CLASSES ? &state->actions[word_class]
                                                : sparse_action(automaton, state, word_class);
    if (action->kind == ACTION_UNMADE)
        *action = new_action(automaton, state,
                             automaton->productions.grammar->lexicon->classes.items[word_class]);
    return action;
}
