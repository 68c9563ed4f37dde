#include "cli/worksheets/archive.h"

#include <unzip.h>
#include <zip.h>

enum { LONGEST_NAME = 1024, CHUNK = 16384 };
enum { FIRST_YEAR = 1980, MADE_ON_UNIX = 3 << 8, MODE_SHIFT = 16, UTF8_NAMES = 1 << 11 };
enum { PROGRAM_MODE = 0100755, FILE_MODE = 0100644, MEMORY_LEVEL = 8 };

/* minizip reaches an archive in memory through these. */

static voidpf open_memory(voidpf archive, const void *name, int mode) {
    (void)name;
    (void)mode;
    return archive;
}

static uLong read_memory(voidpf context, voidpf stream, void *to, uLong size) {
    (void)stream;
    Archive *archive = context;
    size_t left = archive->bytes.length - archive->position;
    size = size < left ? size : left;
    memcpy(to, buffer_text(&archive->bytes) + archive->position, size);
    archive->position += size;
    return size;
}

static uLong write_memory(voidpf context, voidpf stream, const void *from, uLong size) {
    (void)stream;
    Archive *archive = context;
    size_t over = archive->bytes.length - archive->position;
    over = size < over ? size : over;
    if (over)
        memcpy(archive->bytes.data + archive->position, from, over);
    buffer_add_bytes(&archive->bytes, (const char *)from + over, size - over);
    archive->position += size;
    return size;
}

static ZPOS64_T tell_memory(voidpf archive, voidpf stream) {
    (void)stream;
    return ((const Archive *)archive)->position;
}

static long seek_memory(voidpf context, voidpf stream, ZPOS64_T offset, int origin) {
    (void)stream;
    Archive *archive = context;
    ZPOS64_T to = offset + (origin == ZLIB_FILEFUNC_SEEK_CUR   ? archive->position
                            : origin == ZLIB_FILEFUNC_SEEK_END ? archive->bytes.length
                                                               : 0);
    if (to > archive->bytes.length)
        return -1;
    archive->position = (size_t)to;
    return 0;
}

static int no_error(voidpf archive, voidpf stream) {
    (void)archive;
    (void)stream;
    return 0;
}

static zlib_filefunc64_def in_memory(Archive *archive) {
    return (zlib_filefunc64_def){open_memory, read_memory, write_memory, tell_memory,
                                 seek_memory, no_error,    no_error,     archive};
}

bool archive_open_file(Archive *archive, const char *path) {
    *archive = (Archive){.handle = unzOpen64(path)};
    return archive->handle != NULL;
}

bool archive_open_bytes(Archive *archive, Bytes bytes) {
    *archive = (Archive){0};
    if (strncmp(bytes.data, "PK", 2) != 0)
        return false;
    buffer_add_bytes(&archive->bytes, bytes.data, bytes.length);
    zlib_filefunc64_def functions = in_memory(archive);
    archive->handle = unzOpen2_64("", &functions);
    if (!archive->handle)
        buffer_free(&archive->bytes);
    return archive->handle != NULL;
}

void archive_close(Archive *archive) {
    unzClose(archive->handle);
    buffer_free(&archive->bytes);
}

const char *archive_next(Archive *archive, Arena *arena) {
    int status = (archive->has_begun ? unzGoToNextFile : unzGoToFirstFile)(archive->handle);
    archive->has_begun = true;
    char name[LONGEST_NAME + 1] = {0};
    if (status == UNZ_OK)
        status =
            unzGetCurrentFileInfo64(archive->handle, NULL, name, LONGEST_NAME, NULL, 0, NULL, 0);
    archive->is_damaged = status != UNZ_OK && status != UNZ_END_OF_LIST_OF_FILE;
    if (status != UNZ_OK)
        return NULL;
    for (char *slash = strchr(name, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    Buffer text = {0};
    const char *decoded = encoding_decode(&text, name, strlen(name))
                              ? arena_copy_text(arena, buffer_text(&text), text.length)
                              : "?";
    buffer_free(&text);
    return decoded;
}

bool archive_find(Archive *archive, const char *name) {
    archive->has_begun = false;
    return unzLocateFile(archive->handle, name, 1) == UNZ_OK;
}

bool archive_read(Archive *archive, Arena *arena, const char *name, const Limits *limits,
                  Bytes *bytes, Diagnostics *diagnostics) {
    Buffer content = {0};
    char chunk[CHUNK];
    int count = unzOpenCurrentFile(archive->handle) == UNZ_OK ? 1 : -1;
    while (count > 0 && content.length <= limits->file_size) {
        count = unzReadCurrentFile(archive->handle, chunk, sizeof chunk);
        buffer_add_bytes(&content, chunk, count > 0 ? (size_t)count : 0);
    }
    bool is_whole = unzCloseCurrentFile(archive->handle) == UNZ_OK && count == 0;
    bool fits = input_fits(name, content.length, limits, diagnostics);
    if (fits && !is_whole)
        diagnostics_file_error(diagnostics, name,
                               "this cannot be unpacked: it is damaged, or locked by a password");
    *bytes = (Bytes){fits ? arena_copy_text(arena, buffer_text(&content), content.length) : "",
                     content.length};
    buffer_free(&content);
    return fits && is_whole;
}

bool archive_create(Archive *archive) {
    *archive = (Archive){0};
    zlib_filefunc64_def functions = in_memory(archive);
    archive->handle = zipOpen2_64("", APPEND_STATUS_CREATE, NULL, &functions);
    return archive->handle != NULL;
}

bool archive_add(Archive *archive, const char *name, Bytes bytes, bool is_program) {
    zip_fileinfo info = {.tmz_date = {.tm_mday = 1, .tm_year = FIRST_YEAR},
                         .external_fa = (uLong)(is_program ? PROGRAM_MODE : FILE_MODE)
                                        << (unsigned)MODE_SHIFT};
    return strlen(name) <= LONGEST_NAME &&
           zipOpenNewFileInZip4(archive->handle, name, &info, NULL, 0, NULL, 0, NULL, Z_DEFLATED,
                                Z_BEST_SPEED, 0, -MAX_WBITS, MEMORY_LEVEL, Z_DEFAULT_STRATEGY, NULL,
                                0, MADE_ON_UNIX, UTF8_NAMES) == ZIP_OK &&
           zipWriteInFileInZip(archive->handle, bytes.data, (unsigned)bytes.length) == ZIP_OK &&
           zipCloseFileInZip(archive->handle) == ZIP_OK;
}

bool archive_finish(Archive *archive, Buffer *out) {
    bool closed = zipClose(archive->handle, NULL) == ZIP_OK;
    *out = archive->bytes;
    return closed;
}
