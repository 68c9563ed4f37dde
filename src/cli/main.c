#include "base/memory.h"
#include "cli/destination.h"
#include "cli/help.h"
#include "cli/options.h"
#include "cli/terminal.h"

static Status print_about(Invocation *invocation) {
    Buffer text = {0};
    if (option_value(invocation, "help"))
        help_print(&text, invocation->command, !invocation->names_command);
    else
        buffer_format(&text, "vdash %s\n", VDASH_VERSION);
    invocation->output = NULL;
    Status status = write_output(invocation, &text, false, STATUS_OK);
    buffer_free(&text);
    return status;
}

static Status run(Invocation *invocation, int count, char **arguments) {
    if (!options_read(invocation, count, arguments))
        return STATUS_UNUSABLE;
    if (option_value(invocation, "help") || option_value(invocation, "version"))
        return print_about(invocation);
    return invocation->command->run(invocation);
}

int main(int count, char **arguments) {
    memory_on_exhaustion(exit_out_of_memory);
    /* Past a limit on file size, a write should fail and be reported, as on a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
    Invocation invocation = {0};
    Status status = run(&invocation, count, arguments);
    report_diagnostics(&invocation);
    for (size_t i = 0; i < invocation.languages.count; i++)
        if (invocation.languages.items[i].language)
            language_free(invocation.languages.items[i].language);
    arena_free(&invocation.arena);
    return (int)status;
}
