#include "cli/command.h"

static VdashStatus derive(Invocation *invocation) {
    return choose_format(invocation, NULL, "tree") ? process_programs(invocation, VDASH_DERIVE)
                                                   : VDASH_UNUSABLE;
}

const Command derive_command = {
    .name = "derive",
    .order = 10,
    .summary = "print the derivation of each phrase, or its first failing premise",
    .usage = "[OPTION...] [FILE...]",
    .description = "Prints the derivation of each top-level phrase, or its first failing premise.\n"
                   "A phrase may be a whole statement, with its environment and its type.\n"
                   "With no FILE and no -e, or for the FILE -, it reads standard input.",
    .groups = OPTIONS_INFERENCE | OPTIONS_PROGRAM | OPTIONS_DOCUMENT | OPTIONS_PAGE,
    .run = derive,
};
