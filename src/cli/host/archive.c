#include "cli/host/archive.h"

#include "base/memory.h"

#include <string.h>
#include <unzip.h>
#include <zip.h>

enum { LONGEST_NAME = 1024, CHUNK = 16384 };
enum { FIRST_YEAR = 1980, MADE_ON_UNIX = 3 << 8, MODE_SHIFT = 16, UTF8_NAMES = 1 << 11 };
enum { PROGRAM_MODE = 0100755, FILE_MODE = 0100644, MEMORY_LEVEL = 8 };

struct Archive {
    void *handle;
    Buffer bytes; /* of one that is in memory */
    size_t position;
    bool has_begun;
};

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

static void close_archive(void *context) {
    Archive *archive = context;
    if (archive->handle)
        unzClose(archive->handle);
    buffer_free(&archive->bytes);
    free(archive);
}

static void *open_archive(VdashText text) {
    Archive *archive = memory_zeroed(1, sizeof *archive);
    zlib_filefunc64_def functions = in_memory(archive);
    if (text.bytes)
        buffer_add_bytes(&archive->bytes, text.bytes, text.length);
    archive->handle = text.bytes ? unzOpen2_64("", &functions) : unzOpen64(text.name);
    if (archive->handle)
        return archive;
    close_archive(archive);
    return NULL;
}

static VdashMemberStatus next_member(void *context, VdashSink *sink, void *to) {
    Archive *archive = context;
    int status = (archive->has_begun ? unzGoToNextFile : unzGoToFirstFile)(archive->handle);
    archive->has_begun = true;
    char name[LONGEST_NAME + 1] = {0};
    if (status == UNZ_OK)
        status =
            unzGetCurrentFileInfo64(archive->handle, NULL, name, LONGEST_NAME, NULL, 0, NULL, 0);
    if (status != UNZ_OK)
        return status == UNZ_END_OF_LIST_OF_FILE ? VDASH_NO_MEMBER : VDASH_DAMAGED;
    sink(to, name, strlen(name));
    return VDASH_MEMBER;
}

static bool find_member(void *context, const char *name) {
    Archive *archive = context;
    archive->has_begun = false;
    return unzLocateFile(archive->handle, name, 1) == UNZ_OK;
}

static bool read_member(void *context, size_t most, VdashSink *sink, void *to) {
    const Archive *archive = context;
    char chunk[CHUNK];
    int count = unzOpenCurrentFile(archive->handle) == UNZ_OK ? 1 : -1;
    for (size_t total = 0; count > 0 && total <= most; total += (size_t)count) {
        count = unzReadCurrentFile(archive->handle, chunk, sizeof chunk);
        if (count > 0)
            sink(to, chunk, (size_t)count);
    }
    return unzCloseCurrentFile(archive->handle) == UNZ_OK && count == 0;
}

const VdashArchives zip_archives = {open_archive, next_member,   find_member,
                                    read_member,  close_archive, docx_text};

Archive *archive_create(void) {
    Archive *archive = memory_zeroed(1, sizeof *archive);
    zlib_filefunc64_def functions = in_memory(archive);
    archive->handle = zipOpen2_64("", APPEND_STATUS_CREATE, NULL, &functions);
    if (!archive->handle)
        memory_exhausted();
    return archive;
}

bool archive_add(Archive *archive, VdashText member, bool is_program) {
    zip_fileinfo info = {.tmz_date = {.tm_mday = 1, .tm_year = FIRST_YEAR},
                         .external_fa = (uLong)(is_program ? PROGRAM_MODE : FILE_MODE)
                                        << (unsigned)MODE_SHIFT};
    return strlen(member.name) <= LONGEST_NAME &&
           zipOpenNewFileInZip4(archive->handle, member.name, &info, NULL, 0, NULL, 0, NULL,
                                Z_DEFLATED, Z_BEST_SPEED, 0, -MAX_WBITS, MEMORY_LEVEL,
                                Z_DEFAULT_STRATEGY, NULL, 0, MADE_ON_UNIX, UTF8_NAMES) == ZIP_OK &&
           zipWriteInFileInZip(archive->handle, member.bytes, (unsigned)member.length) == ZIP_OK &&
           zipCloseFileInZip(archive->handle) == ZIP_OK;
}

bool archive_finish(Archive *archive, Buffer *out) {
    bool closed = zipClose(archive->handle, NULL) == ZIP_OK;
    *out = archive->bytes;
    free(archive);
    return closed;
}
