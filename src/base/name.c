#include "base/name.h"

#include "base/memory.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 256 };

/* FNV-1a. */
static uint32_t hash_text(const char *text, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    return hash;
}

static const Name **slot_for(const NameTable *table, const char *text, size_t length,
                             uint32_t hash) {
    size_t mask = table->capacity - 1;
    for (size_t i = hash & mask;; i = (i + 1) & mask) {
        const Name *name = table->slots[i];
        if (!name ||
            (name->hash == hash && name->length == length && memcmp(name->text, text, length) == 0))
            return &table->slots[i];
    }
}

static void grow(NameTable *table) {
    const Name **old = table->slots;
    size_t old_capacity = table->capacity;
    table->capacity = old_capacity ? 2 * old_capacity : FIRST_CAPACITY;
    table->slots = memory_zeroed(table->capacity, sizeof(const Name *));
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i])
            *slot_for(table, old[i]->text, old[i]->length, old[i]->hash) = old[i];
    free(old);
}

const Name *name_intern(NameTable *table, const char *text, size_t length) {
    if (2 * table->count >= table->capacity)
        grow(table);
    uint32_t hash = hash_text(text, length);
    const Name **slot = slot_for(table, text, length, hash);
    if (!*slot) {
        Name *name = arena_zeroed(&table->arena, sizeof *name + length + 1);
        name->id = (uint32_t)table->count++;
        name->hash = hash;
        name->length = length;
        memcpy(name->text, text, length);
        *slot = name;
    }
    return *slot;
}

const Name *name_find(const NameTable *table, const char *text, size_t length) {
    return table->capacity ? *slot_for(table, text, length, hash_text(text, length)) : NULL;
}

void name_table_free(NameTable *table) {
    arena_free(&table->arena);
    free(table->slots);
    *table = (NameTable){0};
}
