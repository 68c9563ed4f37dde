/* A hash map from pointers to pointers. A zeroed Map is empty. It has no iteration, because the
 * order would depend on addresses and output must not. */
#ifndef VDASH_BASE_MAP_H
#define VDASH_BASE_MAP_H

#include <stdbool.h>
#include <stddef.h>

typedef struct MapEntry MapEntry;

typedef struct {
    MapEntry *entries;
    size_t count, capacity;
} Map;

/* NULL when the key is absent. */
void *map_get(const Map *map, const void *key);
void map_put(Map *map, const void *key, const void *value);
/* Uses the map as a set: true if the key was not yet in it. */
bool map_add(Map *map, const void *key);
void map_free(Map *map);

#endif
