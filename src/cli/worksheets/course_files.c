#include "cli/worksheets/course_files.h"

#include "base/input.h"
#include "cli/destination.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "host/host.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FOLDER_MODE = 0777 };

static bool prepare(Invocation *invocation, Worksheet *worksheet, const char *path) {
    const char *rules =
        worksheet->rules && !invocation->rules ? worksheet->rules : rules_for(invocation, path);
    const Language *language = load_rules(invocation, rules, LOAD_TYPING);
    const Source *environment = invocation->environment
                                    ? read_argument(invocation, "--env", invocation->environment)
                                    : NULL;
    return language && (environment || !invocation->environment) &&
           option_number(invocation, "seed", 0, UINT32_MAX, &worksheet->seed) &&
           worksheet_prepare(worksheet, language, environment, &invocation->diagnostics);
}

Worksheet *load_worksheet(Invocation *invocation, const char *path) {
    const Source *source = read_file(invocation, path);
    Worksheet *worksheet = source
                               ? (invocation->rules ? worksheet_read_alone : worksheet_read)(
                                     source, &invocation->options.limits, &invocation->diagnostics)
                               : NULL;
    if (!worksheet || prepare(invocation, worksheet, path))
        return worksheet;
    worksheet_free(worksheet);
    return NULL;
}

const char *companion_path(Invocation *invocation, const Worksheet *worksheet, const char *option) {
    if (option_value(invocation, option))
        return option_value(invocation, option);
    const char *path = worksheet->source->name;
    if (host_inspect(path).kind != VDASH_FILE)
        path = "worksheet";
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    size_t length = dot && dot > name ? (size_t)(dot - path) : strlen(path);
    return arena_format(&invocation->arena, "%.*s.%s.csv", (int)length, path, option);
}

bool read_companion(Invocation *invocation, const char *path, const Source **source) {
    *source = NULL;
    if (host_inspect(path).kind == VDASH_ABSENT)
        return true;
    *source = read_file(invocation, path);
    return *source != NULL;
}

bool load_class(Class *class, Invocation *invocation, const Worksheet *worksheet) {
    *class = (Class){.roster_source = read_file(invocation, option_value(invocation, "roster")),
                     .record_path = companion_path(invocation, worksheet, "issued")};
    return class->roster_source &&
           roster_read(&class->roster, class->roster_source, &invocation->diagnostics) &&
           read_companion(invocation, class->record_path, &class->record_source) &&
           issue_record_read(&class->record, &class->roster, worksheet, class->record_source,
                             &invocation->diagnostics);
}

bool make_folder(Invocation *invocation, const char *path) {
    int error = mkdir(path, NEW_FOLDER_MODE) == 0 ? 0 : errno;
    if (host_inspect(path).kind == VDASH_FOLDER)
        return true;
    diagnostics_file_error(&invocation->diagnostics, path, "cannot make this folder: %s",
                           error == EEXIST   ? "a file has its name"
                           : error == ENOENT ? "the folder above it does not exist"
                                             : strerror(error));
    return false;
}

bool write_file(Invocation *invocation, const char *path, const Buffer *text) {
    return (host_inspect(path).kind == VDASH_ABSENT || may_write(invocation, path)) &&
           output_write_file(path, buffer_text(text), text->length, &invocation->diagnostics);
}

void progress_show(const char *doing, size_t number, size_t total) {
    if (total == 1 || !isatty(STDERR_FILENO))
        return;
    (void)fprintf(stderr, "\r%s %zu", doing, number);
    (void)fprintf(stderr, total ? " of %zu\033[K" : "\033[K", total);
}

void progress_clear(void) {
    if (isatty(STDERR_FILENO))
        (void)fputs("\r\033[K", stderr);
}
