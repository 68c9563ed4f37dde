/* Text as LaTeX that prints it as it is. No character of it is ever read as a command. */
#include "base/text.h"
#include "formats/typeset/glyph.h"
#include "formats/typeset/latex.h"

#include <utf8proc.h>

enum { LAST_LATIN_1 = 0xFF };

typedef struct {
    Buffer *out;
    int32_t previous;
} TextWriter;

static const char *escape_of(int32_t character, Face face) {
    static const char *const escapes['~' + 1] = {
        ['#'] = "\\#",
        ['$'] = "\\$",
        ['%'] = "\\%",
        ['&'] = "\\&",
        ['_'] = "\\_",
        ['{'] = "\\{",
        ['}'] = "\\}",
        ['\\'] = "\\textbackslash{}",
        ['^'] = "\\textasciicircum{}",
        ['~'] = "\\textasciitilde{}",
        ['"'] = "\\textquotedbl{}",
        ['`'] = "\\symbol{0}",
        [' '] = "\\ ",
    };
    if (character < ' ' || character > '~')
        return NULL;
    return character == '\'' && face == FACE_CODE ? "\\textquotesingle{}" : escapes[character];
}

static bool would_join(int32_t left, int32_t right) {
    return (left == right && right <= '~' && strchr("-<>,'", right)) ||
           (left == 0x2013 && right == '-') ||
           (right == 0x2018 && (left == '!' || left == '?' || left == right)) ||
           (right == 0x2019 && (left == '\'' || left == right));
}

/* Starts a character that a PDF's reader would not get back from its shape. */
static void open_character(Buffer *out, int32_t character) {
    unsigned beyond = (unsigned)character - 0x10000U;
    if (character > 0xFFFF)
        buffer_format(out, "\\vdchar{%04X%04X}{", 0xD800U + (beyond >> 10U),
                      0xDC00U + (beyond & 0x3FFU));
    else
        buffer_format(out, "\\vdchar{%04X}{", (unsigned)character);
}

static bool needs_no_help(Glyph glyph) {
    if (glyph.kind == GLYPH_TEXT)
        return glyph.character >= 0xC0 && glyph.character <= LAST_LATIN_1;
    return glyph.character == 0x22A2 || glyph.character == 0x2192 || glyph.character == 0x21D2;
}

static void add_non_ascii(Buffer *out, Glyph glyph) {
    if (!needs_no_help(glyph))
        open_character(out, glyph.character);
    if (glyph.kind == GLYPH_SYMBOL) {
        buffer_format(out, "\\(%s\\)", glyph.symbol->command);
    } else if (glyph.kind == GLYPH_MISSING) {
        buffer_format(out, "\\vdmissing{%04X}", (unsigned)glyph.character);
    } else {
        utf8proc_uint8_t bytes[4];
        size_t size = (size_t)utf8proc_encode_char(glyph.character, bytes);
        buffer_add_bytes(out, (const char *)bytes, size);
    }
    if (!needs_no_help(glyph))
        buffer_add_char(out, '}');
}

static void add_characters(TextWriter *writer, Snippet snippet) {
    Buffer *out = writer->out;
    for (size_t at = 0; at < snippet.length;) {
        Glyph glyph = glyph_next(snippet.text, snippet.length, &at);
        if (would_join(writer->previous, glyph.character))
            buffer_add(out, "{}");
        writer->previous = glyph.character;
        if (glyph.kind != GLYPH_ASCII)
            add_non_ascii(out, glyph);
        else if (escape_of(glyph.character, snippet.face))
            buffer_add(out, escape_of(glyph.character, snippet.face));
        else
            buffer_add_char(out, (char)glyph.character);
    }
}

static void add_space(TextWriter *writer) {
    buffer_add_char(writer->out, ' ');
    writer->previous = ' ';
}

static const char *face_command(Face face) {
    static const char *const commands[] = {
        [FACE_ROMAN] = "\\vdrm{",  [FACE_BOLD] = "\\vdbf{",   [FACE_ITALIC] = "\\vdit{",
        [FACE_NAME] = "\\vdname{", [FACE_INDEX] = "\\vdsub{", [FACE_INDEX_LETTER] = "\\vdsubit{",
        [FACE_CODE] = "\\vdtt{",   [FACE_BLANK] = "\\vdblank"};
    return commands[face];
}

/* Neighbours in one face share a command, which keeps the LaTeX readable. */
static void add_runs(TextWriter *writer, const Run *runs, size_t count) {
    Buffer *out = writer->out;
    Face open = FACE_BLANK;
    for (size_t i = 0; i < count; i++) {
        bool spaced = i > 0 && runs[i].space_before;
        Snippet snippet;
        for (size_t at = 0; snippet_next(&runs[i], &at, &snippet); spaced = false) {
            if (snippet.face != open && open != FACE_BLANK)
                buffer_add_char(out, '}');
            if (spaced)
                add_space(writer);
            if (snippet.face != open || open == FACE_BLANK)
                buffer_add(out, face_command(snippet.face));
            open = snippet.face;
            if (snippet.own_sign)
                buffer_format(out, "\\vdsign{%04X}", (unsigned)snippet.own_sign);
            if (open == FACE_BLANK || snippet.own_sign)
                latex_length(out, "", snippet_width(snippet, MEDIUM_PAPER));
            else
                add_characters(writer, snippet);
        }
        if (spaced)
            buffer_add(out, "\\ ");
    }
    if (open != FACE_BLANK)
        buffer_add_char(out, '}');
}

static const char *ink_command(Style style) {
    static const char *const commands[] = {
        [INK_ACCENT] = "\\vdaccent{", [INK_FAINT] = "\\vdfaint{", [INK_FAILS] = "\\vdfails{"};
    return style.marks & MARK_DIFFERS ? "\\vddiffers{" : commands[style_ink(style)];
}

void latex_line(Buffer *out, const char *before, Styled text, const char *after) {
    TextWriter writer = {.out = out};
    buffer_add(out, before);
    for (size_t start = 0, end = 0; start < text.count; start = end) {
        const char *ink = ink_command(text.items[start].style);
        while (end < text.count && ink_command(text.items[end].style) == ink)
            end++;
        if (start > 0 && text.items[start].space_before)
            add_space(&writer);
        buffer_add(out, ink ? ink : "");
        add_runs(&writer, text.items + start, end - start);
        buffer_add(out, ink ? "}" : "");
    }
    buffer_add(out, after);
}

void latex_length(Buffer *out, const char *before, size_t length) {
    buffer_format(out, "%s{%s}", before, hundredths(length).text);
}
