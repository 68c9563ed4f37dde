#include "cli/destination.h"

#include "base/memory.h"
#include "cli/host/output.h"

#include <errno.h>
#include <unistd.h>

/* A signal handler has no other way to find the file. */
static struct {
    FILE *stream;
    Output file;
    bool is_prompt; /* someone waits for each write */
    bool has_output;
    int error; /* of the first write that failed */
} destination;

static void end_by_signal(int number) {
    output_remove_temporary(&destination.file);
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
    output_remove_temporary(&destination.file);
    (void)fflush(stdout);
    (void)fputs(
        "vdash: error: out of memory\n"
        "  help: a lower --max-memory or --max-steps stops a runaway sooner, and names its rule\n",
        stderr);
    _exit(VDASH_UNUSABLE);
}

static bool spares(const Invocation *invocation, const char *const *inputs, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (output_overwrites(invocation->output, inputs[i])) {
            report_error(invocation, invocation->output, "give -o another name",
                         "this file is one of the inputs, so it is not overwritten");
            return false;
        }
    }
    return true;
}

static bool succeeds(const Invocation *invocation, int error) {
    if (error)
        report_error(invocation, invocation->output, NULL, "cannot write this file: %s",
                     output_fault(error));
    return !error;
}

static bool open_for(const Invocation *invocation, bool is_binary) {
    if (!invocation->output) {
        destination.stream = stdout;
        destination.is_prompt = isatty(STDOUT_FILENO);
        bool is_refused = is_binary && destination.is_prompt;
        if (is_refused)
            report_error(invocation, NULL, NULL,
                         "this format is not text; give a file to write with -o");
        return !is_refused;
    }
    if (!spares(invocation, invocation->operands.items, invocation->operands.count))
        return false;
    watch_signals();
    if (!succeeds(invocation, output_open(&destination.file, invocation->output)))
        return false;
    destination.stream = destination.file.stream;
    return true;
}

bool destination_open(const Invocation *invocation) {
    return open_for(invocation, format_called(invocation->options.format).is_binary);
}

void destination_unbuffer(void) {
    destination.is_prompt = true;
}

static bool flush(void) {
    if (!destination.error && (fflush(destination.stream) != 0 || ferror(destination.stream)))
        destination.error = errno ? errno : EIO;
    return !destination.error;
}

bool destination_write(void *invocation, const char *bytes, size_t length) {
    (void)invocation;
    clear_progress();
    destination.has_output = true;
    if (!destination.error && fwrite(bytes, 1, length, destination.stream) != length)
        destination.error = errno;
    return destination.is_prompt ? flush() : !destination.error;
}

/* False after reporting why the output did not arrive. */
static bool finish(const Invocation *invocation, const VdashResult *read, bool keeps) {
    bool arrived = flush();
    if (!arrived) {
        clearerr(destination.stream);
        if (destination.error != EPIPE)
            report_error(invocation, invocation->output, NULL, "cannot write the output: %s",
                         strerror(destination.error));
    }
    if (invocation->output && arrived && keeps)
        arrived = spares(invocation, read->files, read->file_count) &&
                  succeeds(invocation, output_commit(&destination.file));
    output_discard(&destination.file);
    return arrived;
}

static VdashStatus close_with(const Invocation *invocation, VdashResult *result, bool keeps) {
    VdashStatus status = finish(invocation, result, keeps) ? result->status : VDASH_UNUSABLE;
    vdash_result_free(result);
    return status;
}

VdashStatus destination_close(const Invocation *invocation, VdashResult *result) {
    return close_with(invocation, result, result->status != VDASH_UNUSABLE);
}

VdashStatus destination_close_as_it_stands(const Invocation *invocation, VdashResult *result) {
    return close_with(invocation, result, destination.has_output);
}

VdashStatus write_own_output(const Invocation *invocation, const Buffer *bytes, bool is_binary,
                             const VdashResult *read) {
    if (!open_for(invocation, is_binary))
        return VDASH_UNUSABLE;
    destination_write(NULL, buffer_text(bytes), bytes->length);
    return finish(invocation, read, true) ? VDASH_OK : VDASH_UNUSABLE;
}
