#include "generate/program_request.h"

#include "base/text.h"

static bool read_count(const char **text, size_t *count) {
    const char *start = *text;
    for (*count = 0; text_is_digit(**text); ++*text)
        if (*count <= MAX_GENERATED_STEPS)
            *count = *count * 10 + (size_t)(**text - '0');
    return *text > start;
}

bool program_request_read_steps(ProgramRequest *request, const char *text,
                                Diagnostics *diagnostics) {
    const char *rest = text;
    size_t least = 0;
    bool read = read_count(&rest, &least);
    size_t most = least;
    if (read && (*rest == '-' || text_starts_with(rest, strlen(rest), "–"))) {
        rest += *rest == '-' ? 1 : strlen("–");
        read = read_count(&rest, &most);
    }
    if (!read || *rest)
        diagnostics_error(diagnostics, request->place,
                          "steps are a count or a range, such as 10 or 8-14, not `%s`", text);
    else if (least == 0 || least > MAX_GENERATED_STEPS || most > MAX_GENERATED_STEPS)
        diagnostics_error(diagnostics, request->place,
                          "a generated problem has from 1 to %d steps, not `%s`",
                          MAX_GENERATED_STEPS, text);
    else if (least > most)
        diagnostics_error(diagnostics, request->place,
                          "the range of steps `%s` is empty: write the smaller count first", text);
    else {
        request->least_steps = least;
        request->most_steps = most;
        return true;
    }
    return false;
}
