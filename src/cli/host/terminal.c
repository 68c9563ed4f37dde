#include "cli/host/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

size_t terminal_width(int descriptor) {
    struct winsize size = {0};
    if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        return VDASH_DEFAULT_WIDTH;
    return size.ws_col < VDASH_LEAST_WIDTH ? VDASH_LEAST_WIDTH : size.ws_col;
}

bool terminal_color(const char *choice, int descriptor) {
    if (choice && strcmp(choice, "auto") != 0)
        return strcmp(choice, "always") == 0;
    const char *refused = getenv("NO_COLOR");
    const char *kind = getenv("TERM");
    return !(refused && *refused) && !(kind && strcmp(kind, "dumb") == 0) && isatty(descriptor);
}

/* A process has one keyboard, and a signal handler no other way to reach the engine. */
static volatile sig_atomic_t interrupted;
static struct {
    LineEditor *editor;   /* NULL off a terminal */
    const char *greeting; /* until it is shown */
    bool has_left_line;
} keyboard;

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
    keyboard.has_left_line = false;
}

void terminal_begin_lines(bool is_terminal, const char *greeting) {
    keyboard.editor = is_terminal ? line_editor_new() : NULL;
    keyboard.greeting = is_terminal ? greeting : NULL;
    catch_interrupts(false);
}

void terminal_end_lines(void) {
    if (keyboard.editor)
        line_editor_free(keyboard.editor);
    keyboard.editor = NULL;
}

void terminal_leave_interrupted_line(void) {
    if (!interrupted || !keyboard.editor || keyboard.has_left_line)
        return;
    putchar('\n');
    keyboard.has_left_line = true;
}

static VdashLineStatus read_plainly(size_t most, VdashSink *sink, void *to) {
    size_t length = 0;
    int byte = 0;
    while ((byte = getchar()) != EOF && byte != '\n')
        if (length++ < most)
            sink(to, &(char){(char)byte}, 1);
    if (length > most)
        return VDASH_LINE_TOO_LONG;
    return byte == EOF && (length == 0 || ferror(stdin)) ? VDASH_NO_LINE : VDASH_LINE;
}

static VdashLineStatus read_line(void *context, const char *prompt, bool continues, size_t most,
                                 VdashSink *sink, void *to) {
    (void)context;
    if (keyboard.greeting)
        (void)fputs(keyboard.greeting, stdout);
    keyboard.greeting = NULL;
    (void)fflush(stdout);
    catch_interrupts(true);
    VdashLineStatus status = keyboard.editor
                                 ? line_editor_read(keyboard.editor, prompt, continues, sink, to)
                                 : read_plainly(most, sink, to);
    catch_interrupts(false);
    if (keyboard.editor && status != VDASH_LINE)
        putchar('\n');
    return status;
}

static size_t columns(void *context) {
    (void)context;
    return terminal_width(STDOUT_FILENO);
}

const VdashTerminal standard_terminal = {read_line,    columns,    &interrupted,    screen_open,
                                         screen_clear, screen_put, screen_read_key, screen_close};
