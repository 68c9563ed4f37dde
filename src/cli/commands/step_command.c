#include "cli/command.h"

#include <unistd.h>

static VdashStatus step(Invocation *invocation) {
    VdashOptions *options = &invocation->options;
    options->evaluation = option_value(invocation, "run");
    options->detail = !option_value(invocation, "coarse");
    options->screen_detail = option_value(invocation, "detail");
    options->screen_quiz = option_value(invocation, "quiz");
    options->on_screen =
        !invocation->output && isatty(STDOUT_FILENO) && !option_value(invocation, "list");
    if (options->screen_detail && (!options->detail || options->screen_quiz))
        return usage_error(invocation, "--detail does not go with --%s",
                           options->screen_quiz ? "quiz" : "coarse");
    if (options->evaluation && options->infer_environment)
        return usage_error(invocation,
                           "--infer-env does not go with --run: an unbound name has no value");
    return process_programs(invocation, VDASH_STEP);
}

const Command step_command = {
    .name = "step",
    .order = 30,
    .summary = "go through each derivation a step at a time",
    .usage = "[OPTION...] [FILE...]",
    .description =
        "Shows how each derivation is found. On a terminal it takes the whole screen, with\n"
        "one step to apply a rule and one to conclude; d adds the detail, and ? lists\n"
        "the keys. Elsewhere it prints every step as numbered text.",
    .groups = OPTIONS_INFERENCE | OPTIONS_PROGRAM | OPTIONS_OUTPUT | OPTIONS_TEXT,
    .options =
        (const Option[]){
            {"run", 0, NULL, "step through each well-typed phrase's evaluation, or its reductions"},
            {"quiz", 0, NULL, "start with the quiz on: ask for each rule and result first"},
            {"detail", 0, NULL, "start with every comparison and every rule that is tried"},
            {"coarse", 0, NULL, "in numbered text too, take just two steps for each rule"},
            {"list", 0, NULL, "print numbered text, even on a terminal"},
            {NULL, 0, NULL, NULL},
        },
    .run = step,
};
