#include "cli/options.h"

#include "base/text.h"

#include <getopt.h>

enum { OPERAND = 1, FIRST_CODE = 256 };

/* Options in the shape that getopt_long takes. Option number i has the code FIRST_CODE + i. */
typedef struct {
    VECTOR(const Option *) options;
    VECTOR(struct option) longs;
    Buffer letters;
} OptionTable;

static const Command *command_named(const char *name) {
    for (const Command *const *command = all_commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    return NULL;
}

static void add_options(OptionTable *table, const Option *options) {
    for (const Option *option = options; option && option->name; option++) {
        struct option entry = {option->name, option->argument ? required_argument : no_argument,
                               NULL, FIRST_CODE + (int)table->options.count};
        VECTOR_PUSH(table->longs, entry);
        VECTOR_PUSH(table->options, option);
        if (option->letter)
            buffer_format(&table->letters, "%c%s", option->letter, option->argument ? ":" : "");
    }
}

/* The options of one command, or of them all for NULL. */
static OptionTable table_for(const Command *command) {
    OptionTable table = {0};
    buffer_add(&table.letters, "-:");
    for (const Command *const *each = all_commands; *each; each++)
        if (!command || *each == command)
            add_options(&table, (*each)->options);
    for (const OptionGroup *group = common_options; group->options; group++)
        if (!command || command_takes(command, group))
            add_options(&table, group->options);
    VECTOR_PUSH(table.longs, (struct option){0});
    optind = 0;
    opterr = 0;
    return table;
}

static void table_free(OptionTable *table) {
    VECTOR_FREE(table->options);
    VECTOR_FREE(table->longs);
    buffer_free(&table->letters);
}

static int next_code(const OptionTable *table, int count, char **arguments) {
    return getopt_long(count, arguments, table->letters.data, table->longs.items, NULL);
}

static const Option *option_for(const OptionTable *table, int code) {
    for (size_t i = 0; code && i < table->options.count; i++)
        if (code == FIRST_CODE + (int)i || code == table->options.items[i]->letter)
            return table->options.items[i];
    return NULL;
}

/* The first operand names the command, if it is the name of one. */
static void find_command(Invocation *invocation, int count, char **arguments) {
    OptionTable table = table_for(NULL);
    int code = 0;
    do
        code = next_code(&table, count, arguments);
    while (code != -1 && code != OPERAND);
    invocation->command = code == OPERAND ? command_named(optarg) : NULL;
    invocation->names_command = invocation->command != NULL;
    if (!invocation->command)
        invocation->command = command_named("derive");
    table_free(&table);
}

static bool some_command_takes(const char *name, size_t length, int letter) {
    OptionTable table = table_for(NULL);
    bool found = option_for(&table, letter) != NULL;
    for (size_t i = 0; !letter && i < table.options.count; i++) {
        const char *other = table.options.items[i]->name;
        found = found || (strlen(other) == length && strncmp(other, name, length) == 0);
    }
    table_free(&table);
    return found;
}

static void report_unknown(Invocation *invocation, const OptionTable *table, const char *word) {
    int letter = optopt;
    size_t length = strcspn(word, "=");
    const char *shown = letter ? arena_format(&invocation->arena, "-%c", letter)
                               : arena_copy_text(&invocation->arena, word, length);
    const char *name = shown + strspn(shown, "-");
    if (some_command_takes(name, strlen(name), letter)) {
        usage_error(invocation, "`vdash %s` does not take %s", invocation->command->name, shown);
        return;
    }
    Suggestion suggestion = suggestion_for(name, strlen(name));
    for (size_t i = 0; !letter && i < table->options.count; i++)
        suggestion_offer(&suggestion, table->options.items[i]->name);
    if (suggestion.nearest)
        usage_error(invocation, "unknown option %s; did you mean --%s?", shown, suggestion.nearest);
    else
        usage_error(invocation, "unknown option %s", shown);
}

static void report_option(Invocation *invocation, const OptionTable *table, int code,
                          const char *word) {
    const Option *option = option_for(table, optopt);
    if (!option)
        report_unknown(invocation, table, word);
    else if (code == ':')
        usage_error(invocation, "%s needs a value: %s", word, option->argument);
    else
        usage_error(invocation, "--%s takes no value", option->name);
}

static bool read_arguments(Invocation *invocation, const OptionTable *table, int count,
                           char **arguments) {
    bool name_is_next = invocation->names_command;
    for (int code = 0; (code = next_code(table, count, arguments)) != -1;) {
        const Option *option = option_for(table, code);
        if (code == OPERAND && name_is_next) {
            name_is_next = false;
        } else if (code == OPERAND) {
            ARENA_PUSH(&invocation->arena, invocation->operands, optarg);
        } else if (option) {
            GivenOption given = {option, option->argument ? optarg : ""};
            ARENA_PUSH(&invocation->arena, invocation->given, given);
        } else {
            report_option(invocation, table, code, arguments[optind - 1]);
            return false;
        }
    }
    for (int i = optind; i < count; i++)
        ARENA_PUSH(&invocation->arena, invocation->operands, arguments[i]);
    return true;
}

bool options_read(Invocation *invocation, int count, char **arguments) {
    find_command(invocation, count, arguments);
    OptionTable table = table_for(invocation->command);
    bool valid = read_arguments(invocation, &table, count, arguments);
    table_free(&table);
    return valid && common_options_apply(invocation);
}
