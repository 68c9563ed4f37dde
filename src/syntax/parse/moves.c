/* A generalized LR parser. It runs as a plain LR parser until the automaton offers several moves,
 * follows each of them word by word, and goes back to one stack as soon as one reading is left. */
#include "syntax/parse/parse_stack.h"

/* Past these, the grammar is taken to be ambiguous beyond use. */
enum { MOST_FORKS = 256, MOST_MOVES_PER_ENTRY = 64, MOST_IDLE_MOVES = 4096 };

static inline StackEntry shifted_entry(Parser *parser, State *target) {
    Term *leaf = target->symbol < SYMBOL_FIRST_LITERAL ? build_leaf(parser, target->symbol) : NULL;
    return (StackEntry){.state = target, .term = leaf, .span = parser->lexeme.span};
}

static inline const StackCell *append(Parser *parser, const StackCell *cells, Term *element) {
    StackCell *cell = arena_take(&parser->scratch, sizeof *cell);
    *cell = (StackCell){cells, element, cells ? cells->count + 1 : 1};
    return cell;
}

/* Gives the first of a production's entries the value and the span of all of them. */
static void reduce(Parser *parser, const Production *production, StackEntry *entries) {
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

static StackFork reduce_fork(Parser *parser, StackFork fork, const Production *production) {
    StackEntry entries[MAX_FORM_ITEMS];
    entries[0] = (StackEntry){0};
    for (size_t i = production->length; i > 0; i--, fork = fork_pop(fork))
        entries[i - 1] = *fork_top(parser, fork);
    entries->state =
        automaton_goto(parser->automaton, fork_top(parser, fork)->state, production->left);
    if (production->build != BUILD_SAME)
        reduce(parser, production, entries);
    return fork_push(parser, fork, entries[0]);
}

/* Two forks with the same states have the same future. */
static bool same_states(Parser *parser, StackFork a, StackFork b) {
    for (; a.top != b.top || a.shared != b.shared; a = fork_pop(a), b = fork_pop(b)) {
        parser->work++;
        if (!a.top && !b.top)
            return false;
        if (!a.shared || !b.shared || fork_top(parser, a)->state != fork_top(parser, b)->state)
            return false;
    }
    return true;
}

static void keep_shifted(Parser *parser, StackFork fork) {
    for (size_t i = 0; i < parser->shifted.count; i++)
        if (same_states(parser, parser->shifted.items[i], fork))
            return;
    VECTOR_PUSH(parser->shifted, fork);
}

/* Makes the only fork the array again. */
static void rejoin(Parser *parser) {
    StackFork fork = VECTOR_POP(parser->forks);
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

static void follow_move(Parser *parser, StackFork fork, ParserMove move) {
    if (move.target)
        fork = fork_push(parser, fork_push(parser, fork, shifted_entry(parser, move.target)),
                         (StackEntry){0});
    else if (move.reduction)
        fork = reduce_fork(parser, fork, move.reduction);
    VECTOR_PUSH(parser->pending, fork);
}

static void follow_moves(Parser *parser, StackFork fork, Action action) {
    if (action.kind >= ACTION_REDUCE)
        follow_move(parser, fork, (ParserMove){.reduction = action.reduction});
    else if (action.kind >= ACTION_SHIFT)
        follow_move(parser, fork, (ParserMove){.target = action.target});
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
        StackFork fork = VECTOR_POP(parser->pending);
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

static inline Term *plain_node(const Reading *reading, const Action *action, size_t arity,
                               Span span) {
    Term *node = term_new(reading->arena, TERM_NODE, action->left, arity);
    node->source = reading->source;
    node->span = span;
    node->form = action->reduction->form;
    return node;
}

/* build_form, for ACTION_REDUCE_NODE. Inline, it would crowd the loop below out of its registers.
 */
__attribute__((noinline)) static Term *build_plainly(const Reading *reading, const Action *action,
                                                     const StackEntry *entries, Span span) {
    const Form *form = action->reduction->form;
    Term *node = plain_node(reading, action, form->arity, span);
    Term **argument = node->args;
    unsigned flags = 0;
    for (uint64_t rest = form->argument_items; rest; rest &= rest - 1) {
        unsigned item = (unsigned)__builtin_ctzll(rest);
        Term *term = (form->sequence_items >> item) & 1U
                         ? build_list(reading->arena, reading->source, &entries[item])
                         : entries[item].term;
        flags |= (*argument++ = term)->flags;
    }
    node->flags = flags & TERM_INHERITED;
    return node;
}

/* Makes the reductions that a word calls for, but none of the kind ACTION_REDUCE, and returns the
 * action that comes next; NULL if that is not made. */
__attribute__((always_inline)) static inline const Action *
reduce_plainly(Parser *parser, StackEntry **top, size_t word_class) {
    for (State *state = (*top)->state; word_class < state->action_capacity;) {
        const Action *action = &state->actions[word_class];
        if (action->kind <= ACTION_REDUCE)
            return action;
        StackEntry *last = *top;
        if (action->kind == ACTION_REDUCE_CONSTANT) {
            last->term = plain_node(parser->reading, action, 0, last->span);
        } else if (action->kind != ACTION_REDUCE_UNIT) {
            StackEntry *first = *top = last + 1 - action->length;
            Span span = first->span = (Span){first->span.start, last->span.end};
            if (action->kind == ACTION_REDUCE_ELEMENT)
                first->cells = append(parser, first == last ? NULL : first->cells, last->term);
            else
                first->term = build_plainly(parser->reading, action, first, span);
        }
        state = (*top)->state = automaton_goto(parser->automaton, (*top)[-1].state, action->left);
    }
    return NULL;
}

/* Where the quick way must stop. A word has at least a byte, so no stack can fill before that. */
static size_t quick_limit(const Parser *parser) {
    size_t nesting = parser->reading->limits->nesting;
    size_t brackets = nesting < parser->brackets.capacity ? nesting : parser->brackets.capacity;
    size_t room = brackets > parser->brackets.count ? brackets - parser->brackets.count : 0;
    size_t entries = parser->stack.capacity - parser->stack.count;
    size_t limit = parser->previous.end + (room < entries ? room : entries);
    return limit < parser->scanner.quick_end ? limit : parser->scanner.quick_end;
}

/* What the quick way changes at every word, apart from the parser so that it stays in registers. */
typedef struct {
    const QuickWord *table;
    const char *text;
    size_t at;
    StackEntry *top;
    const QuickWord *found; /* the word at `at`, if the table has it */
} Quick;

/* The usual cases of follow_brackets. False, with nothing done, for any other. */
static inline bool follow_bracket_plainly(Parser *parser, const Quick *quick, int nesting) {
    if (nesting > 0)
        parser->brackets.items[parser->brackets.count++] = (uint32_t)quick->at;
    else if (parser->brackets.count &&
             quick->text[VECTOR_LAST(parser->brackets)] + 1 == quick->text[quick->at])
        parser->brackets.count--;
    else
        return false;
    return true;
}

/* False if the word is not shifted, though some of its reductions may have been made. */
__attribute__((always_inline)) static inline bool take_quick_word(Parser *parser, Quick *quick,
                                                                  char parenthesis) {
    uint64_t key = parenthesis ? (uint64_t)parenthesis : quick_key(quick->text + quick->at);
    const QuickWord *word = &quick->table[hash_bits(key, QUICK_BITS)];
    if (word->key != key)
        return false;
    const Action *action = reduce_plainly(parser, &quick->top, word->word_class);
    if (!action || (action->kind != ACTION_SHIFT && action->kind != ACTION_SHIFT_LEAF) ||
        (word->nesting && !follow_bracket_plainly(parser, quick, word->nesting))) {
        quick->found = word;
        return false;
    }
    Span span = {(uint32_t)quick->at, (uint32_t)quick->at + (parenthesis ? 1 : word->length)};
    quick->at = span.end;
    StackEntry *top = ++quick->top;
    top->state = action->target;
    top->span = span;
    if (action->kind == ACTION_SHIFT_LEAF) {
        const Reading *reading = parser->reading;
        size_t sort = action->target->symbol - SYMBOL_FIRST_TOKEN;
        Term *token = top->term = term_new(reading->arena, TERM_TOKEN, sort, 0);
        token->flags = sort == reading->grammar->unknowns->id ? TERM_HAS_VARIABLE : 0;
        token->source = reading->source;
        token->span = span;
        token->name = word->name;
    }
    return true;
}

/* Where parsing spends its time: words that the lexicon's quick table has, and whose moves are
 * made. The first other word is left current. */
__attribute__((noinline)) static void take_quick_words(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Quick quick = {scanner->lexicon->quick, scanner->text, parser->previous.end,
                   &VECTOR_LAST(parser->stack), NULL};
    for (size_t limit = quick_limit(parser); quick.at < limit;) {
        quick.at += quick.text[quick.at] == ' ';
        /* Each parenthesis gets a copy of the code, with its key worked out and branches of its
         * own. */
        const char *start = quick.text + quick.at;
        if (!(*start == ')'   ? take_quick_word(parser, &quick, ')')
              : *start == '(' ? take_quick_word(parser, &quick, '(')
                              : take_quick_word(parser, &quick, 0)))
            break;
    }
    parser->stack.count = (size_t)(quick.top - parser->stack.items) + 1;
    parser->previous.end = quick.top->span.end;
    const QuickWord *word = quick.found;
    scanner->position = quick.at + (word ? word->length : 0);
    if (word)
        parser->lexeme = (Lexeme){
            word->name, word->word_class, {(uint32_t)quick.at, (uint32_t)scanner->position}};
    else
        scanner_next(scanner, &parser->lexeme);
}

/* It leaves to the forks whatever is rare: a choice, an error, the end of the text, an action that
 * is not yet made, and a full stack. */
bool take_sole_moves(Parser *parser) {
    for (size_t idle = 0; parser->stack.count < parser->stack.capacity && idle < MOST_IDLE_MOVES;) {
        StackEntry *top = &VECTOR_LAST(parser->stack);
        const Action *action = reduce_plainly(parser, &top, parser->lexeme.word_class);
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
        take_quick_words(parser);
    }
    return true;
}
