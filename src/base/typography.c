
#include "base/memory.h"
#include "base/text.h"

#include <utf8proc.h>

typedef struct {
    int32_t character;
    const char *text;
} Lookalike;

static const Lookalike PLAIN[] = {
    {0x00AD, ""},    {0x200B, ""},    {0x200C, ""},   {0x200D, ""},   {0x200E, ""},
    {0x200F, ""},    {0x2060, ""},    {0xFEFF, ""},   {0x2028, " "},  {0x2029, " "},
    {0x2010, "-"},   {0x2011, "-"},   {0x2012, "-"},  {0x2013, "-"},  {0x2212, "-"},
    {0x2018, "'"},   {0x2019, "'"},   {0x2032, "'"},  {0x201C, "\""}, {0x201D, "\""},
    {0x201E, "\""},  {0x2026, "..."}, {0x2192, "->"}, {0x27F6, "->"}, {0x21D2, "=>"},
    {0x22A2, "|-"},  {0x251C, "|-"},  {0x2217, "*"},  {0x2218, "o"},  {0x2260, "!="},
    {0x2236, ":"},   {0xFB00, "ff"},  {0xFB01, "fi"}, {0xFB02, "fl"}, {0xFB03, "ffi"},
    {0xFB04, "ffl"},
};

static const Lookalike DOUBTFUL[] = {
    {0x2014, "an em dash: type - or --"},
    {0x00D7, "a multiplication sign: type * or x"},
    {0x00B4, "an acute accent: type '"},
    {0x00AB, "an angle quotation mark: type \" or <<"},
    {0x00BB, "an angle quotation mark: type \" or >>"},
    {0xFFFD, "the mark of a character that was lost when the text was copied"},
};

static const char *look_up(const Lookalike *table, size_t count, int32_t character) {
    for (size_t i = 0; i < count; i++)
        if (table[i].character == character)
            return table[i].text;
    return NULL;
}

const char *typography_plain(int32_t character) {
    if (character <= '~')
        return NULL;
    if (utf8proc_category(character) == UTF8PROC_CATEGORY_ZS)
        return " ";
    return look_up(PLAIN, COUNT_OF(PLAIN), character);
}

void typography_add_plain(Buffer *out, const char *text, size_t length) {
    for (size_t i = 0, size = 0; i < length; i += size) {
        int32_t character = 0;
        size = text_decode(text + i, length - i, &character);
        const char *plain = typography_plain(character);
        if (plain)
            buffer_add(out, plain);
        else
            buffer_add_bytes(out, text + i, size);
    }
}

const char *typography_doubt(int32_t character) {
    return look_up(DOUBTFUL, COUNT_OF(DOUBTFUL), character);
}
