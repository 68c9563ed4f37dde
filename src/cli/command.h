/* A command. The file cli/commands/NAME_command.c defines `const Command NAME_command`, and the
 * build lists them all. derive_command.c is a small example. A command turns its options into those
 * of a function of vdash.h, and sends the result where it should go. */
#ifndef VDASH_CLI_COMMAND_H
#define VDASH_CLI_COMMAND_H

#include "base/buffer.h"
#include "base/memory.h"
#include "vdash.h"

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
    /* The names that -f takes, the default first and ended by NULL. NULL: all of vdash_format.
     * Without -f: what the suffix of -o may ask for, besides text. */
    const char *const *formats;
    const Option *options; /* its own; or NULL */
    VdashStatus (*run)(Invocation *invocation);
} Command;

/* Ended by NULL. */
extern const Command *const all_commands[];

typedef struct {
    const Option *option;
    const char *value; /* "" for an option that takes none */
} GivenOption;

typedef VECTOR(const char *) Arguments;

/* One run of the program. Strings are NULL where their option was not given. */
struct Invocation {
    const Command *command;
    bool names_command; /* false when the command is the default one */
    VECTOR(GivenOption) given;
    Arguments operands;
    const char *output;
    VdashOptions options; /* width and colour suit where the output goes */
    Arena arena;          /* lasts to the end of the run */
};

/* ---- option_values.c ---- */

/* The last value given for an option, by its long name: "" if it takes none, NULL if not given. */
const char *option_value(const Invocation *invocation, const char *name);
/* Every value given for it, followed by NULL; or no items at all. */
Arguments option_values(Invocation *invocation, const char *name);
/* Each of these leaves `*value` alone if the option was not given, and returns false after
 * reporting a value that will not do. */
bool option_number(const Invocation *invocation, const char *name, size_t least, size_t most,
                   size_t *value);
bool option_seed(const Invocation *invocation, uint32_t *value);
/* The index of the value among `choices`, which are ended by NULL. */
bool option_choice(const Invocation *invocation, const char *name, const char *const *choices,
                   size_t *value);

/* ---- formats.c ---- */

/* Sets the options' format: that of -f, in which "text" is another name for `fallback`, else that
 * of the suffix of -o, else `fallback`. It is one of `names`; NULL stands for the command's own.
 * This and the next are false after reporting that the command does not write what is asked. */
bool choose_format(Invocation *invocation, const char *const *names, const char *fallback);
/* For a command without -f: whether the suffix of -o suits it. */
bool check_suffix(Invocation *invocation);
/* Whether the options' format is one of these, which end with NULL. It reports nothing. */
bool format_is_among(const Invocation *invocation, const char *const *names);
/* Its name is NULL if there is none. */
VdashFormat format_called(const char *name);

/* ---- inputs.c ---- */

typedef VECTOR(VdashText) Inputs;

/* Adds each of the words as a name without bytes. */
void add_named_inputs(Invocation *invocation, Inputs *inputs, const char *const *words,
                      size_t count);
/* Each -e and then each operand; with neither, standard input. */
Inputs texts_and_files(Invocation *invocation);
/* vdash_process, written to the destination. */
VdashStatus process(Invocation *invocation, VdashTask task, Inputs inputs);
/* The same for the programs that the command line names. */
VdashStatus process_programs(Invocation *invocation, VdashTask task);

/* ---- messages.c: standard error ---- */

/* `file` and `help` may be NULL. Both functions return VDASH_UNUSABLE. */
VdashStatus report_error(const Invocation *invocation, const char *file, const char *help,
                         const char *format, ...) __attribute__((format(printf, 4, 5)));
/* A mistake on the command line, with where to find help. */
VdashStatus usage_error(const Invocation *invocation, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* A VdashListener's functions, whose context is the invocation. */
void report_diagnostic(void *invocation, const VdashDiagnostic *diagnostic);
void report_progress(void *invocation, const char *doing, size_t number, size_t total);
void clear_progress(void);

#endif
