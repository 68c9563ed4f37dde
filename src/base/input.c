#include "base/input.h"

#include "base/encoding.h"
#include "base/memory.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_SIZE = 16 * 1024 };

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

static const Source *refuse_size(const char *name, size_t limit, Diagnostics *diagnostics) {
    diagnostics_file_error(diagnostics, name, "this input is larger than the limit of %zu bytes",
                           limit);
    diagnostics_help(diagnostics, limit < LARGEST_INPUT
                                      ? "raise the limit with --max-file-size"
                                      : "--max-file-size goes no higher; split the input");
    return NULL;
}

static const Source *refuse_unreadable(const char *name, int error, Diagnostics *diagnostics) {
    if (error == ENOENT)
        diagnostics_file_error(diagnostics, name, "no such file");
    else if (error == EISDIR)
        diagnostics_file_error(diagnostics, name, "this is a folder (a directory), not a file");
    else
        diagnostics_file_error(diagnostics, name, "cannot read this file: %s", strerror(error));
    return NULL;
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
    if (length > LARGEST_INPUT)
        return refuse_size(name, LARGEST_INPUT, diagnostics);
    return decode(arena, name, bytes, length, false, diagnostics);
}

/* Reads until the room is full or the input ends. Zero, or the reason why reading failed. */
static int fill(int descriptor, char *room, size_t size, size_t *filled) {
    for (*filled = 0; *filled < size;) {
        ssize_t count = read(descriptor, room + *filled, size - *filled);
        if (count == 0)
            break;
        if (count > 0)
            *filled += (size_t)count;
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

/* Stops once it is past the limit. */
static int read_rest(Buffer *bytes, int descriptor, size_t limit) {
    char chunk[CHUNK_SIZE];
    int error = 0;
    for (size_t filled = sizeof chunk;
         !error && filled == sizeof chunk && bytes->length <= limit;) {
        error = fill(descriptor, chunk, sizeof chunk, &filled);
        buffer_add_bytes(bytes, chunk, filled);
    }
    return error;
}

const Source *input_from_descriptor(Arena *arena, const char *name, int descriptor,
                                    const Limits *limits, Diagnostics *diagnostics) {
    size_t limit = limits->file_size < LARGEST_INPUT ? limits->file_size : LARGEST_INPUT;
    struct stat file;
    uintmax_t expected =
        fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode) ? (uintmax_t)file.st_size : 0;
    if (expected > limit)
        return refuse_size(name, limit, diagnostics);

    /* A file of known size is read straight into place. One byte more shows whether it ended. */
    char *room = arena_take(arena, (size_t)expected + 1);
    size_t length = 0;
    int error = fill(descriptor, room, (size_t)expected + 1, &length);
    if (!error && length <= expected) {
        room[length] = '\0';
        return decode(arena, name, room, length, true, diagnostics);
    }
    Buffer bytes = {0};
    buffer_add_bytes(&bytes, room, length);
    if (!error)
        error = read_rest(&bytes, descriptor, limit);
    const Source *source = NULL;
    if (error)
        refuse_unreadable(name, error, diagnostics);
    else if (bytes.length > limit)
        refuse_size(name, limit, diagnostics);
    else
        source = decode(arena, name, bytes.data, bytes.length, false, diagnostics);
    buffer_free(&bytes);
    return source;
}

const Source *input_from_path(Arena *arena, const char *path, const Limits *limits,
                              Diagnostics *diagnostics) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return refuse_unreadable(path, errno, diagnostics);
    const Source *source = input_from_descriptor(arena, path, descriptor, limits, diagnostics);
    close(descriptor);
    return source;
}
