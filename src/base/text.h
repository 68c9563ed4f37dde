/* UTF-8 text: its characters, its width on a terminal, and showing it safely. */
#ifndef VDASH_BASE_TEXT_H
#define VDASH_BASE_TEXT_H

#include "base/buffer.h"

#include <stdbool.h>
#include <stdint.h>

static inline bool text_is_space(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool text_is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool text_is_letter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

static inline bool text_is_word(char byte) {
    return text_is_letter(byte) || text_is_digit(byte) || byte == '_';
}

static inline bool text_is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

bool text_equals(const char *text, size_t length, const char *other);
bool text_starts_with(const char *text, size_t length, const char *prefix);
/* The same two, with ASCII letters equal in either case. */
bool text_equals_any_case(const char *text, size_t length, const char *other);
bool text_starts_any_case(const char *text, size_t length, const char *prefix);
/* By bytes, so that the order is the same in every locale. */
void text_sort(const char **texts, size_t count);

/* Reads one character and returns its length in bytes. A broken byte reads as U+FFFD. */
size_t text_decode(const char *text, size_t length, int32_t *character);
size_t text_characters(const char *text, size_t length);
/* Terminal columns, of text that has been through text_add_visible. */
size_t text_width(const char *text, size_t length);
/* Adds the text with control characters, line ends too, written as escapes such as \x1b. */
void text_add_visible(Buffer *out, const char *text, size_t length);
/* "a" or "an", to stand before the noun. */
const char *text_article(const char *noun);
/* "s" or nothing, to end a noun that follows the count. */
const char *text_plural(size_t count);

/* suggest.c: finds the name that a misspelt one most likely meant: start, offer each name, read
 * `nearest`. */

typedef struct {
    const char *text;
    size_t length;
    const char *nearest; /* NULL while nothing offered was close */
    size_t distance;
} Suggestion;

Suggestion suggestion_for(const char *text, size_t length);
void suggestion_offer(Suggestion *suggestion, const char *candidate);

/* typography.c: what slides, PDFs and word processors put in place of the characters that were
 * typed. */

/* The ASCII that a character stands for (empty for an invisible one), or NULL. */
const char *typography_plain(int32_t character);
/* Adds the text with every such character replaced. */
void typography_add_plain(Buffer *out, const char *text, size_t length);
/* For a character that could stand for several things: its name, and what to type. Else NULL. */
const char *typography_doubt(int32_t character);

#endif
