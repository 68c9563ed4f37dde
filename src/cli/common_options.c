/* The options that commands share, and what they set. */
#include "cli/common_options.h"

#include "cli/terminal.h"

#include <unistd.h>

enum { MOST_WIDTH = 1000000 };

#define OPTION_TABLE(...) ((const Option[]){__VA_ARGS__, {0}})

const OptionGroup common_options[] = {
    {"Input", OPTIONS_INPUT,
     OPTION_TABLE(
         {"expression", 'e', "TEXT", "read this text instead of a file; may be repeated"})},
    {"Input", OPTIONS_RULES,
     OPTION_TABLE({"rules", 'r', "NAME|FILE",
                   "the rule set (default: by the file's suffix, else " DEFAULT_RULES ")"})},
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

static bool read_limits(Invocation *invocation) {
    Limits *limits = &invocation->options.limits;
    return option_number(invocation, "max-file-size", 1, SIZE_MAX, &limits->file_size) &&
           option_number(invocation, "max-nesting", 1, SIZE_MAX, &limits->nesting) &&
           option_number(invocation, "max-steps", 1, SIZE_MAX, &limits->steps) &&
           option_number(invocation, "max-memory", 1, SIZE_MAX, &limits->memory) &&
           option_number(invocation, "max-type-size", 1, SIZE_MAX, &limits->type_size) &&
           option_number(invocation, "max-output", 1, SIZE_MAX, &limits->output);
}

static bool read_page(Invocation *invocation) {
    static const char *const papers[] = {[PAPER_A4] = "a4", [PAPER_LETTER] = "letter", NULL};
    static const char *const packages[] = {[PACKAGE_EBPROOF] = "ebproof",
                                           [PACKAGE_BUSSPROOFS] = "bussproofs",
                                           [PACKAGE_MATHPARTIR] = "mathpartir",
                                           NULL};
    size_t paper = PAPER_A4;
    size_t package = PACKAGE_EBPROOF;
    bool valid = option_choice(invocation, "paper", papers, &paper) &&
                 option_choice(invocation, "package", packages, &package);
    invocation->options.paper = (Paper)paper;
    invocation->options.package = (ProofPackage)package;
    invocation->options.landscape = option_value(invocation, "landscape") != NULL;
    invocation->options.fragment = option_value(invocation, "fragment") != NULL;
    return valid;
}

static bool read_text_options(Invocation *invocation) {
    static const char *const colors[] = {"auto", "always", "never", NULL};
    FormatOptions *options = &invocation->options;
    int descriptor = invocation->output ? NO_DESCRIPTOR : STDOUT_FILENO;
    size_t color = 0;
    options->width = terminal_width(descriptor);
    options->ascii = option_value(invocation, "ascii") != NULL;
    options->color = terminal_color(invocation, descriptor);
    return option_choice(invocation, "color", colors, &color) &&
           option_number(invocation, "width", LEAST_WIDTH, MOST_WIDTH, &options->width);
}

bool common_options_apply(Invocation *invocation) {
    for (size_t i = 0; i < invocation->given.count; i++) {
        GivenOption given = invocation->given.items[i];
        if (strcmp(given.option->name, "expression") == 0)
            ARENA_PUSH(&invocation->arena, invocation->texts, given.value);
    }
    invocation->rules = option_value(invocation, "rules");
    invocation->environment = option_value(invocation, "env");
    invocation->format = option_value(invocation, "format");
    invocation->output = option_value(invocation, "output");
    if (invocation->output && strcmp(invocation->output, "-") == 0)
        invocation->output = NULL;
    invocation->options.limits = limits_for_process();
    return read_limits(invocation) && read_page(invocation) && read_text_options(invocation);
}
