/* The host of Linux, macOS and the BSDs. */
#include "base/memory.h"
#include "host/host.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_SIZE = 32 * 1024, MIDDLING_SIZE = 8 * HOST_PAGE };

static const char *variable(void *context, const char *name) {
    (void)context;
    return getenv(name);
}

static VdashFileStatus inspect(void *context, const char *path) {
    (void)context;
    struct stat file;
    if (stat(path, &file) != 0)
        return (VdashFileStatus){0};
    return (VdashFileStatus){.kind = S_ISREG(file.st_mode)   ? VDASH_FILE
                                     : S_ISDIR(file.st_mode) ? VDASH_FOLDER
                                                             : VDASH_SPECIAL,
                             .size = S_ISREG(file.st_mode) ? (uint64_t)file.st_size : 0,
                             .device = (uint64_t)file.st_dev,
                             .number = file.st_ino};
}

static int read_file(void *context, const char *path, size_t most, VdashSink *sink, void *to) {
    (void)context;
    int descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    int error = descriptor < 0 ? errno : 0;
    char chunk[CHUNK_SIZE];
    for (size_t total = 0; !error && total <= most;) {
        ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count == 0)
            break;
        if (count < 0) {
            error = errno == EINTR ? 0 : errno;
            continue;
        }
        sink(to, chunk, (size_t)count);
        total += (size_t)count;
    }
    if (path && descriptor >= 0)
        close(descriptor);
    return error;
}

static void list(void *context, const char *path, VdashSink *sink, void *to) {
    (void)context;
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            sink(to, entry->d_name, strlen(entry->d_name));
    closedir(folder);
}

/* A large block gets filled from end to end, and its page faults would cost more than the work, so
 * it is aligned for huge pages. posix_memalign would keep twice the address space for that. */
static void *map(void *context, size_t size) {
    (void)context;
    char *start =
        mmap(NULL, size + HOST_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) // NOLINT(performance-no-int-to-ptr): the system defines it so
        return NULL;
    size_t before = (HOST_PAGE - (uintptr_t)start % HOST_PAGE) % HOST_PAGE;
    if (before)
        munmap(start, before);
    munmap(start + before + size, HOST_PAGE - before);
#ifdef MADV_HUGEPAGE
    /* Not so a block for one thing of middling size, such as an input, which is filled just once:
     * a virtual machine can take milliseconds over a huge page, and has small ones at hand. */
    if (size == HOST_PAGE || size > MIDDLING_SIZE)
        madvise(start + before, size, MADV_HUGEPAGE);
#endif
    return start + before;
}

static void unmap(void *context, void *pages, size_t size) {
    (void)context;
    munmap(pages, size);
}

static size_t memory_allowed(void *context) {
    (void)context;
    static const int kinds[] = {RLIMIT_AS, RLIMIT_DATA};
    size_t allowed = SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct rlimit cap;
        if (getrlimit(kinds[i], &cap) == 0 && cap.rlim_cur != RLIM_INFINITY &&
            cap.rlim_cur < allowed)
            allowed = (size_t)cap.rlim_cur;
    }
    return allowed;
}

const VdashHost *vdash_posix_host(void) {
    static const VdashHost host = {.variable = variable,
                                   .inspect = inspect,
                                   .read = read_file,
                                   .list = list,
                                   .typeset = posix_typeset,
                                   .map = map,
                                   .unmap = unmap,
                                   .memory_allowed = memory_allowed};
    return &host;
}
