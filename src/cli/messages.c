/* Errors and progress, on standard error. */
#include "cli/command.h"
#include "cli/host/terminal.h"

#include <stdio.h>
#include <unistd.h>

static bool shows_progress;

void report_progress(void *invocation, const char *doing, size_t number, size_t total) {
    (void)invocation;
    if (total == 1 || !isatty(STDERR_FILENO))
        return;
    shows_progress = true;
    (void)fprintf(stderr, "\r%s %zu", doing, number);
    (void)fprintf(stderr, total ? " of %zu\033[K" : "\033[K", total);
}

void clear_progress(void) {
    if (shows_progress)
        (void)fputs("\r\033[K", stderr);
    shows_progress = false;
}

static void print(const Invocation *invocation, const VdashDiagnostic *diagnostic) {
    VdashOptions options = {.width = terminal_width(STDERR_FILENO),
                            .color =
                                terminal_color(option_value(invocation, "color"), STDERR_FILENO),
                            .names = invocation->options.names};
    Buffer text = {0};
    vdash_describe(diagnostic, &options, buffer_sink, &text);
    clear_progress();
    terminal_leave_interrupted_line();
    /* Where both streams meet, a message comes after the answers before it. */
    (void)fflush(stdout);
    (void)fputs(buffer_text(&text), stderr);
    buffer_free(&text);
}

void report_diagnostic(void *invocation, const VdashDiagnostic *diagnostic) {
    print(invocation, diagnostic);
}

__attribute__((format(printf, 4, 0))) static void print_error(const Invocation *invocation,
                                                              const char *file, const char *help,
                                                              const char *format,
                                                              va_list arguments) {
    Buffer message = {0};
    buffer_vformat(&message, format, arguments);
    print(invocation,
          &(VdashDiagnostic){.span.file = file, .message = buffer_text(&message), .help = help});
    buffer_free(&message);
}

VdashStatus report_error(const Invocation *invocation, const char *file, const char *help,
                         const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_error(invocation, file, help, format, arguments);
    va_end(arguments);
    return VDASH_UNUSABLE;
}

VdashStatus usage_error(const Invocation *invocation, const char *format, ...) {
    Buffer help = {0};
    buffer_format(&help, "see `vdash %s%s--help`",
                  invocation->names_command ? invocation->command->name : "",
                  invocation->names_command ? " " : "");
    va_list arguments;
    va_start(arguments, format);
    print_error(invocation, NULL, help.data, format, arguments);
    va_end(arguments);
    buffer_free(&help);
    return VDASH_UNUSABLE;
}
