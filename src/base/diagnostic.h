/* Messages about input. Each copies what it needs of its source, so it may outlive it. */
#ifndef VDASH_BASE_DIAGNOSTIC_H
#define VDASH_BASE_DIAGNOSTIC_H

#include "base/buffer.h"
#include "base/limits.h"
#include "base/memory.h"
#include "base/name.h"
#include "base/source.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

typedef struct {
    Severity severity;
    char *file;        /* NULL when the message has no place */
    Position position; /* line 0 when it is about the file as a whole */
    Span span;         /* in the file */
    char *message;
    char *help;  /* further lines, or NULL */
    char *line;  /* the source line, or the part of a long one around the place; or NULL */
    Span marked; /* within `line` */
    Limit limit; /* the one that was met */
} Diagnostic;

/* A zeroed Diagnostics is empty. The same message at the same place is listed once. */
typedef struct {
    VECTOR(Diagnostic) list;
    size_t errors; /* repeats too, so that a rise always means that something failed */
    NameTable seen;
    bool latest_was_repeat;
} Diagnostics;

void diagnostics_add(Diagnostics *diagnostics, Severity severity, Place place, const char *format,
                     ...) __attribute__((format(printf, 4, 5)));
void diagnostics_error(Diagnostics *diagnostics, Place place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* An error about a whole file, or about no file when `file` is NULL. */
void diagnostics_file_error(Diagnostics *diagnostics, const char *file, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Adds a line of advice to the latest message. */
void diagnostics_help(Diagnostics *diagnostics, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* Says that the latest message is about a limit. How to raise it is for the client to say. */
void diagnostics_limit(Diagnostics *diagnostics, Limit limit);
/* Adds "did you mean …?" to the latest message, unless `nearest` is NULL. */
void diagnostics_suggest(Diagnostics *diagnostics, const char *nearest);

/* Adds every message of `from`, which is left empty. */
void diagnostics_move(Diagnostics *to, Diagnostics *from);
/* Orders the messages by place, within each file. */
void diagnostics_sort(Diagnostics *diagnostics);
/* `file:line:column: error: …`, the line and a caret. Nothing in it can control a terminal. */
void diagnostic_print(Buffer *out, const Diagnostic *diagnostic, size_t width, bool color);
void diagnostics_print(Buffer *out, const Diagnostics *diagnostics, size_t width, bool color);
/* Just the line and the caret, indented by two and cut to the width. */
void diagnostics_print_excerpt(Buffer *out, Place place, size_t width, bool color);
/* "error", "warning" or "note". */
const char *severity_name(Severity severity);
void diagnostics_free(Diagnostics *diagnostics);

/* excerpt.c: a line of source with a caret under a part of it. */

/* Copies the line where a place in a file starts, or the part of a long line around it. The caller
 * frees the copy. `marked` is set to the place within it. */
char *excerpt_copy_line(Place place, Span *marked);
/* Adds the line and the caret, indented by two and cut to the width; 0 is any width. `style` is the
 * escape sequence that colours the caret, or NULL. */
void excerpt_print(Buffer *out, const char *line, Span marked, size_t width, const char *style);

#endif
