#include "cli/command.h"

enum { MOST_STEPS = 10000000 };

static VdashStatus trace_programs(Invocation *invocation) {
    VdashOptions *options = &invocation->options;
    options->unchecked = option_value(invocation, "unchecked");
    options->trees = option_value(invocation, "trees");
    options->types = option_value(invocation, "types");
    return option_number(invocation, "steps", 1, MOST_STEPS, &options->trace_steps) &&
                   choose_format(invocation, NULL, "tree")
               ? process_programs(invocation, VDASH_TRACE)
               : VDASH_UNUSABLE;
}

const Command trace_command = {
    .name = "trace",
    .order = 27,
    .summary = "reduce each phrase by small steps, a line a step",
    .usage = "[OPTION...] [FILE...]",
    .description =
        "Checks each top-level phrase and reduces it by the language's small-step rules. Each\n"
        "line marks the part that is reduced next, and names the rules that led to it. The\n"
        "status is 1 if a phrase is ill typed, gets stuck, meets a run-time error or, with\n"
        "--types, loses its type.",
    .groups = OPTIONS_PROGRAM | OPTIONS_DOCUMENT | OPTIONS_PAGE,
    .formats = (const char *const[]){"tree", "json", "latex", "pdf", "svg", NULL},
    .options =
        (const Option[]){
            {"trees", 0, NULL, "add the derivation of each step"},
            {"types", 0, NULL, "show each term's type, and check that each step preserves it"},
            {"unchecked", 0, NULL, "reduce without checking, to see where a phrase gets stuck"},
            {"steps", 0, "N", "give up after N steps (default 1000)"},
            {0},
        },
    .run = trace_programs,
};
