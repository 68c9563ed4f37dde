/* What suits the place where text goes, and messages to standard error. */
#ifndef VDASH_CLI_TERMINAL_H
#define VDASH_CLI_TERMINAL_H

#include "cli/command.h"

enum { NO_DESCRIPTOR = -1 };

/* DEFAULT_WIDTH if it is not a terminal; never less than LEAST_WIDTH. */
size_t terminal_width(int descriptor);
/* By --color, NO_COLOR and whether it is a terminal. */
bool terminal_color(const Invocation *invocation, int descriptor);
/* Prints the invocation's diagnostics to standard error, and empties them. */
void report_diagnostics(Invocation *invocation);
/* As diagnostics_print, and names the flag that raises a limit that was met. */
void print_diagnostics(Buffer *out, const Diagnostics *diagnostics, size_t width, bool color);

/* line_editor.c: lines from standard input: edited and remembered on a terminal, and else read as
 * they come. */

typedef struct LineEditor LineEditor;

typedef enum { LINE_READ, LINE_INTERRUPTED, LINE_TOO_LONG, LINE_END } LineStatus;

LineEditor *line_editor_new(bool is_terminal, size_t longest_line);
/* Replaces `line`, without its line end. One that `continues` a phrase joins it in the history. */
LineStatus line_editor_read(LineEditor *editor, const char *prompt, bool continues, Buffer *line);
void line_editor_free(LineEditor *editor);

#endif
