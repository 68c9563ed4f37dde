#include "base/input.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>
#include <utf8proc.h>

enum {
    CONTROL_Z = 0x1A,
    FIRST_NON_ASCII = 0x80,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_COUNT = 0x400,
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT_CHARACTER = 0xFFFD,
    FIRST_SUPPLEMENTARY = 0x10000,
    SAMPLE_SIZE = 4096,
    TEXT_BLOCK = 64,
};

typedef struct {
    size_t unit; /* bytes */
    bool big_endian;
    bool windows_1252; /* even where the bytes could be read as UTF-8 */
} Encoding;

/* The longer first, since UTF-32's little-endian mark begins like UTF-16's. */
static const Encoding wide_encodings[] = {
    {.unit = 4}, {.unit = 4, .big_endian = true}, {.unit = 2}, {.unit = 2, .big_endian = true}};

/* From 0x80; the rest of Windows-1252 agrees with Unicode. */
static const uint16_t windows_1252[] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

static uint32_t read_unit(Encoding encoding, const char *bytes) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit; i++)
        unit = unit << 8U | (unsigned char)bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    return unit;
}

static bool has_utf8_mark(const char *bytes, size_t length) {
    return text_starts_with(bytes, length, "\xEF\xBB\xBF");
}

/* Without a mark, wide text shows itself by its ASCII characters, which are padded with zeros. */
static bool looks_like(Encoding encoding, const char *bytes, size_t length) {
    if (length % encoding.unit)
        return false;
    size_t units = (length < SAMPLE_SIZE ? length : SAMPLE_SIZE) / encoding.unit;
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        uint32_t unit = read_unit(encoding, bytes + i * encoding.unit);
        ascii += unit && unit < FIRST_NON_ASCII;
    }
    return 2 * ascii > units || (ascii >= 4 && 8 * ascii > units);
}

/* A UTF-8 file into which a few Windows-1252 bytes were pasted is still UTF-8. */
static bool is_mostly_utf8(const char *bytes, size_t length) {
    size_t sound = 0;
    size_t broken = 0;
    for (size_t i = 0, size = 0; i < length; i += size) {
        int32_t character = 0;
        size = text_decode(bytes + i, length - i, &character);
        sound += size > 1;
        broken += size == 1 && character == REPLACEMENT_CHARACTER;
    }
    return sound >= broken;
}

static Encoding detect(const char *bytes, size_t length) {
    if (has_utf8_mark(bytes, length))
        return (Encoding){.unit = 1};
    for (size_t i = 0; i < COUNT_OF(wide_encodings); i++)
        if (length >= wide_encodings[i].unit &&
            read_unit(wide_encodings[i], bytes) == BYTE_ORDER_MARK)
            return wide_encodings[i];
    for (size_t i = 0; i < COUNT_OF(wide_encodings); i++)
        if (looks_like(wide_encodings[i], bytes, length))
            return wide_encodings[i];
    return (Encoding){.unit = 1, .windows_1252 = !is_mostly_utf8(bytes, length)};
}

static size_t read_narrow(Encoding encoding, const char *bytes, size_t length, int32_t *character) {
    size_t size = encoding.windows_1252 ? 1 : text_decode(bytes, length, character);
    if (size == 1) {
        size_t byte = (unsigned char)bytes[0];
        bool differs = byte >= FIRST_NON_ASCII && byte - FIRST_NON_ASCII < COUNT_OF(windows_1252);
        *character = differs ? windows_1252[byte - FIRST_NON_ASCII] : (int32_t)byte;
    }
    return size;
}

static size_t read_wide(Encoding encoding, const char *bytes, size_t length, int32_t *character) {
    *character = REPLACEMENT_CHARACTER;
    if (length < encoding.unit)
        return length;
    uint32_t unit = read_unit(encoding, bytes);
    if (encoding.unit == 2 && length >= 4) {
        uint32_t high = unit - HIGH_SURROGATE;
        uint32_t low = read_unit(encoding, bytes + 2) - LOW_SURROGATE;
        if (high < SURROGATE_COUNT && low < SURROGATE_COUNT) {
            *character = (int32_t)(FIRST_SUPPLEMENTARY + high * SURROGATE_COUNT + low);
            return 4;
        }
    }
    if (unit <= INT32_MAX && utf8proc_codepoint_valid((int32_t)unit))
        *character = (int32_t)unit;
    return encoding.unit;
}

static bool is_unusual_control(int32_t character) {
    return character < ' ' && !text_is_space((char)character);
}

/* Passes over blocks of ASCII lines. A fixed size lets the compiler test each block at once. */
static size_t skip_printable(const char *bytes, size_t at, size_t length) {
    for (; at + TEXT_BLOCK < length; at += TEXT_BLOCK) {
        unsigned char others = 0;
        for (size_t i = 0; i < TEXT_BLOCK; i++)
            others |= ((signed char)bytes[at + i] < ' ') & (bytes[at + i] != '\n');
        if (others)
            break;
    }
    return at;
}

bool encoding_is_plain(const char *bytes, size_t length) {
    for (size_t i = 0, next_try = 0; i < length; i++) {
        if (i >= next_try) {
            i = skip_printable(bytes, i, length);
            next_try = i + TEXT_BLOCK;
        }
        unsigned char byte = (unsigned char)bytes[i];
        if (byte >= FIRST_NON_ASCII) {
            int32_t character = 0;
            size_t size = text_decode(bytes + i, length - i, &character);
            if (size == 1)
                return false;
            i += size - 1;
        } else if (byte == '\r' || is_unusual_control(byte)) {
            return false;
        }
    }
    return !has_utf8_mark(bytes, length);
}

/* A stray control character is left for the reader to point at; many of them mean other data. */
static bool is_text(const Buffer *text) {
    size_t controls = 0;
    for (size_t i = 0; i < text->length; i++) {
        if (!text->data[i])
            return false;
        controls += text->data[i] != '\033' && is_unusual_control((unsigned char)text->data[i]);
    }
    return controls < 8 || controls < text->length / 32;
}

bool encoding_decode(Buffer *out, const char *bytes, size_t length) {
    Encoding encoding = detect(bytes, length);
    int32_t previous = 0;
    for (size_t i = 0; i < length;) {
        bool first = i == 0;
        int32_t character = 0;
        i += encoding.unit == 1 ? read_narrow(encoding, bytes + i, length - i, &character)
                                : read_wide(encoding, bytes + i, length - i, &character);
        bool dropped =
            (first && character == BYTE_ORDER_MARK) || (previous == '\r' && character == '\n');
        previous = character;
        if (dropped)
            continue;
        utf8proc_uint8_t encoded[4];
        utf8proc_ssize_t size = utf8proc_encode_char(character == '\r' ? '\n' : character, encoded);
        buffer_add_bytes(out, (const char *)encoded, (size_t)size);
    }
    while (out->length && out->data[out->length - 1] == CONTROL_Z)
        buffer_truncate(out, out->length - 1);
    return is_text(out);
}
