#include "base/text.h"
#include "cli/command.h"

#include <ctype.h>

enum { KIBIBYTE = 1024, DECIMAL = 10 };

const char *option_value(const Invocation *invocation, const char *name) {
    for (size_t i = invocation->given.count; i-- > 0;)
        if (strcmp(invocation->given.items[i].option->name, name) == 0)
            return invocation->given.items[i].value;
    return NULL;
}

Arguments option_values(Invocation *invocation, const char *name) {
    Arguments values = {0};
    for (size_t i = 0; i < invocation->given.count; i++)
        if (strcmp(invocation->given.items[i].option->name, name) == 0)
            ARENA_PUSH(&invocation->arena, values, invocation->given.items[i].value);
    if (values.count) {
        ARENA_PUSH(&invocation->arena, values, NULL);
        values.count--;
    }
    return values;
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

bool option_number(const Invocation *invocation, const char *name, size_t least, size_t most,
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

bool option_seed(const Invocation *invocation, uint32_t *value) {
    size_t seed = *value;
    bool valid = option_number(invocation, "seed", 0, UINT32_MAX, &seed);
    *value = (uint32_t)seed;
    return valid;
}

bool option_choice(const Invocation *invocation, const char *name, const char *const *choices,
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
    Buffer help = {0};
    if (suggestion.nearest)
        buffer_format(&help, "did you mean `%s`?", suggestion.nearest);
    report_error(invocation, NULL, help.data, "--%s takes %s, not `%s`", name, buffer_text(&list),
                 given);
    buffer_free(&help);
    buffer_free(&list);
    return false;
}
