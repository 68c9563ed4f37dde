/* --help. Its layout is regular, so that programs can read it: a section starts with a line
 * `Title:`, and an entry is two spaces, its name, two or more spaces and its text, on one line. */
#ifndef VDASH_CLI_HELP_H
#define VDASH_CLI_HELP_H

#include "cli/command.h"

/* With `overview`, it lists all the commands as well. */
void help_print(Buffer *out, const Command *command, bool overview);

#endif
