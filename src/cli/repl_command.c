#include "base/text.h"
#include "classroom/repl/repl.h"
#include "cli/destination.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "cli/terminal/step_screen.h"

#include <unistd.h>

typedef struct {
    Invocation *invocation;
    Destination destination;
    bool is_terminal;
    Repl repl;
} Console;

/* A signal handler has no other way to reach the engine. */
static volatile sig_atomic_t interrupted;

static void interrupt(int number) {
    (void)number;
    interrupted = 1;
}

/* Ctrl-C must break off a wait for input, but never a write. */
static void catch_interrupts(bool while_waiting) {
    struct sigaction action = {.sa_flags = while_waiting ? 0 : SA_RESTART};
    action.sa_handler = interrupt;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    interrupted = 0;
}

static void flush(void *context, Buffer *out) {
    Console *console = context;
    if (interrupted && console->is_terminal && console->invocation->diagnostics.errors)
        buffer_add_char(out, '\n'); /* after the terminal's ^C */
    if (!destination_write(&console->destination, out) || fflush(console->destination.stream) != 0)
        console->repl.quit = true;
    report_diagnostics(console->invocation);
}

static void write_prompt(Buffer *prompt, const Repl *repl) {
    const char *name = repl->workspace.language->name;
    buffer_truncate(prompt, 0);
    text_add_visible(prompt, name, strlen(name));
    if (repl->pending.length) {
        size_t width = text_width(buffer_text(prompt), prompt->length);
        buffer_truncate(prompt, 0);
        buffer_repeat(prompt, ".", width);
    }
    buffer_add(prompt, "> ");
}

/* False at the end of the input. */
static bool take_line(Console *console, LineStatus status, const Buffer *line) {
    Repl *repl = &console->repl;
    if (!option_value(console->invocation, "width"))
        repl->stepper.options.width = terminal_width(STDOUT_FILENO);
    if (status == LINE_READ) {
        repl_take_line(repl, buffer_text(line), line->length);
        return true;
    }
    if (status == LINE_TOO_LONG) {
        diagnostics_error(repl->workspace.diagnostics, (Place){0},
                          "a line is longer than %zu bytes", repl->workspace.limits.file_size);
        diagnostics_limit(repl->workspace.diagnostics, LIMIT_FILE_SIZE);
    }
    if (status != LINE_END)
        buffer_truncate(&repl->pending, 0);
    if (console->is_terminal)
        buffer_add_char(&repl->out, '\n');
    repl_end(repl);
    return status != LINE_END;
}

static void converse(Console *console) {
    Repl *repl = &console->repl;
    LineEditor *editor = line_editor_new(console->is_terminal, repl->workspace.limits.file_size);
    Buffer prompt = {0};
    Buffer line = {0};
    for (bool more = true; more && !repl->quit;) {
        write_prompt(&prompt, repl);
        catch_interrupts(true);
        LineStatus status = line_editor_read(editor, prompt.data, repl->pending.length > 0, &line);
        catch_interrupts(false);
        more = take_line(console, status, &line);
    }
    buffer_free(&prompt);
    buffer_free(&line);
    line_editor_free(editor);
}

static void take_inputs(Console *console) {
    Invocation *invocation = console->invocation;
    catch_interrupts(false);
    for (size_t i = 0; i < invocation->operands.count; i++) {
        const Source *source = read_file(invocation, invocation->operands.items[i]);
        if (source)
            repl_take_source(&console->repl, source);
    }
    if (console->is_terminal)
        buffer_add(&console->repl.out, "Type a phrase, :tree for its derivation, or :help.\n");
    flush(console, &console->repl.out);
    converse(console);
}

static bool open_workspace(Workspace *workspace, Invocation *invocation) {
    *workspace = (Workspace){.limits = invocation->options.limits,
                             .diagnostics = &invocation->diagnostics,
                             .interrupted = &interrupted,
                             .infers = option_value(invocation, "infer-env") != NULL};
    if (invocation->environment)
        workspace->assumed = read_argument(invocation, "--env", invocation->environment);
    const char *first = invocation->operands.count ? invocation->operands.items[0] : NULL;
    return (!invocation->environment || workspace->assumed) &&
           workspace_switch(workspace, rules_for(invocation, first));
}

static Status run_repl(Invocation *invocation) {
    Console console = {.invocation = invocation,
                       .is_terminal = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO)};
    console.repl = (Repl){.stepper = {.options = invocation->options,
                                      .interrupted = &interrupted,
                                      .terminal = stdin,
                                      .show = console.is_terminal ? show_on_screen : NULL},
                          .flush = flush,
                          .context = &console};
    Status status = STATUS_UNUSABLE;
    if (open_workspace(&console.repl.workspace, invocation) &&
        destination_open(&console.destination, invocation, false)) {
        take_inputs(&console);
        status = destination_close(&console.destination, STATUS_OK);
    }
    repl_free(&console.repl);
    return status;
}

const Command repl_command = {
    .name = "repl",
    .order = 40,
    .summary = "work a phrase at a time",
    .usage = "[OPTION...] [FILE...]",
    .description =
        "Takes the phrases of each FILE, and then those that you type. It prints each one's\n"
        "type, and its value where the language has evaluation rules. Definitions last, and an\n"
        "error never ends it. Type :help for its commands.",
    .groups = OPTIONS_INFERENCE | OPTIONS_RULES | OPTIONS_ENVIRONMENT | OPTIONS_TEXT,
    .run = run_repl,
};
