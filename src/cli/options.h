/* Reads the command line. Options may stand before the command's name or among its operands. */
#ifndef VDASH_CLI_OPTIONS_H
#define VDASH_CLI_OPTIONS_H

#include "cli/command.h"

/* Fills in a zeroed invocation. False after reporting why not. */
bool options_read(Invocation *invocation, int count, char **arguments);

/* The last value given for an option, by its long name: "" if it takes none, NULL if not given. */
const char *option_value(const Invocation *invocation, const char *name);
/* Each of these leaves `*value` alone if the option was not given, and returns false after
 * reporting a value that will not do. */
bool option_number(Invocation *invocation, const char *name, size_t least, size_t most,
                   size_t *value);
/* The index of the value among `choices`, which are ended by NULL. */
bool option_choice(Invocation *invocation, const char *name, const char *const *choices,
                   size_t *value);

/* Reports a mistake on the command line, and where to find help. Returns STATUS_UNUSABLE. */
Status usage_error(Invocation *invocation, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* help.c: --help. Its layout is regular, so that programs can read it: a section starts with a line
 * `Title:`, and an entry is two spaces, its name, two or more spaces and its text, on one line. */

/* With `overview`, it lists all the commands as well. */
void help_print(Buffer *out, const Command *command, bool overview);

#endif
