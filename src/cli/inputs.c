/* The inputs that the command line names, and passing them to vdash_process. */
#include "base/text.h"
#include "cli/destination.h"

#include <stdio.h>
#include <unistd.h>

void add_named_inputs(Invocation *invocation, Inputs *inputs, const char *const *words,
                      size_t count) {
    for (size_t i = 0; i < count; i++)
        ARENA_PUSH(&invocation->arena, *inputs, (VdashText){.name = words[i]});
}

Inputs texts_and_files(Invocation *invocation) {
    Inputs inputs = {0};
    Arguments texts = option_values(invocation, "expression");
    for (size_t i = 0; i < texts.count; i++)
        ARENA_PUSH(&invocation->arena, inputs,
                   (VdashText){"-e", texts.items[i], strlen(texts.items[i])});
    add_named_inputs(invocation, &inputs, invocation->operands.items, invocation->operands.count);
    if (!inputs.count)
        ARENA_PUSH(&invocation->arena, inputs, (VdashText){.name = "-"});
    return inputs;
}

VdashStatus process(Invocation *invocation, VdashTask task, Inputs inputs) {
    if (!destination_open(invocation))
        return VDASH_UNUSABLE;
    return destination_close(
        invocation, vdash_process(task, NULL, inputs.items, inputs.count, &invocation->options));
}

/* A first operand that is no file may be a misspelt command, or a phrase that lacks its -e. */
static bool is_mistaken_operand(const Invocation *invocation) {
    const char *word = invocation->operands.count ? invocation->operands.items[0] : "-";
    if (strcmp(word, "-") == 0 || access(word, F_OK) == 0)
        return false;
    Suggestion suggestion = suggestion_for(word, strlen(word));
    for (const Command *const *command = all_commands; *command; command++)
        suggestion_offer(&suggestion, (*command)->name);
    if (suggestion.nearest && !invocation->names_command && !strchr(word, '.'))
        usage_error(invocation, "there is no command or file `%s`; did you mean `vdash %s`?", word,
                    suggestion.nearest);
    else if (strchr("({\\", word[0]) && word[0])
        usage_error(invocation, "there is no file `%s`; to give a phrase itself, put -e before it",
                    word);
    else
        return false;
    return true;
}

VdashStatus process_programs(Invocation *invocation, VdashTask task) {
    if (is_mistaken_operand(invocation))
        return VDASH_UNUSABLE;
    if (!invocation->operands.count && !option_value(invocation, "expression") &&
        isatty(STDIN_FILENO))
        (void)fputs("vdash: reading standard input; end it with Ctrl-D, or see `vdash --help`\n",
                    stderr);
    return process(invocation, task, texts_and_files(invocation));
}
