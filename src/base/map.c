#include "base/map.h"

#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>

enum { FIRST_CAPACITY = 16 };

struct MapEntry {
    const void *key, *value;
};

static MapEntry *entry_for(const Map *map, const void *key) {
    size_t mask = map->capacity - 1;
    size_t i = (size_t)(((uint64_t)(uintptr_t)key * 0x9E3779B97F4A7C15U) >> 32) & mask;
    while (map->entries[i].key && map->entries[i].key != key)
        i = (i + 1) & mask;
    return &map->entries[i];
}

static void grow(Map *map) {
    Map old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    map->entries = memory_zeroed(map->capacity, sizeof *map->entries);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key)
            *entry_for(map, old.entries[i].key) = old.entries[i];
    free(old.entries);
}

void *map_get(const Map *map, const void *key) {
    return map->capacity ? (void *)entry_for(map, key)->value : NULL;
}

void map_put(Map *map, const void *key, const void *value) {
    if (2 * map->count >= map->capacity)
        grow(map);
    MapEntry *entry = entry_for(map, key);
    map->count += !entry->key;
    *entry = (MapEntry){key, value};
}

bool map_add(Map *map, const void *key) {
    if (map_get(map, key))
        return false;
    map_put(map, key, key);
    return true;
}

void map_free(Map *map) {
    free(map->entries);
    *map = (Map){0};
}
