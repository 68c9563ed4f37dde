/* Heap allocation that never returns NULL, and growable arrays. */
#ifndef VDASH_BASE_MEMORY_H
#define VDASH_BASE_MEMORY_H

#include "base/arena.h"

#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Tells the host. */
_Noreturn void memory_exhausted(void);

void *memory_zeroed(size_t count, size_t size);
void *memory_resize(void *block, size_t count, size_t size);
char *memory_copy_text(const char *text, size_t length);

/* On the heap or in an arena. A zeroed vector is empty. The macros evaluate the vector more than
 * once, and the pushed value must not read the vector. */
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* Grows in `arena`, or on the heap when that is NULL. */
__attribute__((cold)) void *vector_grow(Arena *arena, void *items, size_t *capacity,
                                        size_t item_size);

#define ARENA_PUSH(arena, vector, ...)                                                             \
    ((vector).count == (vector).capacity                                                           \
         ? (void)((vector).items = vector_grow(arena, (void *)(vector).items, &(vector).capacity,  \
                                               sizeof *(vector).items))                            \
         : (void)0,                                                                                \
     (void)((vector).items[(vector).count] = (__VA_ARGS__)), (void)(vector).count++)

#define VECTOR_PUSH(vector, ...) ARENA_PUSH(NULL, vector, __VA_ARGS__)
#define VECTOR_POP(vector) ((vector).items[--(vector).count])
#define VECTOR_LAST(vector) ((vector).items[(vector).count - 1])
#define VECTOR_FREE(vector)                                                                        \
    (free((void *)(vector).items), (vector).items = NULL,                                          \
     (void)((vector).count = (vector).capacity = 0))

#endif
