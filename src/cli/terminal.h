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

#endif
