#include "api/call.h"

#include "base/memory.h"

_Static_assert((int)VDASH_NOTE == SEVERITY_NOTE && (int)VDASH_LIMIT_OUTPUT == LIMIT_OUTPUT &&
                   (int)VDASH_MATHPARTIR == PACKAGE_MATHPARTIR,
               "the public enumerations are converted by casts");

static size_t width_of(const VdashOptions *options) {
    return !options->width                      ? VDASH_DEFAULT_WIDTH
           : options->width < VDASH_LEAST_WIDTH ? VDASH_LEAST_WIDTH
           : options->width > VDASH_MOST_WIDTH  ? VDASH_MOST_WIDTH
                                                : options->width;
}

Call *call_begin(const VdashLanguage *language, const VdashOptions *options) {
    Call *call = memory_zeroed(1, sizeof *call);
    if (options)
        call->given = *options;
    const VdashOptions *given = &call->given;
    if (given->names)
        call->names = *given->names;
    call->language = language ? language->language : NULL;
    call->document.diagnostics = &call->diagnostics;
    call->document.options = (FormatOptions){
        .limits = limits_for_process(),
        .width = width_of(given),
        .ascii = given->ascii,
        .color = given->color,
        .brief = given->brief,
        .fragment = given->fragment,
        .landscape = given->landscape,
        .paper = given->paper == VDASH_LETTER ? PAPER_LETTER : PAPER_A4,
        .package = (unsigned)given->package <= VDASH_MATHPARTIR ? (ProofPackage)given->package
                                                                : PACKAGE_EBPROOF};
    for (Limit limit = LIMIT_FILE_SIZE; limit <= LIMIT_OUTPUT; limit++)
        if (given->limits[limit])
            *limits_member(&call->document.options.limits, limit) = given->limits[limit];
    call->stepper = (Stepper){.options = call->document.options,
                              .evaluate = given->evaluation,
                              .on_screen = given->on_screen,
                              .lists_coarse = !given->detail,
                              .detail = given->screen_detail,
                              .quiz = given->screen_quiz};
    return call;
}

VdashResult *call_end(Call *call, VdashStatus status) {
    Document *document = &call->document;
    if (!call->is_stopped && !(status == VDASH_UNUSABLE && call->given.all_or_nothing)) {
        if (document_end(document))
            call_write(call, &document->out);
        else
            status = VDASH_UNUSABLE;
    }
    call_report(call);
    document_free(document);
    for (size_t i = 0; i < call->languages.count; i++)
        language_free(call->languages.items[i].language);
    arena_free(&call->scratch);
    call->result =
        (VdashResult){.status = call->is_stopped && !call->stepper.quit ? VDASH_UNUSABLE : status,
                      .output = buffer_text(&call->output),
                      .output_length = call->output.length,
                      .items = call->items.items,
                      .item_count = call->items.count,
                      .diagnostics = call->reported.items,
                      .diagnostic_count = call->reported.count,
                      .files = call->files.items,
                      .file_count = call->files.count};
    return &call->result;
}

void vdash_result_free(VdashResult *result) {
    Call *call = (Call *)result;
    if (!call)
        return;
    arena_free(&call->arena);
    buffer_free(&call->output);
    VECTOR_FREE(call->items);
    free(call);
}

void call_write(Call *call, Buffer *text) {
    const VdashListener *listener = call->given.listener;
    call->has_written |= text->length > 0;
    if (!listener)
        buffer_add_bytes(&call->output, buffer_text(text), text->length);
    else if (text->length && listener->output && !call->is_stopped)
        call->is_stopped = !listener->output(listener->context, text->data, text->length);
    buffer_truncate(text, 0);
}

static VdashDiagnostic published(const Diagnostic *found) {
    return (VdashDiagnostic){.severity = (VdashSeverity)found->severity,
                             .span = {found->file, found->span.start, found->span.end,
                                      found->position.line, found->position.column},
                             .message = found->message,
                             .help = found->help,
                             .limit = (VdashLimit)found->limit,
                             .excerpt = found->line,
                             .marked_start = found->marked.start,
                             .marked_end = found->marked.end};
}

static void keep(Call *call, VdashDiagnostic diagnostic) {
    diagnostic.span.file = call_copy(call, diagnostic.span.file);
    diagnostic.message = call_copy(call, diagnostic.message);
    diagnostic.help = call_copy(call, diagnostic.help);
    diagnostic.excerpt = call_copy(call, diagnostic.excerpt);
    ARENA_PUSH(&call->arena, call->reported, diagnostic);
}

void call_report(Call *call) {
    const VdashListener *listener = call->given.listener;
    for (size_t i = 0; i < call->diagnostics.list.count; i++) {
        VdashDiagnostic diagnostic = published(&call->diagnostics.list.items[i]);
        if (!listener)
            keep(call, diagnostic);
        else if (listener->diagnostic)
            listener->diagnostic(listener->context, &diagnostic);
    }
    diagnostics_free(&call->diagnostics);
}

void call_progress(const Call *call, const char *doing, size_t number, size_t total) {
    const VdashListener *listener = call->given.listener;
    if (listener && listener->progress)
        listener->progress(listener->context, doing, number, total);
}

void call_advise(Call *call, const char *before, const char *name, const char *after) {
    if (name)
        diagnostics_help(&call->diagnostics, "%s%s%s", before, name, after);
}

/* A client's own text may be of any length and hold any character, so it is taken in as ours is. */
static void describe(Buffer *out, const VdashDiagnostic *given, const VdashOptions *options) {
    Diagnostics one = {0};
    Severity severity =
        (unsigned)given->severity <= VDASH_NOTE ? (Severity)given->severity : SEVERITY_ERROR;
    diagnostics_add(&one, severity, (Place){0}, "%s", given->message);
    for (const char *help = given->help; help && *help; help += *help == '\n') {
        int length = (int)strcspn(help, "\n");
        diagnostics_help(&one, "%.*s", length, help);
        help += length;
    }
    if (given->limit && (unsigned)given->limit <= VDASH_LIMIT_OUTPUT && options->names &&
        options->names->limits[given->limit])
        diagnostics_help(&one, "%s raises the limit", options->names->limits[given->limit]);
    Diagnostic shown = one.list.items[0];
    shown.file = (char *)given->span.file;
    shown.position = (Position){.line = given->span.line, .column = given->span.column};
    shown.line = (char *)given->excerpt;
    shown.marked = (Span){(uint32_t)given->marked_start, (uint32_t)given->marked_end};
    diagnostic_print(out, &shown, width_of(options), options->color);
    diagnostics_free(&one);
}

void vdash_describe(const VdashDiagnostic *diagnostic, const VdashOptions *options, VdashSink *sink,
                    void *to) {
    Buffer text = {0};
    describe(&text, diagnostic, options ? options : &(VdashOptions){0});
    sink(to, text.data, text.length);
    buffer_free(&text);
}

void call_describe(Call *call, const Diagnostics *diagnostics) {
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        VdashDiagnostic diagnostic = published(&diagnostics->list.items[i]);
        describe(&call->document.out, &diagnostic, &call->given);
    }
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

const char *call_choose_format(Call *call, const char *const *names) {
    const char *wanted = call->given.format ? call->given.format : names[0];
    for (; *names; names++)
        if (strcmp(*names, wanted) == 0)
            return *names;
    diagnostics_file_error(&call->diagnostics, NULL, "there is no format `%s` for this", wanted);
    return NULL;
}

bool call_takes_only(Call *call, const char *name) {
    return call_choose_format(call, (const char *const[]){name, NULL}) != NULL;
}

bool call_wants_json(const Call *call) {
    return call->given.format && strcmp(call->given.format, "json") == 0;
}

bool call_use_format(Call *call, const char *name) {
    call->document.format = name ? format_named(name) : NULL;
    if (name && !call->document.format)
        diagnostics_file_error(&call->diagnostics, NULL, "there is no format `%s`", name);
    return call->document.format != NULL;
}

VdashFormat vdash_format(size_t index) {
    const Format *const *format = all_formats;
    for (; *format && index; index--)
        format++;
    return *format ? (VdashFormat){(*format)->name, (*format)->summary, (*format)->suffixes,
                                   (*format)->is_binary, (*format)->article != NULL}
                   : (VdashFormat){0};
}

const char *vdash_version(void) {
    return VDASH_VERSION;
}
