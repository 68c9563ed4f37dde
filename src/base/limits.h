/* The bounds past which vdash refuses to go on. The flag that raises each stands beside it. */
#ifndef VDASH_BASE_LIMITS_H
#define VDASH_BASE_LIMITS_H

#include <stddef.h>

typedef struct {
    size_t file_size; /* --max-file-size: bytes in one input, with YAML aliases expanded */
    size_t nesting;   /* --max-nesting: brackets open at once */
    size_t steps;     /* --max-steps: work on one phrase, or on matching token patterns */
    size_t memory;    /* --max-memory: bytes that one phrase's derivation holds */
    size_t type_size; /* --max-type-size: bytes in one printed type or value */
    size_t output;    /* --max-output: bytes printed for one phrase */
} Limits;

#define MEBIBYTE ((size_t)1024 * 1024)

#define DEFAULT_LIMITS                                                                             \
    ((Limits){.file_size = 64 * MEBIBYTE,                                                          \
              .nesting = 100000,                                                                   \
              .steps = 50000000,                                                                   \
              .memory = 1024 * MEBIBYTE,                                                           \
              .type_size = 4 * MEBIBYTE,                                                           \
              .output = 64 * MEBIBYTE})

/* The defaults, with less memory where the process is not allowed that much. */
Limits limits_for_process(void);

#endif
