#include "base/diagnostic.h"

#include "base/memory.h"
#include "base/text.h"

#define BOLD "\033[1m"
#define PLAIN "\033[0m"

enum { LONGEST_MESSAGE = 2000, KEPT_AT_EACH_END = 300 };

static const struct {
    const char *label, *style;
} severities[] = {
    [SEVERITY_ERROR] = {"error", "\033[1;31m"},
    [SEVERITY_WARNING] = {"warning", "\033[1;35m"},
    [SEVERITY_NOTE] = {"note", "\033[1;36m"},
};

const char *severity_name(Severity severity) {
    return severities[severity].label;
}

/* A message may quote a token of any length; such a one loses its middle. */
__attribute__((format(printf, 1, 0))) static char *format_message(const char *format,
                                                                  va_list arguments) {
    Buffer whole = {0};
    buffer_vformat(&whole, format, arguments);
    if (whole.length <= LONGEST_MESSAGE)
        return buffer_take(&whole);
    size_t head = KEPT_AT_EACH_END;
    size_t tail = whole.length - KEPT_AT_EACH_END;
    while (head && text_is_continuation(whole.data[head]))
        head--;
    while (text_is_continuation(whole.data[tail]))
        tail++;
    Buffer shortened = {0};
    buffer_format(&shortened, "%.*s...%s", (int)head, whole.data, whole.data + tail);
    buffer_free(&whole);
    return buffer_take(&shortened);
}

static bool is_repeat(Diagnostics *diagnostics, const char *file, const Diagnostic *diagnostic) {
    Buffer key = {0};
    buffer_format(&key, "%s:%zu:%zu:%d:%s", file ? file : "", diagnostic->position.line,
                  diagnostic->position.column, (int)diagnostic->severity, diagnostic->message);
    size_t before = diagnostics->seen.count;
    name_intern(&diagnostics->seen, key.data, key.length);
    buffer_free(&key);
    return diagnostics->seen.count == before;
}

/* Takes over `message`. */
static void add(Diagnostics *diagnostics, Severity severity, const char *file, Place place,
                char *message) {
    Diagnostic diagnostic = {.severity = severity, .message = message};
    if (place.source) {
        place = place_in_file(place);
        file = place.source->name;
        diagnostic.position = place_position(place);
        diagnostic.span = place.span;
    }
    diagnostics->errors += severity == SEVERITY_ERROR;
    diagnostics->latest_was_repeat = is_repeat(diagnostics, file, &diagnostic);
    if (diagnostics->latest_was_repeat) {
        free(message);
        return;
    }
    if (file)
        diagnostic.file = memory_copy_text(file, strlen(file));
    if (place.source)
        diagnostic.line = excerpt_copy_line(place, &diagnostic.marked);
    VECTOR_PUSH(diagnostics->list, diagnostic);
}

void diagnostics_add(Diagnostics *diagnostics, Severity severity, Place place, const char *format,
                     ...) {
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, severity, NULL, place, format_message(format, arguments));
    va_end(arguments);
}

void diagnostics_error(Diagnostics *diagnostics, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, SEVERITY_ERROR, NULL, place, format_message(format, arguments));
    va_end(arguments);
}

void diagnostics_file_error(Diagnostics *diagnostics, const char *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, SEVERITY_ERROR, file, (Place){0}, format_message(format, arguments));
    va_end(arguments);
}

void diagnostics_help(Diagnostics *diagnostics, const char *format, ...) {
    if (!diagnostics->list.count || diagnostics->latest_was_repeat)
        return;
    va_list arguments;
    va_start(arguments, format);
    char *advice = format_message(format, arguments);
    va_end(arguments);

    Diagnostic *latest = &VECTOR_LAST(diagnostics->list);
    Buffer help = {0};
    if (latest->help)
        buffer_format(&help, "%s\n", latest->help);
    text_add_visible(&help, advice, strlen(advice));
    free(advice);
    free(latest->help);
    latest->help = buffer_take(&help);
}

void diagnostics_limit(Diagnostics *diagnostics, Limit limit) {
    if (diagnostics->list.count && !diagnostics->latest_was_repeat)
        VECTOR_LAST(diagnostics->list).limit = limit;
}

void diagnostics_suggest(Diagnostics *diagnostics, const char *nearest) {
    if (nearest)
        diagnostics_help(diagnostics, "did you mean `%s`?", nearest);
}

void diagnostics_move(Diagnostics *to, Diagnostics *from) {
    for (size_t i = 0; i < from->list.count; i++)
        VECTOR_PUSH(to->list, from->list.items[i]);
    to->errors += from->errors;
    to->latest_was_repeat = false;
    from->list.count = 0;
    diagnostics_free(from);
}

typedef struct {
    size_t keys[4]; /* the file, by first mention; the line; the column; the order of arrival */
    Diagnostic diagnostic;
} Ranked;

static int compare_ranked(const void *left, const void *right) {
    const Ranked *a = left;
    const Ranked *b = right;
    for (size_t i = 0; i < COUNT_OF(a->keys); i++)
        if (a->keys[i] != b->keys[i])
            return a->keys[i] < b->keys[i] ? -1 : 1;
    return 0;
}

void diagnostics_sort(Diagnostics *diagnostics) {
    size_t count = diagnostics->list.count;
    Diagnostic *list = diagnostics->list.items;
    Ranked *ranked = memory_zeroed(count, sizeof *ranked);
    NameTable files = {0};
    const Diagnostic *leader = list; /* a note stays after the message that it explains */
    for (size_t i = 0; i < count; i++) {
        if (list[i].severity != SEVERITY_NOTE)
            leader = &list[i];
        const char *file = leader->file ? leader->file : "";
        size_t rank = name_intern(&files, file, strlen(file))->id;
        ranked[i] = (Ranked){{rank, leader->position.line, leader->position.column, i}, list[i]};
    }
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    for (size_t i = 0; i < count; i++)
        list[i] = ranked[i].diagnostic;
    name_table_free(&files);
    free(ranked);
}

static void print_heading(Buffer *out, const Diagnostic *diagnostic, bool color) {
    const char *file = diagnostic->file ? diagnostic->file : "vdash";
    buffer_add(out, color ? BOLD : "");
    text_add_visible(out, file, strlen(file));
    if (diagnostic->position.line)
        buffer_format(out, ":%zu:%zu", diagnostic->position.line, diagnostic->position.column);
    buffer_format(out, ": %s%s:%s ", color ? severities[diagnostic->severity].style : "",
                  severities[diagnostic->severity].label, color ? PLAIN : "");
    text_add_visible(out, diagnostic->message, strlen(diagnostic->message));
    buffer_add_char(out, '\n');
}

static void print_help(Buffer *out, const char *help) {
    while (help && *help) {
        size_t length = strcspn(help, "\n");
        buffer_format(out, "  help: %.*s\n", (int)length, help);
        help += length + (help[length] == '\n');
    }
}

void diagnostic_print(Buffer *out, const Diagnostic *diagnostic, size_t width, bool color) {
    print_heading(out, diagnostic, color);
    if (diagnostic->line)
        excerpt_print(out, diagnostic->line, diagnostic->marked, width,
                      color ? severities[diagnostic->severity].style : NULL);
    print_help(out, diagnostic->help);
}

void diagnostics_print(Buffer *out, const Diagnostics *diagnostics, size_t width, bool color) {
    for (size_t i = 0; i < diagnostics->list.count; i++)
        diagnostic_print(out, &diagnostics->list.items[i], width, color);
}

void diagnostics_print_excerpt(Buffer *out, Place place, size_t width, bool color) {
    if (!place.source)
        return;
    Span marked;
    char *line = excerpt_copy_line(place_in_file(place), &marked);
    excerpt_print(out, line, marked, width, color ? severities[SEVERITY_ERROR].style : NULL);
    free(line);
}

void diagnostics_free(Diagnostics *diagnostics) {
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        Diagnostic *diagnostic = &diagnostics->list.items[i];
        free(diagnostic->file);
        free(diagnostic->message);
        free(diagnostic->help);
        free(diagnostic->line);
    }
    VECTOR_FREE(diagnostics->list);
    name_table_free(&diagnostics->seen);
    *diagnostics = (Diagnostics){0};
}
