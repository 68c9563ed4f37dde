/* Word's XML as the text that was typed into it. */
#include "base/memory.h"
#include "base/text.h"
#include "cli/host/archive.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

/* Word's tab stops are 720 twentieths of a point apart, and a tab is eight columns. */
enum { TWIPS_PER_COLUMN = 90, COLUMNS_PER_LEVEL = 8, WIDEST_INDENT = 400 };
enum { DECIMAL = 10, HEXADECIMAL = 16, SYMBOL_FONT_BASE = 0xF000 };

/* What AutoCorrect puts in place of typed signs, and the signs of the fonts Wingdings and Symbol,
 * which have no characters of their own. */
static const struct {
    int32_t character;
    const char *typed;
} SIGNS[] = {{0xF0E0, "->"}, {0xF0E8, "=>"}, {0xF0DF, "<-"}, {0xF0E7, "<="},  {0xF0F3, "<=>"},
             {0xF04A, ":)"}, {0xF04B, ":|"}, {0xF04C, ":("}, {0xF0AE, "->"},  {0xF0DE, "=>"},
             {0xF06C, "λ"},  {0xF047, "Γ"},  {0xF022, "∀"},  {0xF0CE, "∈"},   {0xF061, "α"},
             {0xF062, "β"},  {0xF074, "τ"},  {0xF0C6, "∅"},  {0x00A9, "(c)"}, {0x00AE, "(r)"},
             {0x20AC, "(e)"}};

typedef struct {
    XML_Parser parser;
    Buffer *out;
    size_t hidden; /* how deep inside what the page does not show */
    bool in_text, in_properties;
    long indent;
} WordReader;

static const char *local_name(const char *name) {
    return strchr(name, ':') ? strchr(name, ':') + 1 : name;
}

static long number_in(const XML_Char **attributes, const char *name, int base) {
    for (; *attributes; attributes += 2)
        if (strcmp(local_name(attributes[0]), name) == 0)
            return strtol(attributes[1], NULL, base) % UINT16_MAX;
    return 0;
}

static const char *typed_for(int32_t character) {
    for (size_t i = 0; i < COUNT_OF(SIGNS); i++)
        if (SIGNS[i].character == character)
            return SIGNS[i].typed;
    return NULL;
}

static void XMLCALL take_text(void *context, const XML_Char *text, int length) {
    const WordReader *reader = context;
    for (size_t at = 0, size = 0; reader->in_text && !reader->hidden && at < (size_t)length;
         at += size) {
        int32_t character = 0;
        size = text_decode(text + at, (size_t)length - at, &character);
        const char *typed = typed_for(character);
        buffer_add_bytes(reader->out, typed ? typed : text + at, typed ? strlen(typed) : size);
    }
}

static void take_property(WordReader *reader, const char *name, const XML_Char **attributes) {
    if (strcmp(name, "ilvl") == 0)
        reader->indent = COLUMNS_PER_LEVEL * number_in(attributes, "val", DECIMAL);
    if (strcmp(name, "ind") == 0)
        reader->indent =
            (number_in(attributes, "left", DECIMAL) + number_in(attributes, "start", DECIMAL) +
             number_in(attributes, "firstLine", DECIMAL) -
             number_in(attributes, "hanging", DECIMAL)) /
            TWIPS_PER_COLUMN;
}

static void add_indent(const WordReader *reader) {
    if (reader->indent > 0)
        buffer_repeat(reader->out, " ",
                      reader->indent < WIDEST_INDENT ? (size_t)reader->indent : WIDEST_INDENT);
}

static void XMLCALL open_element(void *context, const XML_Char *name, const XML_Char **attributes) {
    static const char *const hiding[] = {"del", "moveFrom", "Fallback", "pPrChange"};
    WordReader *reader = context;
    name = local_name(name);
    bool hides = reader->hidden > 0;
    for (size_t i = 0; i < COUNT_OF(hiding); i++)
        hides |= strcmp(name, hiding[i]) == 0;
    reader->in_text = strcmp(name, "t") == 0;
    if (hides) {
        reader->hidden++;
    } else if (reader->in_properties || strcmp(name, "pPr") == 0) {
        reader->in_properties = true;
        take_property(reader, name, attributes);
    } else if (strcmp(name, "br") == 0 || strcmp(name, "cr") == 0) {
        buffer_add_char(reader->out, '\n');
        add_indent(reader);
    } else if (strcmp(name, "tab") == 0 || strcmp(name, "noBreakHyphen") == 0) {
        buffer_add_char(reader->out, *name == 't' ? '\t' : '-');
    } else if (strcmp(name, "sym") == 0) {
        uint32_t code = (uint32_t)number_in(attributes, "char", HEXADECIMAL);
        const char *typed = typed_for((int32_t)(code | (uint32_t)SYMBOL_FONT_BASE));
        buffer_add(reader->out, typed ? typed : "\uFFFD");
    }
}

static void XMLCALL close_element(void *context, const XML_Char *name) {
    WordReader *reader = context;
    name = local_name(name);
    reader->in_text = false;
    if (reader->hidden) {
        reader->hidden--;
    } else if (strcmp(name, "pPr") == 0) {
        reader->in_properties = false;
        add_indent(reader);
    } else if (strcmp(name, "p") == 0) {
        buffer_add_char(reader->out, '\n');
        reader->indent = 0;
    }
}

/* Word declares no document type, and one could define entities that grow without end. */
static void XMLCALL refuse_doctype(void *context, const XML_Char *name, const XML_Char *system,
                                   const XML_Char *public, int has_subset) {
    (void)name;
    (void)system;
    (void)public;
    (void)has_subset;
    XML_StopParser(((WordReader *)context)->parser, XML_FALSE);
}

bool docx_text(const char *xml, size_t length, VdashSink *sink, void *to) {
    Buffer text = {0};
    WordReader reader = {.parser = XML_ParserCreate(NULL), .out = &text};
    if (!reader.parser)
        memory_exhausted();
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, open_element, close_element);
    XML_SetCharacterDataHandler(reader.parser, take_text);
    XML_SetStartDoctypeDeclHandler(reader.parser, refuse_doctype);
    bool read = XML_Parse(reader.parser, xml, (int)length, XML_TRUE) == XML_STATUS_OK;
    XML_ParserFree(reader.parser);
    sink(to, buffer_text(&text), text.length);
    buffer_free(&text);
    return read;
}
