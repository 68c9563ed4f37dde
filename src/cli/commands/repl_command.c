#include "cli/destination.h"
#include "cli/host/terminal.h"

#include <unistd.h>

static VdashStatus run_repl(Invocation *invocation) {
    VdashOptions *options = &invocation->options;
    options->on_screen = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
    options->detail = true;
    if (!option_value(invocation, "width"))
        options->width = 0;
    Inputs programs = {0};
    add_named_inputs(invocation, &programs, invocation->operands.items, invocation->operands.count);
    if (!destination_open(invocation))
        return VDASH_UNUSABLE;
    destination_unbuffer();
    terminal_begin_lines(options->on_screen,
                         "Type a phrase, :tree for its derivation, or :help.\n");
    VdashResult *result = vdash_converse(programs.items, programs.count, options);
    terminal_end_lines();
    return destination_close(invocation, result);
}

const Command repl_command = {
    .name = "repl",
    .order = 40,
    .summary = "work a phrase at a time",
    .usage = "[OPTION...] [FILE...]",
    .description =
        "Takes the phrases of each FILE, and then those that you type. It prints each one's\n"
        "type, and its value where the language has evaluation rules. Definitions last, and an\n"
        "error never ends it. Type :help for its commands.",
    .groups = OPTIONS_INFERENCE | OPTIONS_RULES | OPTIONS_ENVIRONMENT | OPTIONS_TEXT,
    .run = run_repl,
};
