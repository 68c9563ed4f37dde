#include "cli/worksheets.h"

#include "cli/inputs.h"
#include "cli/options.h"

#include <stdio.h>
#include <unistd.h>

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
    Worksheet *worksheet =
        source ? worksheet_read(source, &invocation->options.limits, &invocation->diagnostics)
               : NULL;
    if (!worksheet || prepare(invocation, worksheet, path))
        return worksheet;
    worksheet_free(worksheet);
    return NULL;
}

void progress_show(const char *doing, size_t number, size_t total) {
    if (total > 1 && isatty(STDERR_FILENO))
        (void)fprintf(stderr, "\r%s %zu of %zu\033[K", doing, number, total);
}

void progress_clear(void) {
    if (isatty(STDERR_FILENO))
        (void)fputs("\r\033[K", stderr);
}
