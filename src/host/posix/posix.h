/* What the POSIX host has for the command line, beyond the VdashHost interface. */
#ifndef VDASH_HOST_POSIX_POSIX_H
#define VDASH_HOST_POSIX_POSIX_H

#include "base/diagnostic.h"
#include "vdash.h"

#include <signal.h>
#include <stdio.h>

/* Writes a file whole or not at all: the text goes to a temporary file beside it, which then takes
 * its name. Links are followed and permissions kept. A device or a pipe is written directly. */
typedef struct {
    FILE *stream;     /* write here; output_commit notices any error */
    const char *path; /* as given, and not copied */
    char *target;     /* the path with links followed; NULL when writing directly */
    char *temporary;
    volatile sig_atomic_t temporary_exists;
} Output;

/* False after reporting why not. Otherwise end it with output_commit or output_discard. */
bool output_open(Output *output, const char *path, Diagnostics *diagnostics);
/* Puts the file in place. False after reporting why not, with any earlier file untouched. */
bool output_commit(Output *output, Diagnostics *diagnostics);
/* Does nothing to an Output that is zeroed or already ended. */
void output_discard(Output *output);
/* For a signal handler that is about to end the process. Safe at any moment, even when zeroed. */
void output_remove_temporary(const Output *output);

/* All three steps at once. Signals wait until no temporary file is left. */
bool output_write_file(const char *path, const char *bytes, size_t length,
                       Diagnostics *diagnostics);

/* Whether writing `path` would replace the regular file `input`, under whatever name. The input "-"
 * is standard input. */
bool output_overwrites(const char *path, const char *input);

/* The host's `typeset`. */
VdashTypesetting posix_typeset(void *context, const char *latex, size_t length, VdashSink *sink,
                               void *to);

#endif
