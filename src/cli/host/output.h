/* Writes a file whole or not at all: the text goes to a temporary file beside it, which then takes
 * its name. Links are followed and permissions kept. A device or a pipe is written directly. */
#ifndef VDASH_CLI_HOST_OUTPUT_H
#define VDASH_CLI_HOST_OUTPUT_H

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *stream;     /* write here; output_commit notices any error */
    const char *path; /* as given, and not copied */
    char *target;     /* the path with links followed; NULL when writing directly */
    char *temporary;
    volatile sig_atomic_t temporary_exists;
} Output;

/* 0 or an errno. After 0, end it with output_commit or output_discard. */
int output_open(Output *output, const char *path);
/* Puts the file in place. 0, or an errno with any earlier file untouched. */
int output_commit(Output *output);
/* Such an errno in words. */
const char *output_fault(int error);
/* Does nothing to an Output that is zeroed or already ended. */
void output_discard(Output *output);
/* For a signal handler that is about to end the process. Safe at any moment, even when zeroed. */
void output_remove_temporary(const Output *output);

/* Whether writing `path` would replace the regular file `input`, under whatever name. The input "-"
 * is standard input. */
bool output_overwrites(const char *path, const char *input);

/* A VdashHost's `write` and `make_folder`. Signals wait until no temporary file is left. */
const char *output_write_file(void *context, const char *path, const char *bytes, size_t length);
const char *output_make_folder(void *context, const char *path);

#endif
