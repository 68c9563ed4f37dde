/* The options that commands share, and what they set. */
#include "cli/options.h"

#include "cli/destination.h"
#include "cli/host/terminal.h"

#include <unistd.h>

/* The lines of the packed engine and its editor, ended by NULL; there are none before `make web`.
 */
extern const char *const page_engine[];

#define OPTION_TABLE(...) ((const Option[]){__VA_ARGS__, {0}})

const OptionGroup common_options[] = {
    {"Input", OPTIONS_INPUT,
     OPTION_TABLE(
         {"expression", 'e', "TEXT", "read this text instead of a file; may be repeated"})},
    {"Input", OPTIONS_RULES,
     OPTION_TABLE({"rules", 'r', "NAME|FILE",
                   "the rule set (default: by the file's suffix, else " VDASH_DEFAULT_RULES ")"})},
    {"Input", OPTIONS_ENVIRONMENT,
     OPTION_TABLE({"env", 0, "BINDINGS", "start from this environment, written {x : t, ...}"})},
    {"Input", OPTIONS_INFERENCE,
     OPTION_TABLE({"infer-env", 0, NULL, "give each unbound name the type that its uses need"})},
    {"Output", OPTIONS_FORMAT,
     OPTION_TABLE({"format", 'f', "FORMAT", "one of the formats listed below"})},
    {"Output", OPTIONS_OUTPUT,
     OPTION_TABLE({"output", 'o', "FILE",
                   "write this file, whole or not at all; its suffix picks the format"})},
    {"Output", OPTIONS_TEXT,
     OPTION_TABLE(
         {"width", 0, "N", "columns to fit (default: the terminal's, else 100)"},
         {"ascii", 0, NULL, "draw with ASCII characters only"},
         {"color", 0, "auto|always|never", "use colour (auto: on a terminal, without NO_COLOR)"})},
    {"Output", OPTIONS_PAGE,
     OPTION_TABLE({"paper", 0, "a4|letter", "the page size (default: a4)"},
                  {"landscape", 0, NULL, "turn the page on its side, for wide trees"},
                  {"fragment", 0, NULL, "write only what is to be pasted into another document"},
                  {"package", 0, "ebproof|bussproofs|mathpartir",
                   "the LaTeX package for trees (default: ebproof)"})},
    {"Limit", 0,
     OPTION_TABLE({"max-file-size", 0, "N", "bytes in one input; each limit may end in K, M or G"},
                  {"max-nesting", 0, "N", "brackets open at once"},
                  {"max-steps", 0, "N", "steps of work on one phrase"},
                  {"max-memory", 0, "N", "bytes that one phrase's derivation holds"},
                  {"max-type-size", 0, "N", "bytes in one printed type or value"},
                  {"max-output", 0, "N", "bytes printed for one phrase"})},
    {"General", 0,
     OPTION_TABLE({"help", 'h', NULL, "print this help"},
                  {"version", 0, NULL, "print the version"})},
    {0},
};

static const VdashNames NAMES = {.limits = {[VDASH_LIMIT_FILE_SIZE] = "--max-file-size",
                                            [VDASH_LIMIT_NESTING] = "--max-nesting",
                                            [VDASH_LIMIT_STEPS] = "--max-steps",
                                            [VDASH_LIMIT_MEMORY] = "--max-memory",
                                            [VDASH_LIMIT_TYPE_SIZE] = "--max-type-size",
                                            [VDASH_LIMIT_OUTPUT] = "--max-output"},
                                 .rules = "-r",
                                 .environment = "--env",
                                 .output = "-o",
                                 .trace_trees = "`vdash trace --trees`",
                                 .trace_steps = "--steps",
                                 .model = "--like",
                                 .worksheet = "--worksheet FILE",
                                 .readability = "--readable",
                                 .record = "--issued"};

static bool read_limits(Invocation *invocation) {
    for (VdashLimit limit = VDASH_LIMIT_FILE_SIZE; limit <= VDASH_LIMIT_OUTPUT; limit++)
        if (!option_number(invocation, NAMES.limits[limit] + strlen("--"), 1, SIZE_MAX,
                           &invocation->options.limits[limit]))
            return false;
    return true;
}

static bool read_page(Invocation *invocation) {
    static const char *const papers[] = {[VDASH_A4] = "a4", [VDASH_LETTER] = "letter", NULL};
    static const char *const packages[] = {[VDASH_EBPROOF] = "ebproof",
                                           [VDASH_BUSSPROOFS] = "bussproofs",
                                           [VDASH_MATHPARTIR] = "mathpartir",
                                           NULL};
    size_t paper = VDASH_A4;
    size_t package = VDASH_EBPROOF;
    bool valid = option_choice(invocation, "paper", papers, &paper) &&
                 option_choice(invocation, "package", packages, &package);
    invocation->options.paper = (VdashPaper)paper;
    invocation->options.package = (VdashPackage)package;
    return valid;
}

bool common_options_apply(Invocation *invocation) {
    static const char *const colors[] = {"auto", "always", "never", NULL};
    invocation->output = option_value(invocation, "output");
    if (invocation->output && strcmp(invocation->output, "-") == 0)
        invocation->output = NULL;
    int descriptor = invocation->output ? NO_DESCRIPTOR : STDOUT_FILENO;
    VdashListener listener = {invocation, destination_write, report_diagnostic, report_progress};
    invocation->options =
        (VdashOptions){.rules = option_value(invocation, "rules"),
                       .environment = option_value(invocation, "env"),
                       .infer_environment = option_value(invocation, "infer-env"),
                       .width = terminal_width(descriptor),
                       .ascii = option_value(invocation, "ascii"),
                       .color = terminal_color(option_value(invocation, "color"), descriptor),
                       .landscape = option_value(invocation, "landscape"),
                       .fragment = option_value(invocation, "fragment"),
                       .listener = arena_copy(&invocation->arena, &listener, sizeof listener),
                       .names = &NAMES,
                       .all_or_nothing = invocation->output,
                       .page_engine = page_engine[0] ? page_engine : NULL};
    size_t color = 0;
    return read_limits(invocation) && read_page(invocation) &&
           option_choice(invocation, "color", colors, &color) &&
           option_number(invocation, "width", VDASH_LEAST_WIDTH, VDASH_MOST_WIDTH,
                         &invocation->options.width);
}
