/* Styled text: runs that say what each word is, and leave its look to the format. */
#ifndef VDASH_VIEW_STYLED_H
#define VDASH_VIEW_STYLED_H

#include "base/buffer.h"
#include "base/memory.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    ROLE_PROSE,
    ROLE_LITERAL, /* a keyword or punctuation of the language */
    ROLE_TOKEN,   /* the user's own text */
    ROLE_UNKNOWN,
    ROLE_META,
    ROLE_ENVIRONMENT, /* an environment's name */
    ROLE_COMPOSE,     /* the `o` that extends an environment */
    ROLE_TURNSTILE,
    ROLE_ELISION, /* what was left out */
    ROLE_BLANK,   /* room for an answer; its text is underscores */
    ROLE_RULE,    /* a rule's name */
    ROLE_CUT,     /* the name of a subtree that is drawn apart */
    ROLE_CROSS,   /* the sign of failure */
    ROLE_BAR,
} RunRole;

enum {
    MARK_OUTPUT = 1U << 0U,  /* part of a type or a value that the judgment gives */
    MARK_DIFFERS = 1U << 1U, /* the part at which a comparison failed */
    MARK_FAILS = 1U << 2U,
    MARK_FAINT = 1U << 3U,
    MARK_CURRENT = 1U << 4U,
    MARK_STRONG = 1U << 5U,
};

typedef struct {
    uint8_t role; /* a RunRole */
    uint8_t marks;
} Style;

/* Runs are left out from the highest rank down, and rank 0 never is. From RANK_REPEATED up, a run
 * is also shown in a premise, so leaving it out loses nothing. */
enum { RANK_REPEATED = 2048, RANK_HIGHEST = 2 * RANK_REPEATED - 1 };

typedef struct {
    const char *text; /* holds no control characters */
    Style style;
    bool space_before;
    uint8_t depth; /* a line is broken before the shallowest run */
    uint16_t rank;
    uint16_t sign; /* see signs.h; or 0 */
} Run;

/* Its runs live in an arena. A zeroed Styled is empty. */
typedef VECTOR(Run) Styled;

#define ELISION_TEXT "…"
#define CROSS_TEXT "✗"

/* Its runs from `start` up to `end`, which are not copied. */
static inline Styled styled_slice(Styled styled, size_t start, size_t end) {
    return (Styled){styled.items + start, end - start, end - start};
}

/* A copy in which control characters are written as escapes, as in a run. */
const char *visible_copy(Arena *arena, const char *text, size_t length);

/* Adds a copy of `text` as one run, after a space unless it is the first. */
void styled_add(Arena *arena, Styled *styled, const char *text, Style style);
/* The same without marks, and without the space unless it is `spaced`. */
void styled_add_spaced(Arena *arena, Styled *styled, const char *text, RunRole role, bool spaced);
/* Adds each word of `text` as a run, so that it can be wrapped. */
void styled_add_words(Arena *arena, Styled *styled, const char *text, Style style);
void styled_add_prose(Arena *arena, Styled *styled, const char *text);
/* The same for code, whose stretches of spaces are kept. */
void styled_add_code(Arena *arena, Styled *code, const char *text, size_t length, unsigned marks);
/* Adds the runs of `more`, after a space, with further marks. */
void styled_append(Arena *arena, Styled *styled, Styled more, unsigned marks);

/* New text: one run; words of prose; a copy with further marks. */
Styled styled_word(Arena *arena, const char *text, Style style);
Styled styled_prose(Arena *arena, const char *text, unsigned marks);
Styled styled_marked(Arena *arena, Styled text, unsigned marks);
/* The same text, in which the prose that stands between backticks is code. */
Styled styled_with_code(Arena *arena, Styled text);

/* A run as a terminal shows it. */
const char *run_spelling(const Run *run, bool ascii);
/* For a Ruler or a Measure: its columns there, outside ASCII. */
size_t run_columns(const void *unused, const Run *run);
void styled_print(Buffer *out, Styled styled, bool ascii, bool color);
const char *styled_plain(Arena *arena, Styled styled);
/* Adds text in the ANSI colours of a style, or as it is without `color`. */
void style_print(Buffer *out, const char *text, Style style, bool color);

#endif
