#ifndef VDASH_CLI_COMMON_OPTIONS_H
#define VDASH_CLI_COMMON_OPTIONS_H

#include "cli/options.h"

#define DEFAULT_RULES "l5"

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

#endif
