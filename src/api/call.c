#include "api/call.h"

#include "base/input.h"
#include "base/memory.h"

_Static_assert((int)VDASH_UNUSABLE == STATUS_UNUSABLE && (int)VDASH_NOTE == SEVERITY_NOTE &&
                   (int)VDASH_LIMIT_OUTPUT == LIMIT_OUTPUT,
               "the public enumerations are converted by casts");

enum { MOST_WIDTH = 1000000 };

Call *call_begin(const VdashOptions *options) {
    Call *call = memory_zeroed(1, sizeof *call);
    if (options)
        call->given = *options;
    const VdashOptions *given = &call->given;
    call->options = (FormatOptions){.limits = limits_for_process(),
                                    .width = !given->width                ? DEFAULT_WIDTH
                                             : given->width < LEAST_WIDTH ? LEAST_WIDTH
                                             : given->width > MOST_WIDTH  ? MOST_WIDTH
                                                                          : given->width,
                                    .ascii = given->ascii,
                                    .color = given->color,
                                    .fragment = given->fragment};
    for (Limit limit = LIMIT_FILE_SIZE; limit <= LIMIT_OUTPUT; limit++)
        if (given->limits[limit])
            *limits_member(&call->options.limits, limit) = given->limits[limit];
    return call;
}

VdashResult *call_end(Call *call, Status status) {
    size_t count = call->diagnostics.list.count;
    VdashDiagnostic *diagnostics = ARENA_ARRAY(&call->arena, VdashDiagnostic, count);
    for (size_t i = 0; i < count; i++) {
        const Diagnostic *found = &call->diagnostics.list.items[i];
        diagnostics[i] = (VdashDiagnostic){.severity = (VdashSeverity)found->severity,
                                           .span = {found->file, found->span.start, found->span.end,
                                                    found->position.line, found->position.column},
                                           .message = found->message,
                                           .help = found->help,
                                           .limit = (VdashLimit)found->limit};
    }
    arena_free(&call->inputs);
    call->result = (VdashResult){.status = (VdashStatus)status,
                                 .output = buffer_text(&call->output),
                                 .output_length = call->output.length,
                                 .items = call->items.items,
                                 .item_count = call->items.count,
                                 .diagnostics = diagnostics,
                                 .diagnostic_count = count};
    return &call->result;
}

void vdash_result_free(VdashResult *result) {
    Call *call = (Call *)result;
    if (!call)
        return;
    arena_free(&call->arena);
    buffer_free(&call->output);
    VECTOR_FREE(call->items);
    diagnostics_free(&call->diagnostics);
    free(call);
}

const Source *call_read(Call *call, Arena *arena, VdashText text) {
    const Limits *limits = &call->options.limits;
    const char *name = text.name ? text.name : "<text>";
    if (!text.bytes && text.name)
        return input_from_path(arena, name, limits, &call->diagnostics);
    if (!input_fits(name, text.length, limits, &call->diagnostics))
        return NULL;
    return input_from_bytes(arena, name, text.bytes ? text.bytes : "", text.bytes ? text.length : 0,
                            &call->diagnostics);
}

bool call_environment(Call *call, const Source **environment) {
    const char *text = call->given.environment;
    *environment =
        text ? call_read(call, &call->inputs, (VdashText){"<environment>", text, strlen(text)})
             : NULL;
    return !text || *environment;
}

Session *call_session(Call *call, const Language *language) {
    const Source *environment = NULL;
    if (!call_environment(call, &environment))
        return NULL;
    Session *session = session_new(language, &call->options.limits);
    if (!environment || session_assume(session, environment, &call->diagnostics))
        return session;
    session_free(session);
    return NULL;
}

bool call_format(Call *call, const char *const *names, size_t *index) {
    const char *wanted = call->given.format ? call->given.format : names[0];
    for (*index = 0; names[*index]; ++*index)
        if (strcmp(names[*index], wanted) == 0)
            return true;
    diagnostics_file_error(&call->diagnostics, NULL, "there is no format `%s` for this", wanted);
    return false;
}

const char *call_copy(Call *call, const char *text) {
    return text ? arena_copy_text(&call->arena, text, strlen(text)) : NULL;
}

VdashSpan call_span(Call *call, Place place) {
    if (!place.source)
        return (VdashSpan){0};
    place = place_in_file(place);
    Position position = place_position(place);
    return (VdashSpan){call_copy(call, place.source->name), place.span.start, place.span.end,
                       position.line, position.column};
}
