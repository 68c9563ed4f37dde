#include "verify/read/lines.h"

#include "base/text.h"
#include "syntax/parse/scanner.h"

/* Looking for a closing bracket in vain takes time, so after many such lines none are joined. */
enum { MOST_LINES_JOINED = 64, MOST_UNCLOSED = 64 };

typedef struct {
    size_t size;
    char plain;      /* the ASCII that it is or starts with; '\0' if there is none */
    bool is_typeset; /* it stands for ASCII */
    bool is_space;   /* of any width */
} Character;

static Character character_at(Place text, size_t at) {
    const char *bytes = text.source->text + at;
    if ((unsigned char)*bytes <= SCHAR_MAX)
        return (Character){1, *bytes, false, text_is_space(*bytes)};
    int32_t code = 0;
    size_t size = text_decode(bytes, text.source->length - at, &code);
    const char *plain = typography_plain(code);
    if (!plain)
        return (Character){.size = size};
    return (Character){size, plain[0], true, plain[0] == ' ' || plain[0] == '\0'};
}

static size_t previous_character(Place text, size_t at) {
    do
        at--;
    while (at > 0 && text_is_continuation(text.source->text[at]));
    return at;
}

static Place skip_space(Place text) {
    while (place_length(text) && character_at(text, text.span.start).is_space)
        text.span.start += (uint32_t)character_at(text, text.span.start).size;
    return text;
}

Place outline_trim(Place text) {
    text = skip_space(text);
    while (place_length(text) &&
           character_at(text, previous_character(text, text.span.end)).is_space)
        text.span.end = (uint32_t)previous_character(text, text.span.end);
    return text;
}

bool outline_ends_with_space(Place text) {
    return place_length(text) &&
           character_at(text, previous_character(text, text.span.end)).is_space;
}

bool outline_starts_with_space(Place text) {
    return place_length(text) && character_at(text, text.span.start).is_space;
}

bool outline_take(Place *text, const char *prefix) {
    size_t length = strlen(prefix);
    if (!text_starts_any_case(place_text(*text), place_length(*text), prefix))
        return false;
    *text = skip_space(place_of(text->source, text->span.start + length, text->span.end));
    return true;
}

static bool is_in_name(Character character) {
    return character.plain == '\'' ||
           (!character.is_typeset && (character.size > 1 || text_is_word(character.plain)));
}

Place outline_take_name(Place *text) {
    Place name = place_until(*text, text->span.start);
    while (name.span.end < text->span.end) {
        Character next = character_at(name, name.span.end);
        if (!is_in_name(next) || (next.plain == '\'' && !place_length(name)))
            break;
        name.span.end += (uint32_t)next.size;
    }
    *text = skip_space(place_from(*text, name.span.end));
    return name;
}

bool outline_take_word(Place *text, const char *word) {
    Place rest = *text;
    Place name = outline_take_name(&rest);
    if (!text_equals_any_case(place_text(name), place_length(name), word))
        return false;
    *text = rest;
    return true;
}

Place outline_last_name(Place text) {
    size_t start = text.span.end;
    while (start > text.span.start &&
           is_in_name(character_at(text, previous_character(text, start))))
        start = previous_character(text, start);
    return place_from(text, start);
}

OpenBrackets outline_open_brackets(OpenBrackets open, Place text) {
    for (size_t i = 0; i < place_length(text); i++) {
        char byte = place_text(text)[i];
        open.in_string ^= byte == '"';
        open.depth += open.in_string ? 0 : bracket_depth(byte);
        i += open.in_string && byte == '\\';
    }
    return open;
}

Place outline_take_row(Place *text) {
    const char *newline = memchr(place_text(*text), '\n', place_length(*text));
    Place row = newline ? place_until(*text, (size_t)(newline - text->source->text)) : *text;
    text->span.start = row.span.end + (newline != NULL);
    return row;
}

bool outline_are_parted(Place earlier, Place later) {
    Place between = place_of(earlier.source, earlier.span.end, later.span.start);
    for (outline_take_row(&between); place_length(between);) {
        Place row = outline_take_row(&between);
        if (row.span.end < between.span.end && !place_length(skip_space(row)))
            return true;
    }
    return false;
}

/* The width of the space before a position, even where that lies outside the text being read. */
static size_t indentation_at(Place text, size_t position) {
    size_t at = position;
    while (at > 0 && text.source->text[at - 1] != '\n' &&
           character_at(text, previous_character(text, at)).is_space)
        at = previous_character(text, at);
    size_t width = 0;
    while (at < position) {
        Character space = character_at(text, at);
        width += space.plain == '\t' ? TAB_STOP - width % TAB_STOP : space.plain == ' ';
        at += space.size;
    }
    return width;
}

static Place first_lines(Place text, size_t count) {
    Place rest = text;
    while (count-- && place_length(rest))
        outline_take_row(&rest);
    return place_until(text, rest.span.start);
}

static void note_by(OutlineLine *line, Place text, size_t at) {
    Place rest = place_from(text, at);
    if (at == line->text.span.start || (*place_text(rest) != 'b' && *place_text(rest) != 'B') ||
        text_is_word(character_at(text, previous_character(text, at)).plain) ||
        !outline_take_word(&rest, "by"))
        return;
    memmove(line->bys + 1, line->bys, (MOST_BYS - 1) * sizeof *line->bys);
    line->bys[0] = (uint32_t)at;
    line->by_count += line->by_count < MOST_BYS;
}

/* Scans up to the first line end outside all brackets and tokens. False if the text ends with a
 * bracket open, or holds a quotation mark that nothing closes. */
static bool scan_line(const Reading *reading, Place text, OutlineLine *line) {
    Scanner scanner = scanner_start(reading, text);
    *line = (OutlineLine){.text = place_of(text.source, text.span.start, text.span.start)};
    ptrdiff_t depth = 0;
    bool quotes_close = true;
    for (Lexeme lexeme;;) {
        scanner_next(&scanner, &lexeme);
        Place gap = place_of(text.source, line->text.span.end, lexeme.span.start);
        if (lexeme.span.start >= text.span.end ||
            (depth <= 0 && memchr(place_text(gap), '\n', place_length(gap))))
            return depth <= 0 && quotes_close;
        Character first = character_at(text, lexeme.span.start);
        if (!lexeme.name) {
            scanner.position = lexeme.span.start + first.size;
            quotes_close &= !first.plain || !strchr("\"'`", first.plain);
        } else if (lexeme.name->length == 1 && first.plain && scanner.lexicon->balanced) {
            depth += bracket_depth(first.plain);
        }
        note_by(line, text, lexeme.span.start);
        line->text.span.end = (uint32_t)scanner.position;
    }
}

/* A rule set need not have comments of its own, so `#` and a space start one in any outline. */
static bool is_remark(Place line) {
    return *place_text(line) == '#' &&
           (place_length(line) == 1 || character_at(line, line.span.start + 1).is_space);
}

bool outline_is_comment(const Grammar *grammar, Place text) {
    return place_length(text) &&
           (is_remark(text) ||
            (grammar->comment &&
             text_starts_with(place_text(text), place_length(text), grammar->comment)));
}

bool outline_next_line(LineReader *lines, OutlineLine *line) {
    Place *rest = &lines->rest;
    for (*rest = skip_space(*rest); place_length(*rest); *rest = skip_space(*rest)) {
        Place physical = first_lines(*rest, 1);
        *line = (OutlineLine){.text = {.source = rest->source}};
        OutlineLine joined;
        if (!is_remark(physical) && !scan_line(&lines->reading, physical, line) &&
            lines->unclosed < MOST_UNCLOSED) {
            if (scan_line(&lines->reading, first_lines(*rest, MOST_LINES_JOINED), &joined))
                *line = joined;
            else
                lines->unclosed++;
        }
        if (place_length(line->text) == 0) {
            rest->span.start = physical.span.end;
            continue;
        }
        line->indentation = indentation_at(*rest, line->text.span.start);
        rest->span.start = line->text.span.end;
        return true;
    }
    return false;
}
