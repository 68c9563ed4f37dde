/* Lines from standard input: edited and remembered on a terminal, and else read as they come. */
#ifndef VDASH_CLI_TERMINAL_LINE_EDITOR_H
#define VDASH_CLI_TERMINAL_LINE_EDITOR_H

#include "base/buffer.h"

#include <stdbool.h>

typedef struct LineEditor LineEditor;

typedef enum { LINE_READ, LINE_INTERRUPTED, LINE_TOO_LONG, LINE_END } LineStatus;

LineEditor *line_editor_new(bool is_terminal, size_t longest_line);
/* Replaces `line`, without its line end. One that `continues` a phrase joins it in the history. */
LineStatus line_editor_read(LineEditor *editor, const char *prompt, bool continues, Buffer *line);
void line_editor_free(LineEditor *editor);

#endif
