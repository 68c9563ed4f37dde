/* The bounds past which vdash refuses to go on. */
#ifndef VDASH_BASE_LIMITS_H
#define VDASH_BASE_LIMITS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    LIMIT_NONE,
    LIMIT_FILE_SIZE,
    LIMIT_NESTING,
    LIMIT_STEPS,
    LIMIT_MEMORY,
    LIMIT_TYPE_SIZE,
    LIMIT_OUTPUT
} Limit;

/* One allowance for a job of many phrases, such as marking a submission. Every loop whose length
 * the input decides charges it, and stops as at a limit of its own once it is spent. */
typedef struct {
    size_t steps;  /* that are left */
    size_t memory; /* the most that all arenas may hold together */
    Limit met;     /* LIMIT_STEPS or LIMIT_MEMORY, once it is spent; it stays so */
} Budget;

typedef struct {
    size_t file_size; /* bytes in one input, with YAML aliases expanded */
    size_t nesting;   /* brackets open at once */
    size_t steps;     /* work on one phrase, or on matching token patterns */
    size_t memory;    /* bytes that one phrase's derivation holds */
    size_t type_size; /* bytes in one printed type or value */
    size_t output;    /* bytes printed for one phrase */
    Budget *budget;   /* shared by every copy of these limits; or NULL */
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
/* `limit` must not be LIMIT_NONE. */
size_t *limits_member(Limits *limits, Limit limit);

/* So many steps, and so many bytes beyond those that arenas hold now. */
Budget budget_new(size_t steps, size_t memory);
/* False once the budget is spent. NULL is never spent. Charging 0 steps only asks. */
bool budget_charge(Budget *budget, size_t steps);

#endif
