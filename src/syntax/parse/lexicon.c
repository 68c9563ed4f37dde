#include "syntax/parse/lexicon.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/typography.h"
#include "syntax/parse/token_patterns.h"

static const char *plain_copy(const Lexicon *lexicon, const char *text) {
    Buffer plain = {0};
    typography_add_plain(&plain, text, strlen(text));
    const char *copy =
        plain.length ? arena_copy_text(lexicon->grammar->arena, plain.data, plain.length) : text;
    buffer_free(&plain);
    return copy;
}

int lexicon_literal(const Lexicon *lexicon, const char *text) {
    for (size_t i = 0; i < lexicon->spellings.count; i++) {
        const LiteralSpelling *spelling = &lexicon->spellings.items[i];
        if (spelling->text[0] == text[0] && strcmp(spelling->text, text) == 0)
            return spelling->literal;
    }
    return NO_LITERAL;
}

static void add_spelling(Lexicon *lexicon, const char *text, int literal) {
    if (lexicon_literal(lexicon, text) == NO_LITERAL)
        VECTOR_PUSH(lexicon->spellings, (LiteralSpelling){text, strlen(text), literal});
}

static int add_literal(Lexicon *lexicon, const char *text) {
    int literal = lexicon_literal(lexicon, text);
    if (literal != NO_LITERAL)
        return literal;
    const char *plain = plain_copy(lexicon, text);
    literal = lexicon_literal(lexicon, plain);
    if (literal == NO_LITERAL) {
        literal = (int)lexicon->literals.count;
        VECTOR_PUSH(lexicon->literals, (Literal){.text = text});
    }
    add_spelling(lexicon, text, literal);
    add_spelling(lexicon, plain, literal);
    return literal;
}

static void reserve(Lexicon *lexicon, const char *text, const Sort *sort) {
    if (text) {
        int literal = add_literal(lexicon, text);
        lexicon->literals.items[literal].reserved_in |= sort->includes;
    }
}

static void add_form_literals(Lexicon *lexicon, const Form *form) {
    ptrdiff_t depth = 0;
    for (size_t i = 0; i < form->items.count; i++) {
        const Item *item = &form->items.items[i];
        reserve(lexicon, item->kind == ITEM_LITERAL ? item->text : item->separator, form->sort);
        reserve(lexicon, item->empty, form->sort);
        if (item->kind == ITEM_LITERAL && strchr("()[]{}", item->text[0])) {
            static const char OPENERS[] = "([{";
            static const char CLOSERS[] = ")]}";
            const char *opener = strchr(OPENERS, item->text[0]);
            /* Each kind of bracket counts in a digit of its own. */
            ptrdiff_t kind = opener ? opener - OPENERS : strchr(CLOSERS, item->text[0]) - CLOSERS;
            depth += (opener ? 1 : -1) * ((ptrdiff_t)1 << (8 * kind));
            lexicon->balanced &= depth >= 0;
        }
    }
    lexicon->balanced &= depth == 0;
}

Lexicon *lexicon_new(const Grammar *grammar, Diagnostics *diagnostics) {

    Lexicon *lexicon = memory_zeroed(1, sizeof *lexicon);
    lexicon->grammar = grammar;
    lexicon->patterns = token_patterns_new(grammar, diagnostics);
    lexicon->balanced = true;
    for (const char *byte = " \t\n\v\f()[]{},"; *byte; byte++)
        lexicon->ends_chunk[(unsigned char)*byte] = 1;
    if (grammar->comment)
        lexicon->begins_comment[(unsigned char)grammar->comment[0]] = true;
    for (size_t i = 0; i < grammar->block_comments.count; i++)
        lexicon->begins_comment[(unsigned char)grammar->block_comments.items[i].from[0]] = true;
    for (size_t i = 0; i < grammar->spellings.count; i++) {
        const Spelling *spelling = &grammar->spellings.items[i];
        int literal = add_literal(lexicon, spelling->literal);
        add_spelling(lexicon, spelling->also, literal);
        add_spelling(lexicon, plain_copy(lexicon, spelling->also), literal);
    }
    for (size_t i = 0; i < grammar->forms.count; i++)
        if (!grammar->forms.items[i]->removed)
            add_form_literals(lexicon, grammar->forms.items[i]);
    if (grammar->separator)
        add_literal(lexicon, grammar->separator);
    lexicon_class(lexicon, (WordClass){.literal = NO_LITERAL});
    lexicon_class(lexicon, (WordClass){.literal = NO_LITERAL, .end = true});
    lexicon_class(lexicon, (WordClass){.literal = NO_LITERAL, .ellipsis = true});
    return lexicon;
}

void lexicon_free(Lexicon *lexicon) {
    if (!lexicon)
        return;
    token_patterns_free(lexicon->patterns);
    VECTOR_FREE(lexicon->literals);
    VECTOR_FREE(lexicon->spellings);
    VECTOR_FREE(lexicon->classes);
    free(lexicon);
}

uint32_t lexicon_class(Lexicon *lexicon, WordClass word_class) {
    for (size_t i = 0; i < lexicon->classes.count; i++) {
        const WordClass *known = &lexicon->classes.items[i];
        if (known->literal == word_class.literal && known->tokens == word_class.tokens &&
            known->metas == word_class.metas && known->ellipsis == word_class.ellipsis &&
            known->end == word_class.end)
            return (uint32_t)i;
    }
    VECTOR_PUSH(lexicon->classes, word_class);
    return (uint32_t)lexicon->classes.count - 1;
}

static size_t longest_literal(const Lexicon *lexicon, const char *text, size_t length,
                              int *literal) {
    size_t longest = 0;
    for (size_t i = 0; i < lexicon->spellings.count; i++) {
        const LiteralSpelling *spelling = &lexicon->spellings.items[i];
        size_t size = spelling->length;
        if (spelling->text[0] != text[0] || size <= longest || size > length ||
            memcmp(text, spelling->text, size) != 0)
            continue;
        if (size < length && text_is_word(text[size - 1]) && text_is_word(text[size]))
            continue;
        longest = size;
        *literal = spelling->literal;
    }
    return longest;
}

/* Of two token sorts that are forms of one sort, the one declared first has the word. */
static SortSet without_rivals(const Grammar *grammar, SortSet tokens) {
    SortSet kept = tokens;
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Sort *sort = grammar->sorts.items[i];
        SortSet rivals = sort->is_union ? 0 : tokens & sort->includes;
        if (rivals & (rivals - 1) && grammar->unknowns->built_in) {
            /* The built-in type variables yield to any that the language declares. */
            SortSet built_in = rivals & ((SortSet)1 << grammar->unknowns->id);
            kept &= ~built_in;
            rivals &= ~built_in;
        }
        if (rivals)
            kept &= ~(rivals & (rivals - 1));
    }
    return kept;
}

static MatchStatus read_word(Lexicon *lexicon, const char *text, size_t length, bool partial,
                             Word *word) {
    const Grammar *grammar = lexicon->grammar;
    WordClass found = {.literal = NO_LITERAL};
    size_t longest = longest_literal(lexicon, text, length, &found.literal);
    *word = (Word){0};
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        size_t matched = 0;
        if (!grammar->sorts.items[i]->token)
            continue;
        MatchStatus status =
            token_patterns_match(lexicon, grammar->sorts.items[i], text, length, partial, &matched);
        if (status != MATCH_DECIDED)
            return status;
        if (matched > longest) {
            longest = matched;
            found = (WordClass){.literal = NO_LITERAL};
        }
        if (matched && matched == longest)
            found.tokens |= (SortSet)1 << i;
    }
    if (found.literal != NO_LITERAL)
        found.tokens &= ~lexicon->literals.items[found.literal].reserved_in;
    found.tokens = without_rivals(grammar, found.tokens);
    if (longest)
        *word = (Word){name_intern(grammar->names, text, longest), (uint32_t)longest,
                       lexicon_class(lexicon, found)};
    return MATCH_DECIDED;
}

Word lexicon_word(Lexicon *lexicon, const char *text, size_t length) {
    Word word;
    read_word(lexicon, text, length, false, &word);
    return word;
}

size_t lexicon_longest(Lexicon *lexicon, const char *text, size_t length) {
    size_t longest = lexicon_word(lexicon, text, length).length;
    lexicon->exhausting = NULL;
    return longest;
}

bool lexicon_word_in_chunk(Lexicon *lexicon, const char *chunk, size_t length, Word *word) {
    return read_word(lexicon, chunk, length, true, word) == MATCH_DECIDED && word->length;
}
