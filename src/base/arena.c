#include "base/arena.h"

#include "base/buffer.h"
#include "base/memory.h"

#include <stdarg.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { BLOCK_SIZE = 64 * 1024, HUGE_PAGE = 2 * 1024 * 1024 };

struct ArenaBlock {
    ArenaBlock *previous;
    size_t capacity;
    char bytes[];
};

static void enter_block(Arena *arena, ArenaBlock *block) {
    arena->block = block;
    arena->base = block->bytes;
    arena->capacity = block->capacity;
}

/* A large block gets filled from end to end, and its page faults would cost more than the work. */
static void *allocate(size_t size) {
    void *block = NULL;
    if (size < HUGE_PAGE || posix_memalign(&block, HUGE_PAGE, size) != 0)
        return memory_resize(NULL, 1, size);
#ifdef MADV_HUGEPAGE
    madvise(block, size, MADV_HUGEPAGE);
#endif
    return block;
}

void arena_grow(Arena *arena, size_t size) {
    ArenaBlock *block = arena->spare;
    if (block && size <= block->capacity) {
        arena->spare = block->previous;
    } else {
        size_t usual = arena->earlier < HUGE_PAGE ? BLOCK_SIZE : HUGE_PAGE - sizeof *block;
        size_t capacity = size > usual ? size : usual;
        block = allocate(sizeof *block + capacity);
        block->capacity = capacity;
    }
    block->previous = arena->block;
    arena->earlier += arena->capacity;
    arena->used = 0;
    enter_block(arena, block);
}

void arena_drop_blocks(Arena *arena, size_t mark) {
    while (mark < arena->earlier) {
        ArenaBlock *dropped = arena->block;
        enter_block(arena, dropped->previous);
        arena->earlier -= arena->capacity;
        if (dropped->capacity == BLOCK_SIZE || dropped->capacity == HUGE_PAGE - sizeof *dropped) {
            dropped->previous = arena->spare;
            arena->spare = dropped;
        } else {
            free(dropped);
        }
    }
}

static void free_blocks(ArenaBlock *block) {
    while (block) {
        ArenaBlock *previous = block->previous;
        free(block);
        block = previous;
    }
}

void arena_free(Arena *arena) {
    free_blocks(arena->block);
    free_blocks(arena->spare);
    *arena = (Arena){0};
}

void *arena_copy(Arena *arena, const void *data, size_t size) {
    void *copy = arena_take(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_copy_text(Arena *arena, const char *text, size_t length) {
    char *copy = arena_take(arena, length + 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *arena_format(Arena *arena, const char *format, ...) {
    Buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&buffer, format, arguments);
    va_end(arguments);
    char *text = arena_copy_text(arena, buffer_text(&buffer), buffer.length);
    buffer_free(&buffer);
    return text;
}
