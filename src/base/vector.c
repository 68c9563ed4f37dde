#include "base/vector.h"

#include "base/memory.h"

enum { FIRST_CAPACITY = 8 };

void *vector_grow(Arena *arena, void *items, size_t *capacity, size_t item_size) {
    size_t old = *capacity;
    *capacity = old ? 2 * old : FIRST_CAPACITY;
    if (!arena)
        return memory_resize(items, *capacity, item_size);
    void *grown = arena_take(arena, *capacity * item_size);
    return old ? memcpy(grown, items, old * item_size) : grown;
}
