/* Reads a term or a phrase. Text that fails is read a second time, with tolerance: by a wider
 * grammar (see Tolerance), and cutting a word that nothing can take into shorter ones. So tolerance
 * never changes how a text that is right by the grammar itself reads. */
#include "base/memory.h"
#include "base/text.h"
#include "syntax/parse/parse_stack.h"

enum { USUAL_HEIGHT = 1024, TALLEST_KEPT = 16 * USUAL_HEIGHT, LONGEST_CUT_WORD = 64 };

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
    parser->stuck = parser->aside;
    for (size_t i = 0; i < stuck.count; i++)
        VECTOR_PUSH(parser->forks, stuck.items[i]);
    bool ended = advance_forks(parser, CLASS_END);
    parser->aside = parser->stuck;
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
    VECTOR_PUSH(parser->stack, (StackEntry){.state = automaton_start(parser->automaton, sort)});
    for (;;) {
        if (!parser->forks.count) {
            uint32_t from = parser->lexeme.span.start;
            if (!tolerant && !take_sole_moves(parser))
                return NULL;
            parser->work += parser->lexeme.span.end - from;
            VECTOR_PUSH(parser->forks, (StackFork){NULL, parser->stack.count});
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

static Parser *parser_start(const Reading *reading, Place text, Tolerance tolerance,
                            bool reads_phrases) {
    Automaton *automaton = automaton_of(reading->grammar, tolerance);
    Parser *parser = automaton->spare ? automaton->spare : memory_zeroed(1, sizeof *parser);
    automaton->spare = NULL;
    parser->reading = reading;
    parser->source = text.source;
    parser->automaton = automaton;
    parser->scanner = scanner_start(reading, text);
    parser->reads_phrases = reads_phrases;
    parser->trouble = TROUBLE_NONE;
    parser->stack.count = parser->forks.count = parser->stuck.count = parser->brackets.count = 0;
    parser->glued_end = parser->work = 0;
    if (!parser->stack.capacity) {
        parser->stack.items = memory_resize(NULL, USUAL_HEIGHT, sizeof(StackEntry));
        parser->brackets.items = memory_resize(NULL, USUAL_HEIGHT, sizeof(uint32_t));
        parser->stack.capacity = parser->brackets.capacity = USUAL_HEIGHT;
    }
    if (tolerance != TOLERATE_NOTHING) {
        parser->scanner.tolerant = true;
        parser->scanner.asks = reads_phrases && tolerance == TOLERATE_PROGRAMS;
        parser->scanner.quick_end = 0;
    }
    do
        scanner_next(&parser->scanner, &parser->lexeme);
    while (reads_phrases && is_separator(parser));
    return parser;
}

void parser_free_spare(Parser *parser) {
    if (!parser)
        return;
    VECTOR_FREE(parser->stack);
    VECTOR_FREE(parser->forks);
    VECTOR_FREE(parser->stuck);
    VECTOR_FREE(parser->pending);
    VECTOR_FREE(parser->shifted);
    VECTOR_FREE(parser->aside);
    VECTOR_FREE(parser->before);
    VECTOR_FREE(parser->brackets);
    arena_free(&parser->scratch);
    free(parser);
}

static void parser_finish(Parser *parser) {
    arena_release(&parser->scratch, 0);
    if (parser->automaton->spare || parser->stack.capacity > TALLEST_KEPT)
        parser_free_spare(parser);
    else
        parser->automaton->spare = parser;
}

/* Whether the second try's error says more: not so if it only cut a sign off a misspelt word. */
static bool got_further(const Parser *second, const Parser *first) {
    uint32_t start = second->lexeme.span.start;
    return second->trouble != TROUBLE_AMBIGUOUS && start > first->lexeme.span.start &&
           (start >= first->lexeme.span.end || text_is_word(second->scanner.text[start]));
}

static bool is_no_hole(void *unused, const Term *part) {
    (void)unused;
    return part->kind != TERM_UNKNOWN || !(part->flags & TERM_HOLE);
}

/* Leaves `first` as the try that read the term, or that has more to say of the error. */
static Term *read_twice(Parser **first, Place text, const Sort *sort) {
    Parser *parser = *first;
    const Reading *reading = parser->reading;
    size_t mark = arena_mark(reading->arena);
    Term *term = run(parser, sort);
    if (term || reading->exact || reading->notation == NOTATION_RULE ||
        parser->trouble != TROUBLE_UNEXPECTED || parser->scanner.lexicon->exhausting)
        return term;
    arena_release(reading->arena, mark);
    Tolerance tolerance =
        reading->notation == NOTATION_OUTLINE ? TOLERATE_OUTLINES : TOLERATE_PROGRAMS;
    Parser *second = parser_start(reading, text, tolerance, parser->reads_phrases);
    term = run(second, sort);
    bool better = term || second->trouble == TROUBLE_BUDGET || got_further(second, parser);
    if (term && second->scanner.asks && term->sort != reading->grammar->statements->id &&
        !term_visit(term, TERM_HAS_UNKNOWN, is_no_hole, NULL)) {
        term = NULL;
        better = false;
    }
    *first = better ? second : parser;
    parser_finish(better ? parser : second);
    return term;
}

Term *parse_term(const Reading *reading, Place text, const Sort *sort) {
    Parser *parser = parser_start(reading, text, TOLERATE_NOTHING, false);
    Term *term = read_twice(&parser, text, sort);
    if (!term)
        report_syntax_error(parser);
    parser_finish(parser);
    return term;
}

ReadStatus parse_phrase(const Reading *reading, Place *text, Term **phrase) {
    Parser *parser = parser_start(reading, *text, TOLERATE_NOTHING, true);
    ReadStatus status = READ_END;
    if (parser->lexeme.word_class != CLASS_END) {
        *phrase = read_twice(&parser, *text, reading->grammar->phrases);
        status = READ_PHRASE;
        if (!*phrase)
            status = report_syntax_error(parser) ? READ_INCOMPLETE : READ_ERROR;
    }
    text->span.start = status == READ_PHRASE ? parser->lexeme.span.start : text->span.end;
    parser_finish(parser);
    return status;
}
