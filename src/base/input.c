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

static const Source *copy_source(Arena *arena, const char *name, const char *text, size_t length) {
    return source_new(arena, arena_copy_text(arena, name, strlen(name)),
                      arena_copy_text(arena, text, length), length);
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

const Source *input_from_bytes(Arena *arena, const char *name, const char *bytes, size_t length,
                               Diagnostics *diagnostics) {
    if (length > LARGEST_INPUT)
        return refuse_size(name, LARGEST_INPUT, diagnostics);
    const char *kind = document_kind(bytes, length);
    if (kind) {
        diagnostics_file_error(diagnostics, name, "this is not a text file: it is %s", kind);
        diagnostics_help(diagnostics, "save it as plain text");
        return NULL;
    }
    if (encoding_is_plain(bytes, length))
        return copy_source(arena, name, bytes, length);
    Buffer text = {0};
    const Source *source = NULL;
    if (encoding_decode(&text, bytes, length))
        source = copy_source(arena, name, buffer_text(&text), text.length);
    else
        diagnostics_file_error(diagnostics, name, "this is a binary file, not text");
    buffer_free(&text);
    return source;
}

/* Stops once it is past the limit. Zero, or the reason why reading failed. */
static int read_all(Buffer *bytes, int descriptor, size_t limit) {
    while (bytes->length <= limit) {
        char chunk[CHUNK_SIZE];
        ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count == 0)
            break;
        if (count > 0)
            buffer_add_bytes(bytes, chunk, (size_t)count);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

const Source *input_from_descriptor(Arena *arena, const char *name, int descriptor,
                                    const Limits *limits, Diagnostics *diagnostics) {
    size_t limit = limits->file_size < LARGEST_INPUT ? limits->file_size : LARGEST_INPUT;
    struct stat file;
    if (fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode) && (uintmax_t)file.st_size > limit)
        return refuse_size(name, limit, diagnostics);
    Buffer bytes = {0};
    int error = read_all(&bytes, descriptor, limit);
    const Source *source = NULL;
    if (error)
        refuse_unreadable(name, error, diagnostics);
    else if (bytes.length > limit)
        refuse_size(name, limit, diagnostics);
    else
        source = input_from_bytes(arena, name, buffer_text(&bytes), bytes.length, diagnostics);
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
