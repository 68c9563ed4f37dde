#include "cli/options.h"

enum { NAME_COLUMNS = 26, LIST_COLUMNS = 10 };

static void print_usage(Buffer *out, const Command *command, bool overview) {
    const char *lead = "Usage:";
    for (const char *line = command->usage ? command->usage : "";; line++) {
        int length = (int)strcspn(line, "\n");
        buffer_format(out, "%s vdash %s%s%.*s\n", lead, overview ? "[COMMAND]" : command->name,
                      length ? " " : "", length, line);
        lead = "      ";
        line += length;
        if (!*line)
            return;
    }
}

static void print_options(Buffer *out, const Option *options) {
    for (const Option *option = options; option->name; option++) {
        Buffer name = {0};
        if (option->letter)
            buffer_format(&name, "-%c, ", option->letter);
        buffer_format(&name, "--%s", option->name);
        if (option->argument)
            buffer_format(&name, " %s", option->argument);
        buffer_format(out, "  %-*s  %s\n", NAME_COLUMNS, name.data, option->help);
        buffer_free(&name);
    }
}

static void print_common_options(Buffer *out, const Command *command) {
    const char *title = "";
    for (const OptionGroup *group = common_options; group->options; group++) {
        if (!command_takes(command, group))
            continue;
        if (strcmp(title, group->title) != 0)
            buffer_format(out, "\n%s options:\n", group->title);
        title = group->title;
        print_options(out, group->options);
    }
}

static int compare_commands(const void *left, const void *right) {
    const Command *a = *(const Command *const *)left;
    const Command *b = *(const Command *const *)right;
    return a->order != b->order ? a->order - b->order : strcmp(a->name, b->name);
}

static void print_commands(Buffer *out) {
    VECTOR(const Command *) commands = {0};
    for (const Command *const *command = all_commands; *command; command++)
        VECTOR_PUSH(commands, *command);
    if (commands.count)
        qsort((void *)commands.items, commands.count, sizeof *commands.items, compare_commands);
    buffer_add(out, "\nCommands:\n");
    for (size_t i = 0; i < commands.count; i++)
        buffer_format(out, "  %-*s  %s\n", LIST_COLUMNS, commands.items[i]->name,
                      commands.items[i]->summary);
    VECTOR_FREE(commands);
}

static void print_formats(Buffer *out, const Command *command) {
    buffer_add(out, "\nFormats:\n");
    for (size_t i = 0; !command->formats && vdash_format(i).name; i++)
        buffer_format(out, "  %-*s  %s\n", LIST_COLUMNS, vdash_format(i).name,
                      vdash_format(i).summary);
    for (const char *const *name = command->formats; name && *name; name++)
        buffer_format(out, "  %s%s\n", *name, name == command->formats ? "  (the default)" : "");
}

void help_print(Buffer *out, const Command *command, bool overview) {
    print_usage(out, command, overview);
    if (overview) {
        buffer_add(out,
                   "\nPrints the proof tree of a typing judgment, or its first failing premise, "
                   "by the rules\nin a YAML file. Without a command it derives. "
                   "`vdash COMMAND --help` tells more.\n");
        print_commands(out);
    } else {
        buffer_format(out, "\n%s\n",
                      command->description ? command->description : command->summary);
    }
    if (command->options) {
        buffer_add(out, "\nOptions:\n");
        print_options(out, command->options);
    }
    print_common_options(out, command);
    if (command->groups & OPTIONS_FORMAT)
        print_formats(out, command);
    buffer_add(out, "\nExit status:\n"
                    "  0  everything holds\n"
                    "  1  something has no derivation, or is wrong\n"
                    "  2  unusable input, rule file or options, or a limit was passed\n");
}
