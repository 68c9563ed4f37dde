/* Cuts written text into lines and words. The language's own scanner does the looking, so that
 * nothing inside a string or a comment is taken for a line end or a `by`. */
#ifndef VDASH_VERIFY_READ_LINES_H
#define VDASH_VERIFY_READ_LINES_H

#include "syntax/parse/parser.h"

enum { MOST_BYS = 4, TAB_STOP = 8 };

typedef struct {
    Place text; /* without its indentation and comment; never empty */
    size_t indentation;
    /* Where the last few words `by` start, the last first. A program may use that word too. */
    uint32_t bys[MOST_BYS];
    size_t by_count;
} OutlineLine;

/* Start with the first two set; the notation is that of programs. */
typedef struct {
    Reading reading;
    Place rest;
    size_t unclosed; /* how many lines have left a bracket open for good */
} LineReader;

/* Takes the next line that is not blank or a comment, with further ones while a bracket is open.
 * False if there is none. */
bool outline_next_line(LineReader *lines, OutlineLine *line);
/* Takes one line as it stands off the text, and returns it without its end. */
Place outline_take_row(Place *text);
/* Whether a blank line stands between two places of one source. */
bool outline_are_parted(Place earlier, Place later);
/* Whether the text starts with the language's comment sign, or with `#` and a space. */
bool outline_is_comment(const Grammar *grammar, Place text);

/* Like place_trim, for no-break and zero-width spaces too. */
Place outline_trim(Place text);
bool outline_starts_with_space(Place text);
bool outline_ends_with_space(Place text);
/* If the text starts with `prefix`, in any letter case, moves past that and any space after it. */
bool outline_take(Place *text, const char *prefix);
/* The same for the name that it starts with, which is returned; it may be empty. */
Place outline_take_name(Place *text);
/* The same for a whole word. */
bool outline_take_word(Place *text, const char *word);
/* The name that the text ends with; it may be empty. */
Place outline_last_name(Place text);

typedef struct {
    ptrdiff_t depth; /* how many more brackets were opened than closed, outside double quotes */
    bool in_string;
} OpenBrackets;

/* What is open after the text, if `open` is before it. */
OpenBrackets outline_open_brackets(OpenBrackets open, Place text);

static inline Place place_from(Place text, size_t start) {
    return place_of(text.source, start, text.span.end);
}

static inline Place place_until(Place text, size_t end) {
    return place_of(text.source, text.span.start, end);
}

static inline int bracket_depth(char byte) {
    return (byte == '(' || byte == '[' || byte == '{') -
           (byte == ')' || byte == ']' || byte == '}');
}

#endif
