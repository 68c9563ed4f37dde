#include "syntax/parse/metavariable.h"

#include "base/text.h"

enum { MOST_INDEX_DIGITS = 3 };

static size_t read_digits(const char *text, size_t length, int *value) {
    size_t at = 0;
    for (*value = 0; at < length && at < MOST_INDEX_DIGITS && text_is_digit(text[at]); at++)
        *value = *value * 10 + (text[at] - '0');
    return at;
}

size_t metavariable_read_index(const char *text, size_t length, char *letter, int *offset) {
    *letter = '\0';
    if (length == 0 || !text_is_letter(text[0]))
        return read_digits(text, length, offset);
    *letter = text[0];
    *offset = 0;
    if (length < 3 || (text[1] != '+' && text[1] != '-') || !text_is_digit(text[2]))
        return 1;
    size_t digits = read_digits(text + 2, length - 2, offset);
    if (text[1] == '-')
        *offset = -*offset;
    return 2 + digits;
}

/* The length of the `_…` at the start of the text, or 0. */
static size_t read_subscript(const char *text, size_t length, MetaSpelling *spelling) {
    if (length < 2 || text[0] != '_')
        return 0;
    if (text[1] == '{') {
        size_t inside =
            metavariable_read_index(text + 2, length - 2, &spelling->letter, &spelling->offset);
        return inside && inside + 2 < length && text[inside + 2] == '}' ? inside + 3 : 0;
    }
    size_t room = text_is_letter(text[1]) ? 1 : length - 1;
    size_t size = metavariable_read_index(text + 1, room, &spelling->letter, &spelling->offset);
    return size ? size + 1 : 0;
}

static size_t skip_primes(const char *text, size_t length, size_t at) {
    while (at < length && text[at] == '\'')
        at++;
    return at;
}

static bool read_decorations(const char *text, size_t length, size_t at, MetaSpelling *spelling) {
    while (at < length && text_is_digit(text[at]))
        at++;
    at = skip_primes(text, length, at);
    size_t subscript = read_subscript(text + at, length - at, spelling);
    MetaSpelling second = {.sort = spelling->sort,
                           .in_row = true,
                           .row_letter = spelling->letter,
                           .row_offset = spelling->offset};
    size_t more =
        subscript ? read_subscript(text + at + subscript, length - at - subscript, &second) : 0;
    if (more)
        *spelling = second;
    subscript += more;
    spelling->index = (Span){(uint32_t)at, (uint32_t)(at + subscript)};
    spelling->length = skip_primes(text, length, at + subscript);
    return spelling->length == length || !text_is_word(text[spelling->length]);
}

bool metavariable_read(const Grammar *grammar, const char *text, size_t length,
                       MetaSpelling *spelling) {
    size_t longest = 0;
    for (SortSet rest = length ? grammar->vars_from[(unsigned char)text[0]] : 0; rest;
         rest &= rest - 1) {
        const Sort *sort = grammar->sorts.items[__builtin_ctzll(rest)];
        for (size_t j = 0; j < sort->vars.count; j++) {
            const Metavariable *var = &sort->vars.items[j];
            if (var->text[0] != text[0] || !sort_is_visible(grammar, sort) ||
                !text_starts_with(text, length, var->text))
                continue;
            MetaSpelling found = {.sort = sort};
            size_t stem = strlen(var->text);
            if (stem >= longest + (sort->stage == STAGE_TYPING) &&
                read_decorations(text, length, stem, &found)) {
                longest = stem;
                *spelling = found;
            }
        }
    }
    return longest > 0;
}
