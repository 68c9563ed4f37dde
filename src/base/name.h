/* Interned text: within one table, equal names are the same pointer. */
#ifndef VDASH_BASE_NAME_H
#define VDASH_BASE_NAME_H

#include "base/arena.h"

#include <stdint.h>

typedef struct {
    uint32_t id; /* counts from 0, in order of interning */
    uint32_t hash;
    size_t length;
    char text[];
} Name;

typedef struct {
    Arena arena;
    const Name **slots;
    size_t count, capacity;
} NameTable;

const Name *name_intern(NameTable *table, const char *text, size_t length);
/* NULL if the text was never interned. */
const Name *name_find(const NameTable *table, const char *text, size_t length);
void name_table_free(NameTable *table);

#endif
