/* Files built into the program, by their path in the project, such as "rules/NAME.yaml". */
#ifndef VDASH_BASE_EMBEDDED_H
#define VDASH_BASE_EMBEDDED_H

#include <stddef.h>

typedef struct {
    const char *path;
    const char *text; /* ended by a NUL */
    size_t length;
} EmbeddedFile;

/* Sorted by path. The build generates the table. */
extern const EmbeddedFile embedded_files[];
extern const size_t embedded_file_count;

/* NULL if there is no such file. */
const EmbeddedFile *embedded_find(const char *path);

#endif
