#include "base/input.h"

#include "base/memory.h"
#include "base/text.h"
#include "host/host.h"

#include <errno.h>

/* Spans are 32 bits wide, and decoding can triple a file's size. */
#define LARGEST_INPUT (1024 * MEBIBYTE)

/* What people hand in by mistake. Some of these would otherwise pass for text. */
static const struct {
    const char *signature, *kind;
} documents[] = {
    {"%PDF-", "a PDF document"},
    {"{\\rtf1", "a rich text (RTF) document"},
    {"PK\x03\x04", "a zip archive or an office document"},
    {"\xD0\xCF\x11\xE0", "an office document"},
    {"\x89PNG", "a picture"},
    {"\xFF\xD8\xFF", "a picture"},
    {"#reader(lib\"read.ss\"\"wxme\")", "in DrRacket's format for files with boxes or pictures"},
};

static const char *document_kind(const char *bytes, size_t length) {
    for (size_t i = 0; i < COUNT_OF(documents); i++)
        if (text_starts_with(bytes, length, documents[i].signature))
            return documents[i].kind;
    return NULL;
}

static size_t size_limit(const Limits *limits) {
    return limits->file_size < LARGEST_INPUT ? limits->file_size : LARGEST_INPUT;
}

bool input_fits(const char *name, uint64_t size, const Limits *limits, Diagnostics *diagnostics) {
    size_t limit = size_limit(limits);
    if (size <= limit)
        return true;
    diagnostics_file_error(diagnostics, name, "this input is larger than the limit of %zu bytes",
                           limit);
    if (limit < LARGEST_INPUT)
        diagnostics_limit(diagnostics, LIMIT_FILE_SIZE);
    else
        diagnostics_help(diagnostics, "that limit goes no higher; split the input");
    return false;
}

/* With `lasting`, the bytes are in the arena already and are ended by a NUL. */
static const Source *decode(Arena *arena, const char *name, const char *bytes, size_t length,
                            bool lasting, Diagnostics *diagnostics) {
    const char *kind = document_kind(bytes, length);
    if (kind) {
        diagnostics_file_error(diagnostics, name, "this is not a text file: it is %s", kind);
        diagnostics_help(diagnostics, "save it as plain text");
        return NULL;
    }
    name = arena_copy_text(arena, name, strlen(name));
    if (encoding_is_plain(bytes, length))
        return source_new(arena, name, lasting ? bytes : arena_copy_text(arena, bytes, length),
                          length);
    Buffer text = {0};
    const Source *source = NULL;
    if (encoding_decode(&text, bytes, length))
        source = source_new(arena, name, arena_copy_text(arena, buffer_text(&text), text.length),
                            text.length);
    else
        diagnostics_file_error(diagnostics, name, "this is a binary file, not text");
    buffer_free(&text);
    return source;
}

const Source *input_from_bytes(Arena *arena, const char *name, const char *bytes, size_t length,
                               Diagnostics *diagnostics) {
    return input_fits(name, length, &(Limits){.file_size = LARGEST_INPUT}, diagnostics)
               ? decode(arena, name, bytes, length, false, diagnostics)
               : NULL;
}

/* A file of known size is read straight into its room. */
typedef struct {
    char *room;
    size_t size, filled;
    Buffer overflow; /* all of the file, once that has outgrown the room */
} FileContent;

static void take_bytes(void *to, const char *bytes, size_t length) {
    FileContent *reading = to;
    if (!reading->overflow.length && length <= reading->size - reading->filled) {
        memcpy(reading->room + reading->filled, bytes, length);
        reading->filled += length;
        return;
    }
    if (!reading->overflow.length)
        buffer_add_bytes(&reading->overflow, reading->room, reading->filled);
    buffer_add_bytes(&reading->overflow, bytes, length);
}

static const char *name_of(const char *path) {
    return path ? path : "<stdin>";
}

static void refuse_unreadable(const char *name, int error, Diagnostics *diagnostics) {
    if (error == ENOENT)
        diagnostics_file_error(diagnostics, name, "no such file");
    else if (error == EISDIR)
        diagnostics_file_error(diagnostics, name, "this is a folder (a directory), not a file");
    else
        diagnostics_file_error(diagnostics, name, "cannot read this file: %s", strerror(error));
}

bool input_bytes(Arena *arena, const char *path, const Limits *limits, Bytes *bytes,
                 Diagnostics *diagnostics) {
    VdashFileStatus file = path ? host_inspect(path) : (VdashFileStatus){0};
    if (!input_fits(path, file.size, limits, diagnostics))
        return false;
    FileContent reading = {.room = arena_take(arena, (size_t)file.size + 1),
                           .size = (size_t)file.size};
    int error = host_read(path, size_limit(limits), take_bytes, &reading);
    reading.room[reading.filled] = '\0';
    const Buffer *overflow = &reading.overflow;
    if (error)
        refuse_unreadable(name_of(path), error, diagnostics);
    bool read = !error && input_fits(name_of(path), overflow->length, limits, diagnostics);
    if (read && overflow->length)
        *bytes =
            (Bytes){arena_copy_text(arena, overflow->data, overflow->length), overflow->length};
    else if (read)
        *bytes = (Bytes){reading.room, reading.filled};
    buffer_free(&reading.overflow);
    return read;
}

const Source *input_from_path(Arena *arena, const char *path, const Limits *limits,
                              Diagnostics *diagnostics) {
    Bytes bytes = {0};
    return input_bytes(arena, path, limits, &bytes, diagnostics)
               ? decode(arena, name_of(path), bytes.data, bytes.length, true, diagnostics)
               : NULL;
}

typedef struct {
    Arena *arena;
    FileNames names;
} Listing;

static void take_name(void *to, const char *name, size_t length) {
    Listing *listing = to;
    ARENA_PUSH(listing->arena, listing->names, arena_copy_text(listing->arena, name, length));
}

FileNames input_list_folder(Arena *arena, const char *path) {
    Listing listing = {.arena = arena};
    host_list(path, take_name, &listing);
    text_sort(listing.names.items, listing.names.count);
    return listing.names;
}
