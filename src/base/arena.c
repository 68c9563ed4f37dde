#include "base/arena.h"

#include "base/memory.h"
#include "host/host.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>

enum { BLOCK_SIZE = 64 * 1024 };

struct ArenaBlock {
    ArenaBlock *previous;
    size_t capacity;
    char bytes[];
};

enum { LARGE_BLOCK = HOST_PAGE - sizeof(ArenaBlock) };

static size_t held;

static void enter_block(Arena *arena, ArenaBlock *block) {
    arena->block = block;
    arena->base = block->bytes;
    arena->capacity = block->capacity;
}

static size_t mapped_size(size_t capacity) {
    return (sizeof(ArenaBlock) + capacity + HOST_PAGE - 1) / HOST_PAGE * HOST_PAGE;
}

static ArenaBlock *new_block(size_t capacity) {
    if (capacity > SIZE_MAX - 2 * (size_t)HOST_PAGE)
        host_out_of_memory();
    if (capacity > LARGE_BLOCK) /* the rest of its last page spares the next block */
        capacity = mapped_size(capacity) - sizeof(ArenaBlock);
    ArenaBlock *block =
        capacity < LARGE_BLOCK ? malloc(sizeof *block + capacity) : host_map(mapped_size(capacity));
    if (!block)
        host_out_of_memory();
    block->capacity = capacity;
    held += capacity;
    return block;
}

static void free_block(ArenaBlock *block) {
    held -= block->capacity;
    if (block->capacity < LARGE_BLOCK)
        free(block);
    else
        host_unmap(block, mapped_size(block->capacity));
}

size_t arenas_held(void) {
    return held;
}

void arena_grow(Arena *arena, size_t size) {
    ArenaBlock *block = arena->spare;
    if (block && size <= block->capacity) {
        arena->spare = block->previous;
    } else {
        size_t usual = arena->earlier < HOST_PAGE ? BLOCK_SIZE : LARGE_BLOCK;
        block = new_block(size > usual ? size : usual);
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
        if (dropped->capacity == BLOCK_SIZE || dropped->capacity == LARGE_BLOCK) {
            dropped->previous = arena->spare;
            arena->spare = dropped;
        } else {
            free_block(dropped);
        }
    }
}

static void free_blocks(ArenaBlock *block) {
    while (block) {
        ArenaBlock *previous = block->previous;
        free_block(block);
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

char *arena_adopt(Arena *arena, Buffer *text) {
    char *copy = arena_copy_text(arena, buffer_text(text), text->length);
    buffer_free(text);
    return copy;
}

char *arena_format(Arena *arena, const char *format, ...) {
    Buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&buffer, format, arguments);
    va_end(arguments);
    return arena_adopt(arena, &buffer);
}
