/* vdash as a library. docs/library.md shows it in use. */
#ifndef VDASH_H
#define VDASH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* ---- The host: all that the library asks of an operating system ---- */

/* Takes some bytes. `to` is the pointer that was passed along with it. */
typedef void VdashSink(void *to, const char *bytes, size_t length);

typedef enum { VDASH_ABSENT, VDASH_FILE, VDASH_FOLDER, VDASH_SPECIAL } VdashFileKind;

typedef struct {
    VdashFileKind kind;
    uint64_t size;           /* 0 if it is not known */
    uint64_t device, number; /* equal under two names of one file; both 0 if that is not known */
} VdashFileStatus;

typedef enum { VDASH_TYPESET, VDASH_TEX_MISSING, VDASH_TEX_FAILED } VdashTypesetting;

/* Any function may be NULL, and the library then does without. */
typedef struct {
    void *context;
    /* An environment variable, or NULL. */
    const char *(*variable)(void *context, const char *name);
    VdashFileStatus (*inspect)(void *context, const char *path);
    /* Gives the sink a file, in any number of pieces, and may stop once past `most` bytes. The path
     * NULL is standard input. Returns 0, or an errno such as ENOENT. */
    int (*read)(void *context, const char *path, size_t most, VdashSink *sink, void *to);
    /* Gives the sink each name in a folder, in any order. */
    void (*list)(void *context, const char *path, VdashSink *sink, void *to);
    /* Runs pdflatex. Gives the sink the PDF or, if that failed, the log. */
    VdashTypesetting (*typeset)(void *context, const char *latex, size_t length, VdashSink *sink,
                                void *to);
    /* Both or neither: memory in multiples of 2 MiB, where that beats malloc. NULL if none is left.
     */
    void *(*map)(void *context, size_t size);
    void (*unmap)(void *context, void *pages, size_t size);
    /* How many bytes the process may hold. */
    size_t (*memory_allowed)(void *context);
    /* Must not return. Without it, the library aborts when memory runs out. */
    void (*out_of_memory)(void *context);
} VdashHost;

/* The host is copied. Call this while nothing that the library made is alive. Until then, and with
 * NULL, there are no files, and only the shipped rule sets have names. */
void vdash_use_host(const VdashHost *host);
/* The real files, variables and programs. It is in every build but the one for WebAssembly. */
const VdashHost *vdash_posix_host(void);

#endif
