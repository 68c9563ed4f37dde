#include "cli/host/output.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_ATTEMPTS = 100 };
enum { NEW_FILE_MODE = 0666, NEW_FOLDER_MODE = 0777, PERMISSION_BITS = 0777 };

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

/* Unlike realpath, this also follows a link to a file that is not there yet. */
static char *follow_links(const char *path) {
    Buffer target = {0};
    buffer_add(&target, path);
    for (int i = 0; i < MOST_LINKS; i++) {
        char link[PATH_MAX];
        ssize_t length = readlink(target.data, link, sizeof link);
        if (length <= 0)
            break;
        buffer_truncate(&target, link[0] == '/' ? 0 : folder_length(target.data));
        buffer_add_bytes(&target, link, (size_t)length);
    }
    return buffer_take(&target);
}

static sigset_t hold_signals(void) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}

static void release_signals(const sigset_t *before) {
    sigprocmask(SIG_SETMASK, before, NULL);
}

/* Not mkstemp, whose files ignore the umask. */
static int create_temporary(Output *output, mode_t mode) {
    output->target = follow_links(output->path);
    sigset_t before = hold_signals();
    int descriptor = -1;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        Buffer name = {0};
        buffer_add_bytes(&name, output->target, folder_length(output->target));
        buffer_format(&name, ".vdash-%ld-%d.tmp", (long)getpid(), attempt);
        free(output->temporary);
        output->temporary = buffer_take(&name);
        descriptor = open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0 || errno != EEXIST)
            break;
    }
    output->temporary_exists = descriptor >= 0;
    release_signals(&before);
    return descriptor;
}

static int create_replacement(Output *output, const struct stat *old) {
    if (access(output->path, W_OK) != 0)
        return -1;
    int descriptor = create_temporary(output, old->st_mode & PERMISSION_BITS);
    if (descriptor >= 0) {
        /* Either may be refused, by a file system without owners or for another user's file. */
        (void)!fchown(descriptor, old->st_uid, old->st_gid);
        (void)fchmod(descriptor, old->st_mode & PERMISSION_BITS);
    }
    return descriptor;
}

static int open_descriptor(Output *output) {
    const char *path = output->path;
    struct stat file;
    if (stat(path, &file) != 0)
        return errno == ENOENT && path[0] ? create_temporary(output, NEW_FILE_MODE) : -1;
    /* /dev/stdout may lead to a regular file, which the shell has opened and must keep. */
    for (int standard = STDOUT_FILENO; standard <= STDERR_FILENO; standard++) {
        struct stat stream;
        if (fstat(standard, &stream) == 0 && is_same_file(&file, &stream))
            return fcntl(standard, F_DUPFD_CLOEXEC, 0);
    }
    if (!S_ISREG(file.st_mode))
        return open(path, O_WRONLY | O_CLOEXEC);
    if (text_starts_with(path, strlen(path), "/dev/fd/"))
        return open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    return create_replacement(output, &file);
}

const char *output_fault(int error) {
    return error == ENOENT   ? "its folder does not exist"
           : error == EISDIR ? "it is a folder"
                             : strerror(error);
}

int output_open(Output *output, const char *path) {
    *output = (Output){.path = path};
    int descriptor = open_descriptor(output);
    output->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (output->stream)
        return 0;
    int error = errno ? errno : EIO;
    if (descriptor >= 0)
        close(descriptor);
    output_discard(output);
    return error;
}

/* Zero, or the reason why some of the text was not written. */
static int close_stream(Output *output) {
    int error = 0;
    if (fflush(output->stream) != 0 || ferror(output->stream))
        error = errno ? errno : EIO;
    if (fclose(output->stream) != 0 && !error)
        error = errno;
    output->stream = NULL;
    return error;
}

int output_commit(Output *output) {
    int error = close_stream(output);
    if (!error && output->temporary_exists && rename(output->temporary, output->target) != 0)
        error = errno;
    if (!error)
        output->temporary_exists = false;
    output_discard(output);
    return error;
}

void output_remove_temporary(const Output *output) {
    if (output->temporary_exists)
        unlink(output->temporary);
}

void output_discard(Output *output) {
    if (output->stream)
        (void)fclose(output->stream);
    output_remove_temporary(output);
    output->temporary_exists = false;
    free(output->temporary);
    free(output->target);
    *output = (Output){0};
}

const char *output_write_file(void *context, const char *path, const char *bytes, size_t length) {
    (void)context;
    /* The library knows its other inputs by name, and spares them itself. */
    if (output_overwrites(path, "-"))
        return "it is the standard input";
    /* A pipe can block for ever, so Ctrl-C must still work there. */
    struct stat file;
    bool may_block = stat(path, &file) == 0 && !S_ISREG(file.st_mode);
    sigset_t before = hold_signals();
    if (may_block)
        release_signals(&before);
    Output output;
    int error = output_open(&output, path);
    if (!error) {
        (void)fwrite(bytes, 1, length, output.stream);
        error = output_commit(&output);
    }
    release_signals(&before);
    return error ? output_fault(error) : NULL;
}

const char *output_make_folder(void *context, const char *path) {
    (void)context;
    return mkdir(path, NEW_FOLDER_MODE) == 0 ? NULL
           : errno == EEXIST                 ? "a file has its name"
           : errno == ENOENT                 ? "the folder above it does not exist"
                                             : strerror(errno);
}

bool output_overwrites(const char *path, const char *input) {
    struct stat written;
    struct stat read;
    if (stat(path, &written) != 0 || !S_ISREG(written.st_mode))
        return false;
    int status = strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &read) : stat(input, &read);
    return status == 0 && is_same_file(&written, &read);
}
