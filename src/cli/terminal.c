#include "cli/terminal.h"

#include "cli/options.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

size_t terminal_width(int descriptor) {
    struct winsize size = {0};
    if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        return DEFAULT_WIDTH;
    return size.ws_col < LEAST_WIDTH ? LEAST_WIDTH : size.ws_col;
}

bool terminal_color(const Invocation *invocation, int descriptor) {
    const char *choice = option_value(invocation, "color");
    if (choice && strcmp(choice, "auto") != 0)
        return strcmp(choice, "always") == 0;
    const char *refused = getenv("NO_COLOR");
    const char *kind = getenv("TERM");
    return !(refused && *refused) && !(kind && strcmp(kind, "dumb") == 0) && isatty(descriptor);
}

void print_diagnostics(Buffer *out, const Diagnostics *diagnostics, size_t width, bool color) {
    static const char *const flags[] = {
        [LIMIT_FILE_SIZE] = "--max-file-size", [LIMIT_NESTING] = "--max-nesting",
        [LIMIT_STEPS] = "--max-steps",         [LIMIT_MEMORY] = "--max-memory",
        [LIMIT_TYPE_SIZE] = "--max-type-size", [LIMIT_OUTPUT] = "--max-output"};
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = &diagnostics->list.items[i];
        diagnostic_print(out, diagnostic, width, color);
        if (diagnostic->limit != LIMIT_NONE)
            buffer_format(out, "  help: %s raises the limit\n", flags[diagnostic->limit]);
    }
}

void report_diagnostics(Invocation *invocation) {
    if (invocation->diagnostics.list.count == 0)
        return;
    Buffer text = {0};
    print_diagnostics(&text, &invocation->diagnostics, terminal_width(STDERR_FILENO),
                      terminal_color(invocation, STDERR_FILENO));
    /* Where both streams meet, a message comes after the answers before it. */
    (void)fflush(stdout);
    (void)fputs(buffer_text(&text), stderr);
    buffer_free(&text);
    diagnostics_free(&invocation->diagnostics);
    invocation->diagnostics = (Diagnostics){0};
}
