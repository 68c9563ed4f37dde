#include "cli/command.h"

static VdashStatus run_programs(Invocation *invocation) {
    VdashOptions *options = &invocation->options;
    options->unchecked = option_value(invocation, "unchecked");
    options->trees = option_value(invocation, "derivation");
    return choose_format(invocation, NULL, options->trees ? "tree" : "line")
               ? process_programs(invocation, VDASH_RUN)
               : VDASH_UNUSABLE;
}

const Command run_command = {
    .name = "run",
    .order = 25,
    .summary = "check each phrase, then evaluate what is well typed",
    .usage = "[OPTION...] [FILE...]",
    .description =
        "Checks each top-level phrase and, if it is well typed, evaluates it by the language's\n"
        "evaluation rules and prints its value and type. The status is 1 if a phrase is ill\n"
        "typed, meets a run-time error or gets stuck.\n\n"
        "The default format is line, or tree with --derivation. A format that is only a\n"
        "drawing of the tree implies --derivation.",
    .groups = OPTIONS_INPUT | OPTIONS_RULES | OPTIONS_DOCUMENT | OPTIONS_PAGE,
    .options =
        (const Option[]){
            {"derivation", 0, NULL, "print the tree of each evaluation"},
            {"unchecked", 0, NULL, "evaluate without checking, to see where a phrase gets stuck"},
            {0},
        },
    .run = run_programs,
};
