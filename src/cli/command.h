/* A command. The file cli/NAME_command.c defines `const Command NAME_command`, and the build lists
 * them all. derive_command.c is a small example. */
#ifndef VDASH_CLI_COMMAND_H
#define VDASH_CLI_COMMAND_H

#include "api/policy.h"

typedef struct {
    const char *name;     /* without its dashes; NULL ends a table */
    char letter;          /* or 0 */
    const char *argument; /* what help calls its value, such as "N"; NULL if it takes none */
    const char *help;     /* lower case, no full stop */
} Option;

/* The groups of common options. Every command takes the limits, --help and --version. */
enum {
    OPTIONS_INPUT = 1U << 0U,       /* -e */
    OPTIONS_RULES = 1U << 1U,       /* -r */
    OPTIONS_ENVIRONMENT = 1U << 2U, /* --env */
    OPTIONS_FORMAT = 1U << 3U,      /* -f */
    OPTIONS_OUTPUT = 1U << 4U,      /* -o */
    OPTIONS_TEXT = 1U << 5U,        /* --width, --ascii, --color */
    OPTIONS_PAGE = 1U << 6U,        /* --paper, --fragment, --package */
    OPTIONS_INFERENCE = 1U << 7U,   /* --infer-env */
    OPTIONS_PROGRAM = OPTIONS_INPUT | OPTIONS_RULES | OPTIONS_ENVIRONMENT,
    OPTIONS_DOCUMENT = OPTIONS_FORMAT | OPTIONS_OUTPUT | OPTIONS_TEXT,
};

typedef struct Invocation Invocation;

typedef struct {
    const char *name;
    int order;               /* in the list of commands: derive is 10, check 20, and so on */
    const char *summary;     /* lower case, no full stop */
    const char *usage;       /* what follows its name; a line for each way to call it */
    const char *description; /* paragraphs, parted by empty lines; or NULL */
    unsigned groups;
    /* The names that -f takes, the default first and ended by NULL. NULL: all_formats. Without
     * -f: what the suffix of -o may ask for, besides text. */
    const char *const *formats;
    const Option *options; /* its own; or NULL */
    /* What it leaves in the invocation's diagnostics is printed afterwards. */
    Status (*run)(Invocation *invocation);
} Command;

/* Ended by NULL. */
extern const Command *const all_commands[];

typedef struct {
    const Option *option;
    const char *value; /* "" for an option that takes none */
} GivenOption;

typedef struct {
    const char *reference;
    LoadExtent extent;
    Language *language; /* NULL if it did not load */
} LoadedLanguage;

/* One run of the program. Strings are NULL where their option was not given. */
struct Invocation {
    const Command *command;
    bool names_command; /* false when the command is the default one */
    VECTOR(const char *) operands;
    VECTOR(const char *) texts; /* each -e */
    const char *rules, *environment, *format, *output;
    FormatOptions options; /* the limits too; width and colour suit where the output goes */
    Diagnostics diagnostics;
    Arena arena; /* lasts to the end of the run */

    VECTOR(GivenOption) given;
    VECTOR(LoadedLanguage) languages;
    VECTOR(const char *) inputs; /* the files that were read, which -o must not replace */
};

#endif
