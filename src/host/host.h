/* The library's only way to the operating system: the functions of the VdashHost in use, with an
 * answer for each that it lacks. base/input.h reads files and folders through these. */
#ifndef VDASH_HOST_HOST_H
#define VDASH_HOST_HOST_H

#include "vdash.h"

/* NULL if it is not set. */
const char *host_variable(const char *name);
VdashFileStatus host_inspect(const char *path);
bool host_same_file(const char *path, const char *other);
/* 0, or an errno. */
int host_read(const char *path, size_t most, VdashSink *sink, void *to);
void host_list(const char *path, VdashSink *sink, void *to);
VdashTypesetting host_typeset(const char *latex, size_t length, VdashSink *sink, void *to);

bool host_can_write(void);
/* Each returns NULL, or why it could not. */
const char *host_write(const char *path, const char *bytes, size_t length);
const char *host_make_folder(const char *path);
/* NULL if it cannot read any. */
const VdashArchives *host_archives(void);
/* Never NULL, though each of its members may be. */
const VdashTerminal *host_terminal(void);
void *host_context(void);

enum { HOST_PAGE = 2 * 1024 * 1024 };

/* The size is a multiple of HOST_PAGE. NULL if there is no more. */
void *host_map(size_t size);
void host_unmap(void *pages, size_t size);
size_t host_memory_allowed(void);
_Noreturn void host_out_of_memory(void);

/* posix/typeset.c: the POSIX host's `typeset`. */
VdashTypesetting posix_typeset(void *context, const char *latex, size_t length, VdashSink *sink,
                               void *to);

#endif
