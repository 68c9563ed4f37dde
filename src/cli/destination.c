#include "cli/destination.h"

#include "base/memory.h"

#include <errno.h>
#include <unistd.h>

/* A signal handler has no other way to find the file. */
static const Output *volatile open_file;

static void remove_open_file(void) {
    if (open_file)
        output_remove_temporary(open_file);
}

static void end_by_signal(int number) {
    remove_open_file();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* A signal that is ignored, or that a command handles itself, does not end the program. */
static void watch_signals(void) {
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU, SIGALRM};
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction action = {0};
        if (sigaction(fatal[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = end_by_signal;
            sigaction(fatal[i], &action, NULL);
        }
    }
}

_Noreturn void exit_out_of_memory(void *context) {
    (void)context;
    remove_open_file();
    (void)fflush(stdout);
    (void)fputs(
        "vdash: error: out of memory\n"
        "  help: a lower --max-memory or --max-steps stops a runaway sooner, and names its rule\n",
        stderr);
    _exit(STATUS_UNUSABLE);
}

static bool replaces_any(const char *path, const char *const *inputs, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (output_overwrites(path, inputs[i]))
            return true;
    return false;
}

bool may_write(Invocation *invocation, const char *path) {
    if (!replaces_any(path, invocation->operands.items, invocation->operands.count) &&
        !replaces_any(path, invocation->inputs.items, invocation->inputs.count))
        return true;
    diagnostics_file_error(&invocation->diagnostics, path,
                           "this file is one of the inputs, so it is not overwritten");
    diagnostics_help(&invocation->diagnostics, "give -o another name");
    return false;
}

bool destination_open(Destination *destination, Invocation *invocation, bool is_binary) {
    *destination = (Destination){.invocation = invocation, .stream = stdout};
    if (!invocation->output) {
        destination->is_terminal = isatty(STDOUT_FILENO);
        if (is_binary && destination->is_terminal)
            diagnostics_file_error(&invocation->diagnostics, NULL,
                                   "this format is not text; give a file to write with -o");
        return !(is_binary && destination->is_terminal);
    }
    if (!may_write(invocation, invocation->output))
        return false;
    watch_signals();
    open_file = &destination->file;
    if (!output_open(&destination->file, invocation->output, &invocation->diagnostics)) {
        open_file = NULL;
        return false;
    }
    destination->stream = destination->file.stream;
    return true;
}

bool destination_write(Destination *destination, Buffer *text) {
    if (!destination->error &&
        (fwrite(buffer_text(text), 1, text->length, destination->stream) != text->length ||
         (destination->is_terminal && fflush(destination->stream) != 0)))
        destination->error = errno;
    buffer_truncate(text, 0);
    return !destination->error;
}

Status destination_close(Destination *destination, Status status) {
    Invocation *invocation = destination->invocation;
    if (!destination->error && (fflush(destination->stream) != 0 || ferror(destination->stream)))
        destination->error = errno ? errno : EIO;
    if (destination->error) {
        status = STATUS_UNUSABLE;
        clearerr(destination->stream);
        if (destination->error != EPIPE)
            diagnostics_file_error(&invocation->diagnostics, invocation->output,
                                   "cannot write the output: %s", strerror(destination->error));
    }
    if (!invocation->output)
        return status;
    if (status == STATUS_UNUSABLE || !may_write(invocation, invocation->output) ||
        !output_commit(&destination->file, &invocation->diagnostics))
        status = STATUS_UNUSABLE;
    output_discard(&destination->file);
    open_file = NULL;
    return status;
}

Status write_output(Invocation *invocation, Buffer *text, bool is_binary, Status status) {
    Destination destination;
    if (!destination_open(&destination, invocation, is_binary))
        return STATUS_UNUSABLE;
    destination_write(&destination, text);
    return destination_close(&destination, status);
}
