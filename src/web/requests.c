#include "web/requests.h"

#include "base/input.h"
#include "base/memory.h"
#include "vdash.h"

enum { LEAST_COLUMNS = 30, MOST_COLUMNS = 400 };

/* All that outlasts a request. The engine is a program of its own, with one client. */
static struct {
    Arena arena;
    VECTOR(VdashText) files; /* ended by one without a name */
    Buffer folders;          /* where they lie, as a search path */

    Language *language;
    Arena rule_text;
    Buffer key; /* what the language was loaded from */
} kept;

const char *request_field(const Request *request, const char *name) {
    for (const char *at = request->fields; at < request->end;) {
        const char *value = at + strlen(at) + 1;
        if (value >= request->end)
            break;
        if (strcmp(at, name) == 0)
            return value;
        at = value + strlen(value) + 1;
    }
    return NULL;
}

size_t request_number(const Request *request, const char *name, size_t otherwise) {
    const char *value = request_field(request, name);
    return value ? strtoul(value, NULL, 10) : otherwise;
}

size_t request_columns(const Request *request) {
    size_t columns = request_number(request, "columns", DEFAULT_WIDTH);
    return columns < LEAST_COLUMNS || columns > INT16_MAX ? LEAST_COLUMNS
           : columns > MOST_COLUMNS                       ? MOST_COLUMNS
                                                          : columns;
}

const Format *request_format(Request *request) {
    const char *name = request_field(request, "format");
    const Format *format = name ? format_named(name) : NULL;
    if (format && !format->is_binary)
        return format;
    diagnostics_file_error(&request->diagnostics, NULL, "the page cannot write that format");
    return NULL;
}

FormatOptions request_format_options(const Request *request) {
    return (FormatOptions){.limits = request->limits,
                           .width = request_columns(request),
                           .fragment = request_field(request, "fragment") != NULL};
}

static const Source *read_text(Request *request, Arena *arena, const char *name, const char *text) {
    return input_fits(name, strlen(text), &request->limits, &request->diagnostics)
               ? input_from_bytes(arena, name, text, strlen(text), &request->diagnostics)
               : NULL;
}

const Source *request_source(Request *request, const char *name) {
    const char *text = request_field(request, name);
    return read_text(request, &request->arena, name, text ? text : "");
}

Session *request_session(Request *request) {
    const char *assumed = request_field(request, "environment");
    const Source *environment = NULL;
    if (assumed && *assumed && !(environment = request_source(request, "environment")))
        return NULL;
    return session_start(request->language, &request->limits, environment, &request->diagnostics);
}

/* A course's files */

static const char *search_path(void *unused, const char *name) {
    (void)unused;
    return strcmp(name, "VDASH_PATH") == 0 ? kept.folders.data : NULL;
}

static void answer_file(Request *request) {
    const char *path = request_field(request, "path");
    const char *text = request_field(request, "text");
    if (!path || !text)
        return;
    kept.files.count -= kept.files.count > 0;
    VECTOR_PUSH(kept.files, (VdashText){arena_format(&kept.arena, "%s", path),
                                        arena_format(&kept.arena, "%s", text), strlen(text)});
    VECTOR_PUSH(kept.files, (VdashText){0});
    const char *slash = strrchr(path, '/');
    buffer_format(&kept.folders, "./%.*s:", slash ? (int)(slash - path) : 0, path);
    VdashHost host = vdash_memory_host(kept.files.items);
    host.variable = search_path;
    vdash_use_host(&host);
}

/* The rule set */

static bool find_rules(Request *request) {
    const char *reference = request_field(request, "rules");
    const char *edited = request_field(request, "file");
    reference = reference ? reference : "";
    Diagnostics ignored = {0};
    bool found = catalog_locate(&request->arena, reference, NULL, (Place){0}, &request->limits,
                                &request->location, edited ? &ignored : &request->diagnostics);
    diagnostics_free(&ignored);
    if (!found)
        request->location = (Location){.path = reference};
    /* A copy beside the shipped file finds what that names, and may extend it. */
    if (edited && request->location.shipped)
        request->location.path =
            arena_format(&request->arena, "%s (edited)", request->location.path);
    if (edited)
        request->rule_file = read_text(request, &request->arena, request->location.path, edited);
    else if (found)
        request->rule_file = catalog_read(&request->arena, request->location, &request->limits,
                                          &request->diagnostics);
    return request->rule_file != NULL;
}

static void forget_language(void) {
    language_free(kept.language);
    kept.language = NULL;
    arena_free(&kept.rule_text);
    buffer_free(&kept.key);
}

static Language *load(Request *request, LoadExtent extent, Diagnostics *diagnostics) {
    Arena *arena = &kept.rule_text;
    const Source *file = request->rule_file;
    if (!request_field(request, "file"))
        return language_load(arena_format(arena, "%s", request_field(request, "rules")), extent,
                             &request->limits, diagnostics);
    file = source_new(arena, arena_format(arena, "%s", file->name),
                      arena_copy_text(arena, file->text, file->length), file->length);
    if (extent == LOAD_TYPING)
        return language_load_source(file, extent, &request->limits, diagnostics);
    size_t errors = diagnostics->errors;
    Language *language = language_load_partly((Location){file->name, request->location.shipped},
                                              file, &request->limits, diagnostics);
    if (diagnostics->errors == errors)
        return language;
    language_free(language);
    return NULL;
}

/* An edit may break the evaluation rules and leave the typing rules whole. */
static bool load_language(Request *request) {
    const char *key =
        arena_format(&request->arena, "%s\n%s", request->location.path, request->rule_file->text);
    if (!kept.language || strcmp(key, buffer_text(&kept.key)) != 0) {
        forget_language();
        buffer_add(&kept.key, key);
        Diagnostics found = {0};
        Diagnostics ignored = {0};
        kept.language = load(request, LOAD_WITH_EVALUATION, &found);
        if (!kept.language)
            kept.language = load(request, LOAD_TYPING, &ignored);
        if (!kept.language)
            diagnostics_move(&request->diagnostics, &found);
        diagnostics_free(&found);
        diagnostics_free(&ignored);
    }
    request->language = kept.language;
    return kept.language != NULL;
}

void requests_forget(void) {
    forget_language();
    vdash_use_host(NULL);
    VECTOR_FREE(kept.files);
    buffer_free(&kept.folders);
    arena_free(&kept.arena);
    memset(&kept, 0, sizeof kept);
}

/* Answering */

static void add_messages(Request *request) {
    Json *json = &request->json;
    json_array(json, "messages");
    for (size_t i = 0; i < request->diagnostics.list.count; i++) {
        const Diagnostic *found = &request->diagnostics.list.items[i];
        bool is_rules =
            found->file && request->rule_file && strcmp(found->file, request->rule_file->name) == 0;
        json_object(json, NULL);
        json_string(json, "severity", severity_name(found->severity));
        json_string(json, "message", found->message);
        json_optional(json, "help", found->help);
        json_optional(json, "file", is_rules ? "file" : found->file);
        if (found->position.line) {
            json_count(json, "line", found->position.line);
            json_count(json, "start", found->span.start);
            json_count(json, "end", found->span.end);
        }
        json_end_object(json);
    }
    json_end_array(json);
}

typedef enum { NEEDS_NOTHING, NEEDS_RULE_FILE, NEEDS_LANGUAGE } Need;

static void dispatch(Request *request) {
    static const struct {
        const char *name;
        Need need;
        void (*answer)(Request *request);
    } kinds[] = {
        {"file", NEEDS_NOTHING, answer_file},
        {"source", NEEDS_RULE_FILE, answer_source},
        {"lint", NEEDS_RULE_FILE, answer_lint},
        {"describe", NEEDS_LANGUAGE, answer_describe},
        {"sheet", NEEDS_LANGUAGE, answer_sheet},
        {"derive", NEEDS_LANGUAGE, answer_derive},
        {"export", NEEDS_LANGUAGE, answer_export},
        {"trace", NEEDS_LANGUAGE, answer_trace},
        {"goal", NEEDS_LANGUAGE, answer_goal},
        {"practice", NEEDS_LANGUAGE, answer_practice},
        {"hint", NEEDS_LANGUAGE, answer_hint},
        {"check", NEEDS_LANGUAGE, answer_check},
        {"premises", NEEDS_LANGUAGE, answer_premises},
    };
    const char *name = request_field(request, "request");
    for (size_t i = 0; name && i < COUNT_OF(kinds); i++) {
        if (strcmp(name, kinds[i].name) != 0)
            continue;
        if ((kinds[i].need < NEEDS_RULE_FILE || find_rules(request)) &&
            (kinds[i].need < NEEDS_LANGUAGE || load_language(request)))
            kinds[i].answer(request);
        return;
    }
    diagnostics_file_error(&request->diagnostics, NULL, "there is no such request");
}

void requests_answer(Buffer *out, const char *fields, size_t length) {
    Request request = {.json = {.out = out, .tight = true}, .limits = DEFAULT_LIMITS};
    /* A tab has less memory than a process, and draws no more than this in good time. */
    request.limits.memory = 512 * MEBIBYTE;
    request.limits.output = 16 * MEBIBYTE;
    request.fields = arena_copy_text(&request.arena, fields, length);
    request.end = request.fields + length;
    json_object(&request.json, NULL);
    dispatch(&request);
    add_messages(&request);
    json_end_object(&request.json);
    diagnostics_free(&request.diagnostics);
    arena_free(&request.arena);
}
