/* Recognizes the slips that a rule file names. A slip's text is the beginning of a phrase, in which
 * a metavariable takes one word, or all that a pair of brackets holds. */
#include "base/text.h"
#include "syntax/parse/parse_stack.h"

/* How many of the phrases that are being read a slip may begin at. */
enum { MOST_STARTS = 16 };

static bool take_literal(Scanner *scanner, const char *literal) {
    Lexeme word;
    scanner_next(scanner, &word);
    int number = lexicon_literal(scanner->lexicon, literal);
    if (number != NO_LITERAL && scanner->lexicon->classes.items[word.word_class].literal == number)
        return true;
    const char *text = scanner->text + word.span.start;
    size_t length = strlen(literal);
    scanner->position = word.span.start + length;
    return text_starts_with(text, scanner->end - word.span.start, literal) &&
           !(text_is_word(literal[length - 1]) &&
             (text_is_word(text[length]) || word.span.end > scanner->position));
}

static bool take_operand(Scanner *scanner, const Sort *sort) {
    Lexeme word;
    scanner_next(scanner, &word);
    WordClass found = scanner->lexicon->classes.items[word.word_class];
    if (sort_is_token(sort))
        return (found.tokens >> sort->id) & 1U;
    int depth = lexeme_nesting(scanner, &word);
    while (depth > 0 && word.word_class > CLASS_END) {
        scanner_next(scanner, &word);
        depth += lexeme_nesting(scanner, &word);
    }
    return depth == 0 && word.word_class > CLASS_END;
}

/* Where the match ends; 0 if there is none. */
static size_t match_at(const Parser *parser, const Form *slip, size_t start) {
    Scanner scanner = parser->scanner;
    scanner.position = start;
    for (size_t i = 0; i < slip->items.count; i++) {
        const Item *item = &slip->items.items[i];
        if (item->kind == ITEM_LITERAL ? !take_literal(&scanner, item->text)
                                       : !take_operand(&scanner, item->sort))
            return 0;
    }
    return scanner.position;
}

/* It must reach the word that is wrong, unless it begins at a bracket that is still open there. */
static const char *slip_from(const Parser *parser, size_t start, bool is_open) {
    const Grammar *grammar = parser->reading->grammar;
    for (size_t i = grammar->slips.count; i > 0; i--) {
        const Slip *slip = &grammar->slips.items[i - 1];
        size_t end = slip->when == SLIP_UNREADABLE ? match_at(parser, slip->text, start) : 0;
        if (end && (is_open || end > parser->lexeme.span.start))
            return slip->say;
    }
    return NULL;
}

const char *slip_at_error(const Parser *parser) {
    if (parser->reading->notation == NOTATION_RULE || !parser->reading->grammar->slips.count)
        return NULL;
    const char *say = slip_from(parser, parser->lexeme.span.start, false);
    StackFork fork = parser->stuck.count ? parser->stuck.items[0] : (StackFork){0};
    size_t open = parser->brackets.count;
    for (size_t i = 0; !say && i < MOST_STARTS && (fork.top || fork.shared > 1);
         i++, fork = fork_pop(fork)) {
        uint32_t start = fork_top(parser, fork)->span.start;
        while (open && parser->brackets.items[open - 1] > start)
            open--;
        say = slip_from(parser, start, open && parser->brackets.items[open - 1] == start);
    }
    return say;
}

bool slip_names(const Slip *slip, const Term *term) {
    const Item *word = slip->text->items.items;
    term = term_meaning(term);
    if (word->kind == ITEM_SLOT)
        return term->kind != TERM_UNKNOWN && sort_includes(word->sort, term->sort);
    if (term->kind == TERM_TOKEN)
        return strcmp(term->name->text, word->text) == 0;
    return term->kind == TERM_NODE && strcmp(term->form->text, word->text) == 0;
}
