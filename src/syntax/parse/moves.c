/* A generalized LR parser. It runs as a plain LR parser until the automaton offers several moves,
 * follows each of them word by word, and goes back to one stack as soon as one reading is left. */
#include "syntax/parse/parse_stack.h"

/* Past these, the grammar is taken to be ambiguous beyond use. */
enum { MOST_FORKS = 256, MOST_MOVES_PER_ENTRY = 64, MOST_IDLE_MOVES = 4096 };

static inline Entry shifted_entry(Parser *parser, State *target) {
    Term *leaf = target->symbol < SYMBOL_FIRST_LITERAL ? build_leaf(parser, target->symbol) : NULL;
    return (Entry){.state = target, .term = leaf, .span = parser->lexeme.span};
}

static inline const Cell *append(Parser *parser, const Cell *cells, Term *element) {
    Cell *cell = arena_take(&parser->scratch, sizeof *cell);
    *cell = (Cell){cells, element, cells ? cells->count + 1 : 1};
    return cell;
}

/* Gives the first of a production's entries the value and the span of all of them. */
static void reduce(Parser *parser, const Production *production, Entry *entries) {
    size_t length = production->length;

    if (production->build == BUILD_FORM) {
        entries->term = build_form(parser, production->form, entries,
                                   (Span){entries->span.start, entries[length - 1].span.end});
    } else if (production->build == BUILD_BARE) {
        entries->term = build_bare(parser, production->form, entries,
                                   (Span){entries->span.start, entries[length - 1].span.end});
    } else if (production->build == BUILD_NOTHING) {
        entries->cells = NULL;
        if (length == 0)
            entries->span = (Span){parser->previous.end, parser->previous.end};
        return;
    } else {
        entries->cells = append(parser, production->build == BUILD_MORE ? entries->cells : NULL,
                                entries[length - 1].term);
    }
    entries->span.end = entries[length - 1].span.end;
}

static Fork reduce_fork(Parser *parser, Fork fork, const Production *production) {
    Entry entries[MAX_FORM_ITEMS];
    entries[0] = (Entry){0};
    for (size_t i = production->length; i > 0; i--, fork = fork_pop(fork))
        entries[i - 1] = *fork_top(parser, fork);
    entries->state =
        automaton_goto(parser->automaton, fork_top(parser, fork)->state, production->left);
    if (production->build != BUILD_SAME)
        reduce(parser, production, entries);
    return fork_push(parser, fork, entries[0]);
}

/* Two forks with the same states have the same future. */
static bool same_states(Parser *parser, Fork a, Fork b) {
    for (; a.top != b.top || a.shared != b.shared; a = fork_pop(a), b = fork_pop(b)) {
        parser->work++;
        if (!a.top && !b.top)
            return false;
        if (!a.shared || !b.shared || fork_top(parser, a)->state != fork_top(parser, b)->state)
            return false;
    }
    return true;
}

static void keep_shifted(Parser *parser, Fork fork) {
    for (size_t i = 0; i < parser->shifted.count; i++)
        if (same_states(parser, parser->shifted.items[i], fork))
            return;
    VECTOR_PUSH(parser->shifted, fork);
}

/* Makes the only fork the array again. */
static void rejoin(Parser *parser) {
    Fork fork = VECTOR_POP(parser->forks);
    parser->stack.count = fork.shared;
    for (const ForkEntry *each = fork.top; each; each = each->below)
        VECTOR_PUSH(parser->stack, each->entry);
    size_t at = parser->stack.count;
    for (const ForkEntry *each = fork.top; each; each = each->below)
        parser->stack.items[--at] = each->entry;
}

static size_t forks_height(const Parser *parser) {
    return parser->stack.count + arena_mark(&parser->scratch) / sizeof(ForkEntry);
}

static void follow_move(Parser *parser, Fork fork, Move move) {
    if (move.target)
        fork = fork_push(parser, fork_push(parser, fork, shifted_entry(parser, move.target)),
                         (Entry){0});
    else if (move.reduction)
        fork = reduce_fork(parser, fork, move.reduction);
    VECTOR_PUSH(parser->pending, fork);
}

static void follow_moves(Parser *parser, Fork fork, Action action) {
    if (action.kind >= ACTION_REDUCE)
        follow_move(parser, fork, (Move){.reduction = action.reduction});
    else if (action.kind >= ACTION_SHIFT)
        follow_move(parser, fork, (Move){.target = action.target});
    else if (action.choice->count == 0)
        VECTOR_PUSH(parser->stuck, fork);
    for (size_t i = action.kind == ACTION_CHOOSE ? action.choice->count : 0; i > 0; i--)
        follow_move(parser, fork, action.choice->moves[i - 1]);
}

static bool charge(Parser *parser) {
    Lexicon *lexicon = parser->scanner.lexicon;
    Budget *budget = parser->reading->limits->budget;
    if (!budget)
        return true;
    if (!budget_charge(budget, parser->work + lexicon->effort))
        parser->trouble = TROUBLE_BUDGET;
    lexicon->allowance -=
        lexicon->effort < lexicon->allowance ? lexicon->effort : lexicon->allowance;
    parser->work = lexicon->effort = 0;
    return parser->trouble != TROUBLE_BUDGET;
}

/* Follows every move of every fork, depth first so that they stay in order of preference. A fork
 * that has shifted waits its turn on the same list, under an entry without a state. */
bool advance_forks(Parser *parser, uint32_t word_class) {
    size_t budget = MOST_IDLE_MOVES + MOST_MOVES_PER_ENTRY * forks_height(parser);
    parser->stuck.count = parser->shifted.count = parser->pending.count = 0;
    while (parser->forks.count)
        VECTOR_PUSH(parser->pending, VECTOR_POP(parser->forks));
    while (parser->pending.count) {
        if (budget-- == 0 || parser->shifted.count > MOST_FORKS) {
            parser->trouble = TROUBLE_AMBIGUOUS;
            return false;
        }
        parser->work++;
        Fork fork = VECTOR_POP(parser->pending);
        State *state = fork_top(parser, fork)->state;
        if (!state) {
            keep_shifted(parser, fork_pop(fork));
            continue;
        }
        follow_moves(parser, fork, *automaton_action(parser->automaton, state, word_class));
    }
    for (size_t i = 0; i < parser->shifted.count; i++)
        VECTOR_PUSH(parser->forks, parser->shifted.items[i]);
    if (parser->forks.count == 1)
        rejoin(parser);
    return charge(parser) && parser->shifted.count > 0;
}

static bool follow_brackets(Parser *parser) {
    int nesting = lexeme_nesting(&parser->scanner, &parser->lexeme);
    if (nesting == 0 || !parser->scanner.lexicon->balanced)
        return true;
    const char *text = parser->scanner.text;
    /* Rules have a bound of their own, so that a low limit still lets the language load. */
    if (nesting > 0 && parser->brackets.count >= parser->reading->limits->nesting &&
        parser->reading->notation != NOTATION_RULE)
        parser->trouble = TROUBLE_NESTING;
    else if (nesting > 0)
        VECTOR_PUSH(parser->brackets, parser->lexeme.span.start);
    else if (parser->brackets.count && closing_bracket(text[VECTOR_LAST(parser->brackets)]) !=
                                           text[parser->lexeme.span.start])
        parser->trouble = TROUBLE_MISMATCHED;
    else if (parser->brackets.count)
        parser->brackets.count--;
    return parser->trouble == TROUBLE_NONE;
}

bool pass_word(Parser *parser) {
    if (!follow_brackets(parser))
        return false;
    parser->previous = parser->lexeme.span;
    scanner_next(&parser->scanner, &parser->lexeme);
    return true;
}

/* What the plain loop reads at every word, side by side. */
typedef struct {
    Parser *parser;
    Arena *arena;
    const char *text;
    size_t bracket_room;
    uint8_t source;
} Plain;

/* build_form, for ACTION_REDUCE_NODE. */
__attribute__((always_inline)) static inline Term *plain_node(const Plain *plain, const Form *form,
                                                              const Entry *entries) {
    Term *node = arena_take(plain->arena, sizeof *node + form->arity * sizeof(Term *));
    Term **argument = node->args;
    unsigned flags = 0;
    for (uint64_t rest = form->argument_items; rest; rest &= rest - 1) {
        unsigned item = (unsigned)__builtin_ctzll(rest);
        Term *term = (form->sequence_items >> item) & 1U
                         ? build_list(plain->arena, plain->source, &entries[item])
                         : entries[item].term;
        flags |= (*argument++ = term)->flags;
    }
    *node =
        (Term){.kind = TERM_NODE, .flags = flags & TERM_INHERITED, .count = (uint32_t)form->arity};
    return node;
}

/* Makes the reductions that a word calls for, but none of the kind ACTION_REDUCE, and returns the
 * action that comes next; NULL if that is not made. */
__attribute__((always_inline)) static inline const Action *
reduce_plainly(const Plain *plain, Entry **top, size_t word_class) {
    for (State *state = (*top)->state; word_class < state->action_capacity;) {
        const Action *action = &state->actions[word_class];
        if (action->kind <= ACTION_REDUCE)
            return action;
        Entry *first = *top;
        if (action->kind != ACTION_REDUCE_UNIT) {
            first -= action->length - 1;
            first->span.end = (*top)->span.end;
            if (action->kind == ACTION_REDUCE_ELEMENT) {
                first->cells =
                    append(plain->parser, first == *top ? NULL : first->cells, (*top)->term);
            } else {
                const Form *form = action->reduction->form;
                Term *node = action->kind == ACTION_REDUCE_NODE
                                 ? plain_node(plain, form, first)
                                 : term_new(plain->arena, TERM_NODE, 0, 0);
                node->source = plain->source;
                node->sort = (uint8_t)action->left;
                node->span = first->span;
                node->form = form;
                first->term = node;
            }
            *top = first;
        }
        state = first->state =
            automaton_goto(plain->parser->automaton, first[-1].state, action->left);
    }
    return NULL;
}

/* The usual cases of follow_brackets. False, with nothing done, for any other. */
static inline bool follow_bracket_plainly(const Plain *plain, int nesting, size_t start) {
    Parser *parser = plain->parser;
    size_t open = parser->brackets.count;
    if (nesting > 0 && open < plain->bracket_room) {
        parser->brackets.items[parser->brackets.count++] = (uint32_t)start;
        return true;
    }
    if (nesting > 0 || !open ||
        plain->text[parser->brackets.items[open - 1]] + 1 != plain->text[start])
        return false;
    parser->brackets.count--;
    return true;
}

/* Where parsing spends its time: words that the lexicon's quick table has, and whose moves are
 * made. It stops before any other word, some of whose reductions it may have made. */
__attribute__((noinline)) static void take_quick_words(const Plain *given) {
    const Plain plain = *given;
    Parser *parser = plain.parser;
    const QuickWord *quick = parser->scanner.lexicon->quick;
    const Grammar *grammar = parser->reading->grammar;
    Entry *top = &VECTOR_LAST(parser->stack);
    size_t end = parser->previous.end;
    /* A word has at least a byte, so the stack cannot fill before this. */
    size_t last = end + parser->stack.capacity - parser->stack.count;
    for (last = last < parser->scanner.quick_end ? last : parser->scanner.quick_end; end < last;) {
        size_t start = end + (plain.text[end] == ' ');
        uint64_t key = quick_key(plain.text + start);
        const QuickWord *word = &quick[hash_bits(key, QUICK_BITS)];
        if (word->key != key)
            break;
        const Action *action = reduce_plainly(&plain, &top, word->word_class);
        if (!action || action->kind < ACTION_SHIFT || action->kind == ACTION_REDUCE ||
            (word->nesting && !follow_bracket_plainly(&plain, word->nesting, start)))
            break;
        end = start + word->length;
        (++top)->state = action->target;
        top->span = (Span){(uint32_t)start, (uint32_t)end};
        if (action->kind == ACTION_SHIFT_LEAF) {
            size_t sort = action->target->symbol - SYMBOL_FIRST_TOKEN;
            Term *token = top->term = term_new(plain.arena, TERM_TOKEN, sort, 0);
            token->flags = sort == grammar->unknowns->id ? TERM_HAS_VARIABLE : 0;
            token->source = plain.source;
            token->span = top->span;
            token->name = word->name;
        }
    }
    parser->stack.count = (size_t)(top - parser->stack.items) + 1;
    parser->scanner.position = parser->previous.end = (uint32_t)end;
}

/* It leaves to the forks whatever is rare: a choice, an error, the end of the text, an action that
 * is not yet made, and a full stack. */
bool take_sole_moves(Parser *parser) {
    const Reading *reading = parser->reading;
    Plain plain = {parser, reading->arena, parser->scanner.text, 0, reading->source};
    for (size_t idle = 0; parser->stack.count < parser->stack.capacity && idle < MOST_IDLE_MOVES;) {
        Entry *top = &VECTOR_LAST(parser->stack);
        const Action *action = reduce_plainly(&plain, &top, parser->lexeme.word_class);
        bool moves = action && action->kind >= ACTION_SHIFT;
        if (moves && action->kind == ACTION_REDUCE) {
            idle = action->length > 1 ? 0 : idle + 1;
            top += 1 - action->length;
            top->state = automaton_goto(parser->automaton, top[-1].state, action->left);
            reduce(parser, action->reduction, top);
        } else if (moves) {
            *++top = shifted_entry(parser, action->target);
        }
        parser->stack.count = (size_t)(top - parser->stack.items) + 1;
        if (!moves)
            break;
        if (action->kind == ACTION_REDUCE)
            continue;
        if (!follow_brackets(parser))
            return false;
        idle = 0;
        parser->previous = parser->lexeme.span;
        plain.bracket_room = reading->limits->nesting < parser->brackets.capacity
                                 ? reading->limits->nesting
                                 : parser->brackets.capacity;
        if (parser->previous.end < parser->scanner.quick_end)
            take_quick_words(&plain);
        scanner_next(&parser->scanner, &parser->lexeme);
    }
    return true;
}
