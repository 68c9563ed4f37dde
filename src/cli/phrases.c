
#include "base/text.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/terminal.h"

#include <stdio.h>
#include <unistd.h>

static bool is_stopped(const PhraseLoop *loop) {
    return loop->stop && *loop->stop;
}

/* `source` is NULL if it could not be read, and `path` if it is not a file. */
static Status handle_source(Invocation *invocation, const PhraseLoop *loop, const Source *source,
                            const char *path) {
    const Language *language =
        source ? load_rules(invocation, rules_for(invocation, path), loop->extent) : NULL;
    Session *session = language ? start_session(invocation, language) : NULL;
    Status status = STATUS_UNUSABLE;
    if (session) {
        status = phrases_handle(loop, session, source, &invocation->diagnostics);
        session_free(session);
    }
    report_diagnostics(invocation);
    return status;
}

/* A first operand that is no file may be a misspelt command, or a phrase that lacks its -e. */
static bool is_mistaken_operand(Invocation *invocation) {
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

static Status handle_standard_input(Invocation *invocation, const PhraseLoop *loop) {
    if (isatty(STDIN_FILENO))
        (void)fputs("vdash: reading standard input; end it with Ctrl-D, or see `vdash --help`\n",
                    stderr);
    return handle_source(invocation, loop, read_file(invocation, "-"), NULL);
}

Status for_each_phrase(Invocation *invocation, const PhraseLoop *loop) {
    if (is_mistaken_operand(invocation))
        return STATUS_UNUSABLE;
    if (invocation->texts.count == 0 && invocation->operands.count == 0)
        return handle_standard_input(invocation, loop);
    Status status = STATUS_OK;
    for (size_t i = 0; i < invocation->texts.count && !is_stopped(loop); i++) {
        const Source *source = read_argument(invocation, "-e", invocation->texts.items[i]);
        status = status_worst(status, handle_source(invocation, loop, source, NULL));
    }
    for (size_t i = 0; i < invocation->operands.count && !is_stopped(loop); i++) {
        const char *path = invocation->operands.items[i];
        const Source *source = read_file(invocation, path);
        status = status_worst(status, handle_source(invocation, loop, source, path));
    }
    return status;
}
