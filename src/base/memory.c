#include "base/memory.h"

#include "host/host.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 8 };

void memory_exhausted(void) {
    host_out_of_memory();
}

void *memory_zeroed(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size ? size : 1);
    if (!block)
        memory_exhausted();
    return block;
}

void *memory_resize(void *block, size_t count, size_t size) {
    if (size && count > SIZE_MAX / size)
        memory_exhausted();
    size_t bytes = count * size;
    void *resized = realloc(block, bytes ? bytes : 1);
    if (!resized)
        memory_exhausted();
    return resized;
}

char *memory_copy_text(const char *text, size_t length) {
    char *copy = memory_resize(NULL, length + 1, 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

void *vector_grow(Arena *arena, void *items, size_t *capacity, size_t item_size) {
    size_t old = *capacity;
    *capacity = old ? 2 * old : FIRST_CAPACITY;
    if (!arena)
        return memory_resize(items, *capacity, item_size);
    void *grown = arena_take(arena, *capacity * item_size);
    return old ? memcpy(grown, items, old * item_size) : grown;
}
