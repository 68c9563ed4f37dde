/* Which format the command line asks for. */
#include "base/memory.h"
#include "base/text.h"
#include "cli/command.h"

VdashFormat format_called(const char *name) {
    size_t index = 0;
    while (vdash_format(index).name && (!name || strcmp(vdash_format(index).name, name) != 0))
        index++;
    return vdash_format(index);
}

bool format_is_among(const Invocation *invocation, const char *const *names) {
    while (*names && strcmp(*names, invocation->options.format) != 0)
        names++;
    return *names != NULL;
}

/* The format that a suffix asks for, which vdash may not have; NULL for plain text, and where the
 * suffix says nothing. */
static const char *format_of_suffix(const char *suffix) {
    static const char *const others[] = {"csv",  "png", "jpg", "jpeg", "gif",  "doc",
                                         "docx", "odt", "rtf", "xls",  "xlsx", "xml"};
    size_t length = strlen(suffix);
    if (text_equals_any_case(suffix, length, "txt"))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (text_equals_any_case(suffix, length, others[i]))
            return others[i];
    for (size_t i = 0; vdash_format(i).name; i++)
        for (const char *const *own = vdash_format(i).suffixes; own && *own; own++)
            if (text_equals_any_case(suffix, length, *own))
                return vdash_format(i).name;
    return NULL;
}

/* NULL after reporting that the suffix of -o asks for none of the names. */
static const char *format_for_output(const Invocation *invocation, const char *const *names,
                                     const char *fallback) {
    const char *dot = invocation->output ? strrchr(invocation->output, '.') : NULL;
    const char *wanted = dot ? format_of_suffix(dot + 1) : NULL;
    for (const char *const *name = names; dot && name && *name; name++)
        if (strcmp(*name, wanted ? wanted : dot + 1) == 0)
            return *name;
    if (!wanted || (strcmp(wanted, "tree") == 0 && strcmp(fallback, "text") == 0))
        return fallback;
    usage_error(invocation, "`vdash %s` does not write %s, which the name %s asks for",
                invocation->command->name, wanted, invocation->output);
    return NULL;
}

bool check_suffix(Invocation *invocation) {
    return format_for_output(invocation, invocation->command->formats, "text") != NULL;
}

static const char *const *own_formats(Invocation *invocation) {
    if (invocation->command->formats)
        return invocation->command->formats;
    Arguments names = {0};
    for (size_t i = 0; !i || VECTOR_LAST(names); i++)
        ARENA_PUSH(&invocation->arena, names, vdash_format(i).name);
    return names.items;
}

bool choose_format(Invocation *invocation, const char *const *names, const char *fallback) {
    const char *given = option_value(invocation, "format");
    size_t index = 0;
    names = names ? names : own_formats(invocation);
    invocation->options.format = !given ? format_for_output(invocation, names, fallback)
                                 : strcmp(given, "text") == 0                         ? fallback
                                 : option_choice(invocation, "format", names, &index) ? names[index]
                                                                                      : NULL;
    return invocation->options.format != NULL;
}
