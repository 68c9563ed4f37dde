/* Bump allocation. Everything is freed at once, or back to a mark. A zeroed Arena is empty. */
#ifndef VDASH_BASE_ARENA_H
#define VDASH_BASE_ARENA_H

#include "base/buffer.h"

#include <stddef.h>
#include <string.h>

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    char *base; /* of the current block */
    size_t used, capacity;
    size_t earlier; /* the size of all blocks before the current one */
    ArenaBlock *block, *spare;
} Arena;

enum { ARENA_ALIGNMENT = 8 };

__attribute__((cold)) void arena_grow(Arena *arena, size_t size);
__attribute__((cold)) void arena_drop_blocks(Arena *arena, size_t mark);
void arena_free(Arena *arena);
/* The bytes that all arenas hold together. */
size_t arenas_held(void);

/* Uninitialized memory. */
static inline void *arena_take(Arena *arena, size_t size) {
    size = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (size >= arena->capacity - arena->used)
        arena_grow(arena, size);
    void *memory = arena->base + arena->used;
    arena->used += size;
    return memory;
}

static inline void *arena_zeroed(Arena *arena, size_t size) {
    return memset(arena_take(arena, size), 0, size);
}

#define ARENA_NEW(arena, Type) ((Type *)arena_zeroed(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_zeroed(arena, sizeof(Type) * (count)))

/* A mark is also the number of bytes in use. */
static inline size_t arena_mark(const Arena *arena) {
    return arena->earlier + arena->used;
}

static inline void arena_release(Arena *arena, size_t mark) {
    if (mark < arena->earlier)
        arena_drop_blocks(arena, mark);
    arena->used = mark - arena->earlier;
}

void *arena_copy(Arena *arena, const void *data, size_t size);
char *arena_copy_text(Arena *arena, const char *text, size_t length);
/* Moves the text into the arena, and frees the buffer. */
char *arena_adopt(Arena *arena, Buffer *text);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
