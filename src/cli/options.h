/* Reads the command line. Options may stand before the command's name or among its operands. */
#ifndef VDASH_CLI_OPTIONS_H
#define VDASH_CLI_OPTIONS_H

#include "cli/command.h"

/* Fills in a zeroed invocation. False after reporting why not. */
bool options_read(Invocation *invocation, int count, char **arguments);

/* common_options.c: the options that commands share. */

typedef struct {
    const char *title;
    unsigned group; /* 0: every command takes these */
    const Option *options;
} OptionGroup;

/* Ended by one without options. */
extern const OptionGroup common_options[];

static inline bool command_takes(const Command *command, const OptionGroup *group) {
    return !group->group || (command->groups & group->group);
}

/* Sets the invocation's fields from the options given. False after reporting why not. */
bool common_options_apply(Invocation *invocation);

/* help.c: --help. Its layout is regular, so that programs can read it: a section starts with a line
 * `Title:`, and an entry is two spaces, its name, two or more spaces and its text, on one line. */

/* With `overview`, it lists all the commands as well. */
void help_print(Buffer *out, const Command *command, bool overview);

#endif
