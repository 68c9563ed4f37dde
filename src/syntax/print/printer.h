/* Turns terms back into text that reads as the same term. The printer yields pieces one at a time,
 * so that a renderer can style them, measure them or leave a part out. */
#ifndef VDASH_SYNTAX_PRINT_PRINTER_H
#define VDASH_SYNTAX_PRINT_PRINTER_H

#include "base/buffer.h"
#include "syntax/print/naming.h"

typedef enum {
    PIECE_OPEN,  /* `term` begins; it has no text */
    PIECE_CLOSE, /* `term` ends; it has no text */
    PIECE_LITERAL,
    PIECE_TOKEN, /* the user's own text, unescaped */
    PIECE_UNKNOWN,
    PIECE_META,
    PIECE_ELLIPSIS,
    PIECE_ENVIRONMENT_NAME,
} PieceKind;

typedef struct {
    PieceKind kind;
    const Term *term; /* the innermost term that it belongs to, resolved */
    const char *text; /* valid until the next piece */
    size_t length;
    bool space_before;
} Piece;

typedef struct {
    Naming *naming; /* NULL: every open unknown prints as `?` */
    /* A name to print for an environment, or NULL to write it out. The function may be NULL too.
     * An environment without a name inside another one is written `{...}`, as it may be circular.
     */
    const char *(*environment_name)(void *context, const Term *environment);
    void *context;
    bool as_result; /* forms that have a `shown_as` print as that */
} PrintStyle;

typedef struct PrintFrame PrintFrame;

/* Start with `{.style = …}`. One printer may print many terms in turn. */
typedef struct {
    PrintStyle style;
    VECTOR(PrintFrame) frames;
    ConstTermVector links;
    Buffer scratch, joined;
    Arena arena;
    const Grammar *grammar;
    const char *last[2]; /* the latest piece, and the one before if it touches that; or NULL */
    bool groups;         /* the grammar could need parentheses */
    size_t open_environments;
    bool space, started;
} Printer;

/* An argument that is NULL, as the output of an unfinished judgment is, prints as `?`. */
void printer_start(Printer *printer, const Term *term);
/* `{x : t, …}`: the bindings that `environment` has beyond `base`, an ancestor or NULL. */
void printer_start_bindings(Printer *printer, const Term *environment, const Term *base);
/* Every term, lists and tokens included, comes between a PIECE_OPEN and a PIECE_CLOSE; parentheses
 * that it needs are inside them. */
bool printer_next(Printer *printer, Piece *piece);
/* Leaves out the rest of the innermost open term, so that its PIECE_CLOSE is next. Returns whether
 * a space belongs before whatever the caller shows in its place. */
bool printer_skip(Printer *printer);
void printer_free(Printer *printer);

/* Adds the whole term; false, with some of it added, past `limit` bytes. `style` may be NULL. */
bool term_print(Buffer *out, const Term *term, const PrintStyle *style, size_t limit);

#endif
