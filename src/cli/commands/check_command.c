#include "cli/command.h"

static VdashStatus check(Invocation *invocation) {
    invocation->options.brief = true;
    return choose_format(invocation, NULL, "line") ? process_programs(invocation, VDASH_DERIVE)
                                                   : VDASH_UNUSABLE;
}

const Command check_command = {
    .name = "check",
    .order = 20,
    .summary = "print one line a phrase: its type, or its failure",
    .usage = "[OPTION...] [FILE...]",
    .description = "Prints one line for each top-level phrase: its type, or why it has none.\n"
                   "With no FILE and no -e, or for the FILE -, it reads standard input.",
    .groups = OPTIONS_INFERENCE | OPTIONS_PROGRAM | OPTIONS_DOCUMENT,
    .formats = (const char *const[]){"line", "json", NULL},
    .run = check,
};
