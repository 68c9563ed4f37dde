/* The terminal: what suits the place where text goes, and the user at the keyboard. */
#ifndef VDASH_CLI_HOST_TERMINAL_H
#define VDASH_CLI_HOST_TERMINAL_H

#include "vdash.h"

enum { NO_DESCRIPTOR = -1 };

/* VDASH_DEFAULT_WIDTH if it is not a terminal; never less than VDASH_LEAST_WIDTH. */
size_t terminal_width(int descriptor);
/* By the value of --color, which may be NULL, by NO_COLOR, and by whether it is a terminal. */
bool terminal_color(const char *choice, int descriptor);

/* Its lines are those of standard input: edited and remembered on a terminal, and else read as they
 * come. They may be read between the next two calls, and Ctrl-C then interrupts the library. */
extern const VdashTerminal standard_terminal;
/* On a terminal, the greeting comes before the first line. */
void terminal_begin_lines(bool is_terminal, const char *greeting);
void terminal_end_lines(void);
/* Before a message: starts a new line if the terminal has just echoed ^C. */
void terminal_leave_interrupted_line(void);

/* line_editor.c */

typedef struct LineEditor LineEditor;

LineEditor *line_editor_new(void);
/* As a VdashTerminal's `read_line`. */
VdashLineStatus line_editor_read(LineEditor *editor, const char *prompt, bool continues,
                                 VdashSink *sink, void *to);
void line_editor_free(LineEditor *editor);

/* screen.c: the whole of standard output's terminal, through ncurses. While it is open, a signal
 * that would end the program is held back and reads as VDASH_KEY_QUIT, so the terminal is always
 * restored first. */

void *screen_open(void);
void screen_clear(void *context, size_t *rows, size_t *columns);
void screen_put(void *context, size_t row, size_t column, const VdashCell *cell);
int screen_read_key(void *context);
void screen_close(void *context);

#endif
