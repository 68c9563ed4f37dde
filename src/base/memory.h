/* Heap allocation that never returns NULL. */
#ifndef VDASH_BASE_MEMORY_H
#define VDASH_BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Tells the host. */
_Noreturn void memory_exhausted(void);

void *memory_zeroed(size_t count, size_t size);
void *memory_resize(void *block, size_t count, size_t size);
char *memory_copy_text(const char *text, size_t length);

#endif
