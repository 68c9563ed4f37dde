#include "base/text.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD, FIRST_NON_ASCII = 0x80 };

bool text_equals(const char *text, size_t length, const char *other) {
    return strlen(other) == length && memcmp(text, other, length) == 0;
}

bool text_starts_with(const char *text, size_t length, const char *prefix) {
    size_t prefix_length = strlen(prefix);
    return prefix_length <= length && memcmp(text, prefix, prefix_length) == 0;
}

bool text_starts_any_case(const char *text, size_t length, const char *prefix) {
    for (size_t i = 0; prefix[i]; i++)
        if (i == length || (text[i] != prefix[i] &&
                            !(text_is_letter(text[i]) && (text[i] ^ prefix[i]) == 'a' - 'A')))
            return false;
    return true;
}

bool text_equals_any_case(const char *text, size_t length, const char *other) {
    return length == strlen(other) && text_starts_any_case(text, length, other);
}

size_t text_decode(const char *text, size_t length, int32_t *character) {
    if ((unsigned char)text[0] < FIRST_NON_ASCII) {
        *character = (unsigned char)text[0];
        return 1;
    }
    utf8proc_ssize_t size =
        utf8proc_iterate((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)length, character);
    if (size > 0)
        return (size_t)size;
    *character = REPLACEMENT_CHARACTER;
    return 1;
}

size_t text_characters(const char *text, size_t length) {
    size_t count = length;
    size_t i = 0;
    /* Eight bytes at a time: a continuation has its top bit set and the next one clear. */
    const uint64_t ones = UINT64_MAX / UINT8_MAX;
    for (uint64_t word = 0; i + sizeof word <= length; i += sizeof word) {
        memcpy(&word, text + i, sizeof word);
        count -= (size_t)((word >> 7U & ~(word >> 6U) & ones) * ones >> 56U);
    }
    for (; i < length; i++)
        count -= text_is_continuation(text[i]);
    return count;
}

size_t text_width(const char *text, size_t length) {
    size_t width = 0;
    for (size_t i = 0; i < length;) {
        int32_t character = 0;
        i += text_decode(text + i, length - i, &character);
        width += character < FIRST_NON_ASCII ? 1 : (size_t)utf8proc_charwidth(character);
    }
    return width;
}

/* These end a line or turn its direction, so they could disguise what is printed. */
static bool is_layout_control(int32_t character) {
    return (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

void text_add_visible(Buffer *out, const char *text, size_t length) {
    size_t plain = 0;
    for (size_t i = 0, size = 0; i < length; i += size) {
        int32_t character = 0;
        size = text_decode(text + i, length - i, &character);
        bool broken = character == REPLACEMENT_CHARACTER && size == 1;
        bool control = character < ' ' || (character >= 0x7F && character <= 0x9F);
        if (!broken && !control && !is_layout_control(character))
            continue;
        buffer_add_bytes(out, text + plain, i - plain);
        plain = i + size;
        if (character == '\n' || character == '\t')
            buffer_add(out, character == '\n' ? "\\n" : "\\t");
        else if (size == 1)
            buffer_format(out, "\\x%02x", (unsigned)(unsigned char)text[i]);
        else
            buffer_format(out, "\\u%04x", (unsigned)character);
    }
    buffer_add_bytes(out, text + plain, length - plain);
}

const char *text_article(const char *noun) {
    return noun[0] && strchr("aeiouAEIOU", noun[0]) ? "an" : "a";
}

const char *text_plural(size_t count) {
    return count == 1 ? "" : "s";
}

static int by_bytes(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void text_sort(const char **texts, size_t count) {
    if (count)
        qsort((void *)texts, count, sizeof *texts, by_bytes);
}
