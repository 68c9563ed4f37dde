/* A generalized LR parser. It runs as a plain LR parser until the automaton offers several moves,
 * follows each of them word by word, and goes back to one stack as soon as one reading is left.
 *
 * Text that fails is read a second time, with tolerance: by a wider grammar (see Tolerance), and
 * cutting a word that nothing can take into shorter ones. So tolerance never changes how a text
 * that is right by the grammar itself reads. */
#include "base/memory.h"
#include "base/text.h"
#include "syntax/parse/parse_stack.h"

enum { USUAL_HEIGHT = 256, LONGEST_CUT_WORD = 64 };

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
__attribute__((always_inline)) static inline void
reduce(Parser *parser, const Production *production, Entry *entries) {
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
    if (action.kind == ACTION_SHIFT)
        follow_move(parser, fork, (Move){.target = action.target});
    else if (action.kind == ACTION_REDUCE)
        follow_move(parser, fork, (Move){.reduction = action.reduction});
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
static bool advance_forks(Parser *parser, uint32_t word_class) {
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

static inline bool follow_brackets(Parser *parser) {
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

/* Goes on to the next word, once the current one has been shifted. False if there is trouble. */
__attribute__((always_inline)) static inline bool pass_word(Parser *parser) {
    if (!follow_brackets(parser))
        return false;
    parser->previous = parser->lexeme.span;
    scanner_next(&parser->scanner, &parser->lexeme);
    return true;
}

/* The plain LR loop, where parsing spends its time. It leaves to the forks whatever is rare: a
 * choice, an error, the end of the text, an action that is not yet made, and a full stack. */
static bool take_sole_moves(Parser *parser) {
    Entry *top = &VECTOR_LAST(parser->stack);
    const Entry *highest = &parser->stack.items[parser->stack.capacity - 1];
    State *state = top->state;
    bool untroubled = true;
    for (size_t idle = 0; top < highest && parser->lexeme.word_class < state->action_capacity;) {
        const Action *action = &state->actions[parser->lexeme.word_class];
        if (action->kind == ACTION_SHIFT && parser->lexeme.word_class != CLASS_END) {
            state = action->target;
            *++top = (Entry){.state = state, .span = parser->lexeme.span};
            if (action->has_leaf)
                top->term = build_leaf(parser, state->symbol);
            idle = 0;
            untroubled = pass_word(parser);
            if (!untroubled)
                break;
        } else if (action->kind == ACTION_REDUCE && idle < MOST_IDLE_MOVES) {
            idle = action->length > 1 ? 0 : idle + 1;
            top += 1 - action->length;
            state = top->state = automaton_goto(parser->automaton, top[-1].state, action->left);
            if (action->build != BUILD_SAME)
                reduce(parser, action->reduction, top);
        } else {
            break;
        }
    }
    parser->stack.count = (size_t)(top - parser->stack.items) + 1;
    return untroubled;
}

static bool is_separator(const Parser *parser) {
    const char *separator = parser->reading->grammar->separator;
    return separator && parser->lexeme.name && strcmp(parser->lexeme.name->text, separator) == 0;
}

/* A declaration in braces, which begins with a keyword, needs no separator after it. */
static bool may_end_here(const Parser *parser) {
    const char *text = parser->scanner.text;
    if (!parser->reads_phrases || parser->brackets.count ||
        parser->lexeme.span.start < parser->glued_end)
        return false;
    if (!parser->reading->grammar->separator || is_separator(parser))
        return true;
    if (!parser->scanner.tolerant || parser->previous.end == parser->start ||
        text[parser->previous.end - 1] != '}')
        return false;
    Scanner again = parser->scanner;
    Lexeme first;
    again.position = parser->start;
    scanner_next(&again, &first);
    return text_is_letter(text[parser->start]) &&
           again.lexicon->classes.items[first.word_class].literal != NO_LITERAL;
}

/* Ends the term before a word that it cannot take, if it is complete. */
static bool end_early(Parser *parser) {
    Forks stuck = parser->stuck;
    parser->stuck = (Forks){0};
    for (size_t i = 0; i < stuck.count; i++)
        VECTOR_PUSH(parser->forks, stuck.items[i]);
    bool ended = advance_forks(parser, CLASS_END);
    VECTOR_FREE(parser->stuck);
    parser->stuck = stuck;
    return ended;
}

static bool retry(Parser *parser, uint32_t word_class) {
    parser->forks.count = 0;
    for (size_t i = 0; i < parser->before.count; i++)
        VECTOR_PUSH(parser->forks, parser->before.items[i]);
    return parser->trouble == TROUBLE_NONE && advance_forks(parser, word_class);
}

/* Takes the longest beginning of the current word that some fork can, a literal before a token. */
static bool take_beginning(Parser *parser) {
    Lexeme whole = parser->lexeme;
    size_t length = whole.span.end - whole.span.start;
    size_t longest = length < LONGEST_CUT_WORD ? length : LONGEST_CUT_WORD;
    for (int literals = 1; literals >= 0; literals--) {
        for (size_t size = longest; size > 0; size--) {
            parser->work++;
            if (scanner_read_exactly(&parser->scanner, whole.span.start, size, &parser->lexeme) &&
                (parser->scanner.lexicon->classes.items[parser->lexeme.word_class].literal !=
                 NO_LITERAL) == literals &&
                retry(parser, parser->lexeme.word_class)) {
                parser->glued_end =
                    whole.span.end > parser->glued_end ? whole.span.end : parser->glued_end;
                return true;
            }
        }
    }
    parser->lexeme = whole;
    parser->scanner.position = whole.span.end;
    return retry(parser, whole.word_class);
}

/* A separator that could also go on with the phrase ends it, if nothing follows. */
static bool is_last_separator(const Parser *parser) {
    if (!is_separator(parser) || !may_end_here(parser))
        return false;
    Scanner ahead = parser->scanner;
    Lexeme next;
    scanner_next(&ahead, &next);
    return next.word_class == CLASS_END;
}

typedef enum { WORD_TAKEN, WORD_LEFT, WORD_REFUSED } WordFate;

static WordFate take_word(Parser *parser) {
    if (advance_forks(parser, parser->lexeme.word_class))
        return WORD_TAKEN;
    return parser->trouble == TROUBLE_NONE && may_end_here(parser) && end_early(parser)
               ? WORD_LEFT
               : WORD_REFUSED;
}

static WordFate take_word_with_tolerance(Parser *parser) {
    parser->before.count = 0;
    for (size_t i = 0; i < parser->forks.count; i++)
        VECTOR_PUSH(parser->before, parser->forks.items[i]);
    if (is_last_separator(parser))
        return retry(parser, CLASS_END)                   ? WORD_LEFT
               : retry(parser, parser->lexeme.word_class) ? WORD_TAKEN
                                                          : WORD_REFUSED;
    WordFate fate =
        parser->lexeme.span.start < parser->glued_end ? WORD_REFUSED : take_word(parser);
    return fate == WORD_REFUSED && take_beginning(parser) ? WORD_TAKEN : fate;
}

/* The rest of a word that was cut is not scanned to its end again and again. */
static bool pass_word_with_tolerance(Parser *parser) {
    size_t start = parser->scanner.position;
    if (start + LONGEST_CUT_WORD >= parser->glued_end)
        return pass_word(parser);
    size_t end = parser->scanner.end;
    for (parser->scanner.end = start + LONGEST_CUT_WORD;
         text_is_continuation(parser->scanner.text[parser->scanner.end]);)
        parser->scanner.end++;
    bool passed = pass_word(parser);
    parser->scanner.end = end;
    return passed;
}

/* Reads from the current word on. The word after the term is left current. */
static Term *run(Parser *parser, const Sort *sort) {
    bool tolerant = parser->scanner.tolerant;
    parser->start = parser->previous.start = parser->previous.end = parser->lexeme.span.start;
    VECTOR_PUSH(parser->stack, (Entry){.state = automaton_start(parser->automaton, sort)});
    for (;;) {
        if (!parser->forks.count) {
            uint32_t from = parser->lexeme.span.start;
            if (!tolerant && !take_sole_moves(parser))
                return NULL;
            parser->work += parser->lexeme.span.end - from;
            VECTOR_PUSH(parser->forks, (Fork){NULL, parser->stack.count});
        }
        WordFate fate = tolerant ? take_word_with_tolerance(parser) : take_word(parser);
        if (fate == WORD_REFUSED) {
            if (parser->trouble == TROUBLE_NONE)
                parser->trouble = TROUBLE_UNEXPECTED;
            return NULL;
        }
        if (fate == WORD_LEFT || parser->lexeme.word_class == CLASS_END)
            break;
        if (!pass_word_with_tolerance(parser))
            return NULL;
    }
    if (parser->reads_phrases &&
        parser->lexeme.span.start == parser->start) { /* a form that can be empty */
        parser->trouble = TROUBLE_UNEXPECTED;
        parser->stuck.count = 0;
        return NULL;
    }
    /* Every reading that accepts has the same states, so they have rejoined. */
    return parser->stack.items[1].term;
}

static void parser_start(Parser *parser, const Reading *reading, Place text, Tolerance tolerance,
                         bool reads_phrases) {
    *parser = (Parser){.reading = reading,
                       .source = text.source,
                       .automaton = automaton_of(reading->grammar, tolerance),
                       .scanner = scanner_start(reading, text),
                       .reads_phrases = reads_phrases};
    if (tolerance != TOLERATE_NOTHING) {
        parser->scanner.tolerant = true;
        parser->scanner.quick_end = 0;
    }
    parser->stack.items = memory_resize(NULL, USUAL_HEIGHT, sizeof(Entry));
    parser->stack.capacity = USUAL_HEIGHT;
    parser->scratch = parser->automaton->spare_scratch;
    parser->automaton->spare_scratch = (Arena){0};
    do
        scanner_next(&parser->scanner, &parser->lexeme);
    while (reads_phrases && is_separator(parser));
}

static void parser_free(Parser *parser) {
    VECTOR_FREE(parser->stack);
    VECTOR_FREE(parser->forks);
    VECTOR_FREE(parser->stuck);
    VECTOR_FREE(parser->pending);
    VECTOR_FREE(parser->shifted);
    VECTOR_FREE(parser->before);
    VECTOR_FREE(parser->brackets);
    arena_release(&parser->scratch, 0);
    parser->automaton->spare_scratch = parser->scratch;
}

/* Whether the second try's error says more: not so if it only cut a sign off a misspelt word. */
static bool got_further(const Parser *second, const Parser *first) {
    uint32_t start = second->lexeme.span.start;
    return second->trouble != TROUBLE_AMBIGUOUS && start > first->lexeme.span.start &&
           (start >= first->lexeme.span.end || text_is_word(second->scanner.text[start]));
}

/* Leaves `parser` as the try that read the term, or that has more to say of the error. */
static Term *read_twice(Parser *parser, Place text, const Sort *sort) {
    const Reading *reading = parser->reading;
    size_t mark = arena_mark(reading->arena);
    Term *term = run(parser, sort);
    if (term || reading->exact || reading->notation == NOTATION_RULE ||
        parser->trouble != TROUBLE_UNEXPECTED || parser->scanner.lexicon->exhausting)
        return term;
    arena_release(reading->arena, mark);
    Parser second;
    parser_start(&second, reading, text,
                 reading->notation == NOTATION_OUTLINE ? TOLERATE_OUTLINES : TOLERATE_PROGRAMS,
                 parser->reads_phrases);
    term = run(&second, sort);
    bool better = term || second.trouble == TROUBLE_BUDGET || got_further(&second, parser);
    parser_free(better ? parser : &second);
    if (better)
        *parser = second;
    return term;
}

Term *parse_term(const Reading *reading, Place text, const Sort *sort) {
    Parser parser;
    parser_start(&parser, reading, text, TOLERATE_NOTHING, false);
    Term *term = read_twice(&parser, text, sort);
    if (!term)
        report_syntax_error(&parser);
    parser_free(&parser);
    return term;
}

ReadStatus parse_phrase(const Reading *reading, Place *text, Term **phrase) {
    Parser parser;
    parser_start(&parser, reading, *text, TOLERATE_NOTHING, true);
    ReadStatus status = READ_END;
    if (parser.lexeme.word_class != CLASS_END) {
        *phrase = read_twice(&parser, *text, reading->grammar->phrases);
        status = READ_PHRASE;
        if (!*phrase)
            status = report_syntax_error(&parser) ? READ_INCOMPLETE : READ_ERROR;
    }
    text->span.start = status == READ_PHRASE ? parser.lexeme.span.start : text->span.end;
    parser_free(&parser);
    return status;
}
