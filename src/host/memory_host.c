/* A host whose files are an array. A folder is there when some file's name starts with it. */
#include "host/host.h"

#include <errno.h>
#include <string.h>

enum { LONGEST_PATH = 4096 };

typedef struct {
    char text[LONGEST_PATH];
    size_t length;
} Path;

/* Each part is followed by one slash, and none is `.` or `..`. False if it is too long. */
static bool simplify(Path *simple, const char *path) {
    simple->length = 0;
    for (size_t length = 0; *path; path += length + (path[length] == '/')) {
        length = strcspn(path, "/");
        if (length == 2 && memcmp(path, "..", 2) == 0) {
            while (simple->length && --simple->length && simple->text[simple->length - 1] != '/')
                continue;
        } else if (length > 1 || (length == 1 && *path != '.')) {
            if (length >= LONGEST_PATH - simple->length)
                return false;
            memcpy(simple->text + simple->length, path, length);
            simple->length += length;
            simple->text[simple->length++] = '/';
        }
    }
    return true;
}

/* Whether the file is the path, or lies under it. */
static bool lies_at(const VdashText *file, const Path *path, Path *own) {
    return simplify(own, file->name) && own->length >= path->length &&
           memcmp(own->text, path->text, path->length) == 0;
}

static VdashFileStatus inspect(void *context, const char *name) {
    const VdashText *files = context;
    Path path;
    Path own;
    for (size_t i = 0; name && simplify(&path, name) && files[i].name; i++) {
        if (!lies_at(&files[i], &path, &own))
            continue;
        if (own.length > path.length)
            return (VdashFileStatus){.kind = VDASH_FOLDER};
        return (VdashFileStatus){.kind = VDASH_FILE, .size = files[i].length, .number = i + 1};
    }
    return (VdashFileStatus){0};
}

static int read_file(void *context, const char *path, size_t most, VdashSink *sink, void *to) {
    (void)most;
    VdashFileStatus status = inspect(context, path);
    if (status.kind != VDASH_FILE)
        return status.kind == VDASH_FOLDER ? EISDIR : ENOENT;
    const VdashText *file = (const VdashText *)context + (status.number - 1);
    if (file->length)
        sink(to, file->bytes, file->length);
    return 0;
}

static void list(void *context, const char *name, VdashSink *sink, void *to) {
    const VdashText *files = context;
    Path folder;
    Path entry;
    Path other;
    for (const VdashText *file = files; simplify(&folder, name) && file->name; file++) {
        if (!lies_at(file, &folder, &entry) || entry.length == folder.length)
            continue;
        const char *start = entry.text + folder.length;
        size_t length = (size_t)((char *)memchr(start, '/', entry.length - folder.length) - start);
        entry.length = folder.length + length + 1;
        const VdashText *first = files;
        while (!lies_at(first, &entry, &other))
            first++;
        if (first == file)
            sink(to, start, length);
    }
}

VdashHost vdash_memory_host(const VdashText *files) {
    static const VdashText none;
    return (VdashHost){.context = (void *)(files ? files : &none),
                       .inspect = inspect,
                       .read = read_file,
                       .list = list};
}
