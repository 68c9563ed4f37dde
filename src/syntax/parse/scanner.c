/* Regular expressions are too slow to run on every word. Text is therefore cut into chunks at
 * spaces and brackets, and the word that a chunk starts with is remembered whenever PCRE2 confirms
 * that no pattern looked past the chunk. */
#include "syntax/parse/scanner.h"

#include "base/memory.h"
#include "base/text.h"
#include "syntax/parse/metavariable.h"

/* How far ahead typographic characters are made plain, outside a quoted string. */
enum { PLAIN_WINDOW = 256 };

/* For less, the table of quick words costs more than it saves. */
enum { SHORTEST_QUICK_TEXT = 256 };

/* The bytes of `...`, and of `…` too. */
enum { ELLIPSIS_SIZE = 3 };

static bool is_ascii(char byte) {
    return (unsigned char)byte <= SCHAR_MAX;
}

static size_t line_end(const Scanner *scanner, size_t position) {
    const char *newline = memchr(scanner->text + position, '\n', scanner->end - position);
    return newline ? (size_t)(newline - scanner->text) : scanner->end;
}

/* 0 if it is never closed. */
static size_t block_comment_length(const BlockComment *comment, const char *text, size_t length) {
    size_t at = strlen(comment->from);
    for (size_t depth = 1; depth;) {
        if (at == length)
            return 0;
        if (text_starts_with(text + at, length - at, comment->to)) {
            depth--;
            at += strlen(comment->to);
        } else if (comment->nests && text_starts_with(text + at, length - at, comment->from)) {
            depth++;
            at += strlen(comment->from);
        } else {
            at++;
        }
    }
    return at;
}

/* The length of the comment, or the unusual space, at a position; 0 if there is none. */
static size_t unusual_gap(const Scanner *scanner, size_t position) {
    const Grammar *grammar = scanner->reading->grammar;
    const char *text = scanner->text + position;
    size_t length = scanner->end - position;
    if (scanner->has_comments && grammar_begins_comment(grammar, text, length)) {
        const BlockComment *block = grammar_block_comment(grammar, text, length);
        return block ? block_comment_length(block, text, length)
                     : line_end(scanner, position) - position;
    }
    int32_t character = 0;
    size_t size = text_decode(text, length, &character);
    const char *plain = typography_plain(character);
    return plain && (plain[0] == ' ' || plain[0] == '\0') ? size : 0;
}

static size_t skip_gaps(const Scanner *scanner, size_t position) {
    while (position < scanner->end) {
        char byte = scanner->text[position];
        size_t gap = text_is_space(byte);
        if (scanner->lexicon->begins_comment[(unsigned char)byte] || !is_ascii(byte))
            gap = unusual_gap(scanner, position);
        if (!gap)
            break;
        position += gap;
    }
    return position;
}

Scanner scanner_start(const Reading *reading, Place text) {
    const Grammar *grammar = reading->grammar;
    Scanner scanner = {.reading = reading,
                       .lexicon = grammar->lexicon,
                       .text = text.source->text,
                       .position = text.span.start,
                       .end = text.span.end,
                       .has_comments = reading->notation != NOTATION_RULE};
    if (reading->notation == NOTATION_PROGRAM && text.span.end > SHORTEST_QUICK_TEXT) {
        scanner.quick_end = text.span.end - CHUNK_SIZE;
        if (!grammar->lexicon->quick)
            grammar->lexicon->quick = memory_zeroed(1U << QUICK_BITS, sizeof(QuickWord));
    }
    if (text.span.start == 0) {
        size_t first = skip_gaps(&scanner, 0);
        if (grammar->preamble &&
            text_starts_with(scanner.text + first, scanner.end - first, grammar->preamble))
            scanner.position = line_end(&scanner, first);
    }
    const Limits *limits = reading->limits;
    const Budget *budget = limits->budget;
    grammar->lexicon->effort = 0;
    grammar->lexicon->allowance =
        budget && budget->steps < limits->steps ? budget->steps : limits->steps;
    grammar->lexicon->memory =
        budget && budget->memory < limits->memory ? budget->memory : limits->memory;
    grammar->lexicon->exhausting = NULL;
    return scanner;
}

/* Copies the next word or so with its typographic characters made plain. Between curly quotes
 * only the quotes change. `ends` gets, for each byte of the copy, where its original ends. */
typedef VECTOR(uint32_t) Offsets;

static void copy_plain(const char *text, size_t length, Buffer *copy, Offsets *ends) {
    bool quoted = false;
    for (size_t at = 0; at < length && (quoted || at < PLAIN_WINDOW);) {
        int32_t character = 0;
        size_t size = text_decode(text + at, length - at, &character);
        const char *plain = typography_plain(character);
        bool quote = plain ? plain[0] == '"' : character == '"';
        if (plain && (quote || !quoted))
            buffer_add(copy, plain);
        else
            buffer_add_bytes(copy, text + at, size);
        at += size;
        while (ends->count < copy->length)
            VECTOR_PUSH(*ends, (uint32_t)at);
        if (quoted && quote && text[at - size - 1] != '\\')
            break;
        quoted |= quote && at == size;
    }
}

static Word read_typeset(const Scanner *scanner, const char *text, size_t length) {
    Buffer copy = {0};
    Offsets ends = {0};
    copy_plain(text, length, &copy, &ends);
    Word word = lexicon_word(scanner->lexicon, buffer_text(&copy), copy.length);
    if (word.length && word.length <= ends.count)
        word.length = ends.items[word.length - 1];
    buffer_free(&copy);
    VECTOR_FREE(ends);
    return word;
}

static Word read_uncached(const Scanner *scanner, const char *text, size_t length) {
    /* What stands between straight quotes is the user's own, and stays as it is. */
    bool plain = true;
    for (size_t i = 0; text[0] != '"' && i < length && i < PLAIN_WINDOW &&
                       !scanner->lexicon->ends_chunk[(unsigned char)text[i]];
         i++)
        plain &= is_ascii(text[i]);
    Word word = {0};
    if (!plain)
        word = read_typeset(scanner, text, length);
    if (!word.length || word.length >= PLAIN_WINDOW) {
        Word whole = lexicon_word(scanner->lexicon, text, length);
        word = whole.length > word.length ? whole : word;
    }
    return word;
}

static bool is_signed(const Scanner *scanner, const char *text, Word word) {
    return !text_is_word(text[0]) && (scanner->lexicon->classes.items[word.word_class].tokens &
                                      scanner->reading->grammar->signed_tokens);
}

static bool agrees(const char *chunk, size_t size, const char *mark) {
    return mark && strncmp(chunk, mark, size < strlen(mark) ? size : strlen(mark)) == 0;
}

static bool could_begin_comment(const Lexicon *lexicon, const char *chunk, size_t size) {
    const Grammar *grammar = lexicon->grammar;
    bool could = agrees(chunk, size, grammar->comment);
    for (size_t i = 0; i < grammar->block_comments.count; i++)
        could |= agrees(chunk, size, grammar->block_comments.items[i].from);
    return could;
}

/* A word is kept under its quick key only if that holds all of the chunk that decided it. */
static Word keep_quick(const Scanner *scanner, const char *text, size_t size, Word word) {
    size_t start = (size_t)(text - scanner->text);
    if (start >= scanner->quick_end || size > sizeof(uint64_t))
        return word;
    uint64_t key = quick_key(text);
    Lexeme lexeme = {.span = {(uint32_t)start, (uint32_t)start + word.length}};
    int nesting = scanner->lexicon->balanced ? lexeme_nesting(scanner, &lexeme) : 0;
    if (key >> (CHAR_BIT * (size - 1)))
        scanner->lexicon->quick[hash_bits(key, QUICK_BITS)] =
            (QuickWord){key, word.name, word.word_class, (uint8_t)word.length, (int8_t)nesting};
    return word;
}

static Word read_word(const Scanner *scanner, const char *text, size_t length) {
    uint64_t chunk[2] = {0, 0};
    size_t size = 0;
    for (bool ended = false; !ended; size++) {
        if (size == length || size == CHUNK_SIZE || !is_ascii(text[size]))
            return read_uncached(scanner, text, length);
        ended = scanner->lexicon->ends_chunk[(unsigned char)text[size]];
    }
    for (size_t i = 0; i < size; i++) {
        uint64_t *half = &chunk[i / sizeof *chunk];
        *half = *half << CHAR_BIT | (unsigned char)text[i];
    }
    CachedWord *cached =
        &scanner->lexicon->cache[hash_bits(chunk[0] ^ (chunk[1] * 31), CHUNK_CACHE_BITS)];
    if (cached->chunk[0] == chunk[0] && cached->chunk[1] == chunk[1])
        return keep_quick(scanner, text, size, cached->word);
    Word word;
    if (!lexicon_word_in_chunk(scanner->lexicon, text, size, &word))
        return read_uncached(scanner, text, length);
    /* The quick way does not look for comments, so nothing that could begin one is kept. */
    if (could_begin_comment(scanner->lexicon, text, size) || is_signed(scanner, text, word))
        return word;
    *cached = (CachedWord){{chunk[0], chunk[1]}, word};
    return keep_quick(scanner, text, size, word);
}

/* A word that the notation adds wins, unless the language reads a longer word that runs on past a
 * sign: `e-mail` is a name, but `x_1,` is not. It keeps the literal that is spelt the same. */
static Word with_special(const Scanner *scanner, const char *text, Word word, size_t length,
                         SortSet metas, bool shadows_tokens) {
    if (word.length > length && !scanner->lexicon->ends_chunk[(unsigned char)text[length]])
        return word;
    WordClass found = {.literal = NO_LITERAL};
    if (word.length == length)
        found = scanner->lexicon->classes.items[word.word_class];
    found.metas = metas;
    if (shadows_tokens)
        found.tokens = 0;
    const Name *name = name_intern(scanner->reading->grammar->names, text, length);
    return (Word){name, (uint32_t)length, lexicon_class(scanner->lexicon, found)};
}

static bool starts_with_ellipsis(const char *text, size_t length) {
    return text_starts_with(text, length, "...") || text_starts_with(text, length, "…");
}

static Word in_rule(const Scanner *scanner, const char *text, size_t length, Word word) {
    const Grammar *grammar = scanner->reading->grammar;
    if (starts_with_ellipsis(text, length))
        return (Word){name_intern(grammar->names, "...", ELLIPSIS_SIZE), ELLIPSIS_SIZE,
                      CLASS_ELLIPSIS};
    MetaSpelling meta;
    if (!metavariable_read(grammar, text, length, &meta))
        return word;
    return with_special(scanner, text, word, meta.length, (SortSet)1 << meta.sort->id, true);
}

static size_t name_length(const char *text, size_t length) {
    size_t at = 0;
    while (at < length) {
        int32_t character = 0;
        size_t size = text_decode(text + at, length - at, &character);
        if (size > 1 ? typography_plain(character) != NULL
                     : !text_is_word(text[at]) && (text[at] != '\'' || at == 0))
            break;
        at += size;
    }
    return at;
}

static Word in_outline(const Scanner *scanner, const char *text, size_t length, Word word) {
    const Reading *reading = scanner->reading;
    if (text[0] == '?') {
        SortSet results = 0;
        for (size_t i = 0; i < reading->grammar->sorts.count; i++) {
            const Sort *sort = reading->grammar->sorts.items[i];
            bool tolerated = !scanner->asks && scanner->tolerant && !sort->built_in &&
                             !sort->binding && sort->forms.count;
            results |= (SortSet)(sort->is_result || tolerated) << i;
        }
        return with_special(scanner, text, word, 1, results, false);
    }
    if (reading->elides && starts_with_ellipsis(text, length)) {
        WordClass any = {.literal = NO_LITERAL};
        for (size_t i = 0; i < reading->grammar->sorts.count; i++) {
            const Sort *sort = reading->grammar->sorts.items[i];
            any.metas |= (SortSet)(!sort->built_in && !sort->binding) << i;
        }
        return (Word){name_intern(reading->grammar->names, "…", ELLIPSIS_SIZE), ELLIPSIS_SIZE,
                      lexicon_class(scanner->lexicon, any)};
    }
    size_t size = name_length(text, length);
    const Name *name = name_find(reading->grammar->names, text, size);
    const Term *environment =
        name && size && reading->environments ? map_get(reading->environments, name) : NULL;
    return environment
               ? with_special(scanner, text, word, size, (SortSet)1 << environment->sort, false)
               : word;
}

static bool is_decoration(int32_t character) {
    return (character <= SCHAR_MAX && (text_is_digit((char)character) || character == '_')) ||
           character == '\'' || character == 0x2032 || (character >= 0x2080 && character <= 0x2089);
}

/* S, a, 'a, 'elem or α, with any digits and primes; in a program, only the T1 that vdash prints. */
static size_t variable_length(const Scanner *scanner, const char *text, size_t length) {
    int32_t character = 0;
    size_t at = text_decode(text, length, &character);
    if (scanner->reading->notation != NOTATION_OUTLINE &&
        (character != 'T' || length < 2 || !text_is_digit(text[1])))
        return 0;
    if (character == '\'' || character == 0x2018 || character == 0x2019) {
        size_t quote = at;
        while (at < length && text_is_letter(text[at]))
            at++;
        if (at == quote)
            return 0;
    } else if (!text_is_letter(text[0]) &&
               (character < 0x0391 || character > 0x03C9)) { /* Α to ω */
        return 0;
    }
    for (size_t size = 0; at < length; at += size) {
        size = text_decode(text + at, length - at, &character);
        if (!is_decoration(character))
            break;
    }
    return at < length && text_is_word(text[at]) ? 0 : at;
}

/* A keyword of a result is never a variable. */
static Word with_variable(const Scanner *scanner, const char *text, size_t length, Word word) {
    const Grammar *grammar = scanner->reading->grammar;
    size_t size = variable_length(scanner, text, length);
    if (!size || size < word.length)
        return word;
    WordClass found =
        scanner->lexicon->classes.items[size == word.length ? word.word_class : CLASS_UNREADABLE];
    for (size_t i = 0; found.literal != NO_LITERAL && i < grammar->sorts.count; i++)
        if (grammar->sorts.items[i]->is_result &&
            (scanner->lexicon->literals.items[found.literal].reserved_in >> i) & 1U)
            return word;
    found.variable = true;
    const Name *name = size == word.length ? word.name : name_intern(grammar->names, text, size);
    return (Word){name, (uint32_t)size, lexicon_class(scanner->lexicon, found)};
}

static Word read_in_notation(const Scanner *scanner, const char *text, size_t length) {
    Word word = read_word(scanner, text, length);
    if (is_signed(scanner, text, word) && text > scanner->text &&
        (text_is_word(text[-1]) || strchr(")]}'", text[-1]))) {
        int32_t sign = 0;
        word = read_word(scanner, text, text_decode(text, length, &sign));
    }
    if (scanner->reading->notation == NOTATION_RULE)
        word = in_rule(scanner, text, length, word);
    else if (scanner->reading->notation == NOTATION_OUTLINE || (scanner->asks && text[0] == '?'))
        word = in_outline(scanner, text, length, word);
    return scanner->tolerant ? with_variable(scanner, text, length, word) : word;
}

bool scanner_read_exactly(Scanner *scanner, size_t start, size_t length, Lexeme *lexeme) {
    const char *text = scanner->text + start;
    if (start + length < scanner->end &&
        (text_is_continuation(text[length]) ||
         (text_is_word(text[length - 1]) && text_is_word(text[length]))))
        return false;
    Word word = read_in_notation(scanner, text, length);
    scanner->position = start + length;
    *lexeme = (Lexeme){word.name, word.word_class, {(uint32_t)start, (uint32_t)scanner->position}};
    return word.length == length;
}

bool scanner_is_at_open_comment(const Scanner *scanner, size_t start) {
    return scanner->has_comments &&
           grammar_block_comment(scanner->reading->grammar, scanner->text + start,
                                 scanner->end - start);
}

void scanner_next(Scanner *scanner, Lexeme *lexeme) {
    size_t start = skip_gaps(scanner, scanner->position);
    const char *text = scanner->text + start;
    size_t length = scanner->end - start;
    Word word = {.word_class = CLASS_END};
    if (scanner_is_at_open_comment(scanner, start)) {
        word.word_class = CLASS_UNREADABLE;
    } else if (length) {
        word = read_in_notation(scanner, text, length);
    }
    scanner->position = start + word.length;
    *lexeme = (Lexeme){word.name, word.word_class, {(uint32_t)start, (uint32_t)scanner->position}};
}
