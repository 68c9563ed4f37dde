#include "syntax/parse/lexicon.h"

#include "base/memory.h"
#include "base/text.h"

/* A pattern that takes no more for each byte of its token is not backtracking. */
enum { EFFORT_PER_BYTE = 64 };

static const char *plain_copy(const Lexicon *lexicon, const char *text) {
    Buffer plain = {0};
    typography_add_plain(&plain, text, strlen(text));
    const char *copy =
        plain.length ? arena_copy_text(lexicon->grammar->arena, plain.data, plain.length) : text;
    buffer_free(&plain);
    return copy;
}

static int spelt_as(const Lexicon *lexicon, const char *text, size_t length) {
    const Name *spelling = name_find(&lexicon->spellings, text, length);
    return spelling ? lexicon->spelt.items[spelling->id] : NO_LITERAL;
}

int lexicon_literal(const Lexicon *lexicon, const char *text) {
    return spelt_as(lexicon, text, strlen(text));
}

static void add_spelling(Lexicon *lexicon, const char *text, int literal) {
    const Name *spelling = name_intern(&lexicon->spellings, text, strlen(text));
    if (spelling->id == lexicon->spelt.count)
        VECTOR_PUSH(lexicon->spelt, literal);
    uint32_t *longest = &lexicon->longest_from[(unsigned char)text[0]];
    *longest = spelling->length > *longest ? (uint32_t)spelling->length : *longest;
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
        for (size_t j = 0; j < item->written.count; j++)
            if (item->written.items[j].kind == ITEM_LITERAL &&
                text_is_word(item->written.items[j].text[0]))
                reserve(lexicon, item->written.items[j].text, form->sort);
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
    lexicon->allowance = DEFAULT_LIMITS.steps;
    lexicon->memory = DEFAULT_LIMITS.memory;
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
        if (!grammar->forms.items[i]->removed &&
            (grammar->reads_calls || grammar->forms.items[i]->role != FORM_CALL))
            add_form_literals(lexicon, grammar->forms.items[i]);
    if (grammar->separator)
        add_literal(lexicon, grammar->separator);
    add_literal(lexicon, "(");
    add_literal(lexicon, ")");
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
    name_table_free(&lexicon->spellings);
    name_table_free(&lexicon->class_keys);
    VECTOR_FREE(lexicon->spelt);
    VECTOR_FREE(lexicon->classes);
    free(lexicon->quick);
    free(lexicon);
}

uint32_t lexicon_class(Lexicon *lexicon, WordClass word_class) {
    uint64_t key[] = {word_class.tokens, word_class.metas,
                      (uint64_t)(word_class.literal + 1) << 3U |
                          (unsigned)word_class.variable << 2U |
                          (unsigned)word_class.ellipsis << 1U | word_class.end};
    uint32_t id = name_intern(&lexicon->class_keys, (const char *)key, sizeof key)->id;
    if (id == lexicon->classes.count)
        VECTOR_PUSH(lexicon->classes, word_class);
    return id;
}

static size_t longest_literal(const Lexicon *lexicon, const char *text, size_t length,
                              int *literal) {
    size_t size = lexicon->longest_from[(unsigned char)text[0]];
    for (size = size < length ? size : length; size > 0; size--) {
        if (size < length && text_is_word(text[size - 1]) && text_is_word(text[size]))
            continue;
        *literal = spelt_as(lexicon, text, size);
        if (*literal != NO_LITERAL)
            break;
    }
    return size;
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
    size_t explained = EFFORT_PER_BYTE * longest;
    lexicon->effort -= explained < lexicon->effort ? explained : lexicon->effort;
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
