#include "base/text.h"
#include "cli/options.h"

#include <ctype.h>

enum { KIBIBYTE = 1024, DECIMAL = 10 };

Status usage_error(Invocation *invocation, const char *format, ...) {
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    diagnostics_file_error(&invocation->diagnostics, NULL, "%s", buffer_text(&message));
    if (invocation->names_command)
        diagnostics_help(&invocation->diagnostics, "see `vdash %s --help`",
                         invocation->command->name);
    else
        diagnostics_help(&invocation->diagnostics, "see `vdash --help`");
    buffer_free(&message);
    return STATUS_UNUSABLE;
}

const char *option_value(const Invocation *invocation, const char *name) {
    for (size_t i = invocation->given.count; i-- > 0;)
        if (strcmp(invocation->given.items[i].option->name, name) == 0)
            return invocation->given.items[i].value;
    return NULL;
}

/* Reads digits, with K, M or G after them, and moves `*text` past. False if there are none or the
 * number is too large. */
static bool read_number(const char **text, size_t *value) {
    static const char multiples[] = "KMG";
    const char *at = *text;
    size_t number = 0;
    if (!text_is_digit(*at))
        return false;
    for (; text_is_digit(*at); at++)
        if (__builtin_mul_overflow(number, DECIMAL, &number) ||
            __builtin_add_overflow(number, *at - '0', &number))
            return false;
    const char *multiple = *at ? strchr(multiples, toupper((unsigned char)*at)) : NULL;
    for (const char *step = multiples; multiple && step <= multiple; step++)
        if (__builtin_mul_overflow(number, KIBIBYTE, &number))
            return false;
    *text = at + (multiple != NULL);
    *value = number;
    return true;
}

bool option_number(Invocation *invocation, const char *name, size_t least, size_t most,
                   size_t *value) {
    const char *given = option_value(invocation, name);
    if (!given)
        return true;
    const char *rest = given;
    size_t number = 0;
    if (read_number(&rest, &number) && !*rest && number >= least && number <= most) {
        *value = number;
        return true;
    }
    if (most == SIZE_MAX)
        usage_error(invocation, "--%s takes a whole number from %zu up, not `%s`", name, least,
                    given);
    else
        usage_error(invocation, "--%s takes a whole number from %zu to %zu, not `%s`", name, least,
                    most, given);
    return false;
}

bool option_choice(Invocation *invocation, const char *name, const char *const *choices,
                   size_t *value) {
    const char *given = option_value(invocation, name);
    if (!given)
        return true;
    for (size_t i = 0; choices[i]; i++) {
        if (strcmp(choices[i], given) == 0) {
            *value = i;
            return true;
        }
    }
    Suggestion suggestion = suggestion_for(given, strlen(given));
    Buffer list = {0};
    for (size_t i = 0; choices[i]; i++) {
        suggestion_offer(&suggestion, choices[i]);
        if (i > 0)
            buffer_add(&list, choices[i + 1] ? ", " : " or ");
        buffer_add(&list, choices[i]);
    }
    diagnostics_file_error(&invocation->diagnostics, NULL, "--%s takes %s, not `%s`", name,
                           buffer_text(&list), given);
    diagnostics_suggest(&invocation->diagnostics, suggestion.nearest);
    buffer_free(&list);
    return false;
}
