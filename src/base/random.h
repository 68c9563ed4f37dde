/* Pseudo-random numbers (SplitMix64). A seed gives the same sequence on every machine, so long as
 * no two draws stand in one expression, where C does not say which comes first. */
#ifndef VDASH_BASE_RANDOM_H
#define VDASH_BASE_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Start with `{seed}`. */
typedef struct {
    uint64_t state;
} Random;

uint64_t random_next(Random *random);
/* From 0 to `bound - 1`. The bound must not be 0. */
size_t random_below(Random *random, size_t bound);
/* Both ends are included. */
size_t random_between(Random *random, size_t least, size_t most);
bool random_chance(Random *random, unsigned percent);
/* An index, in proportion to its weight; `count` if all the weights are 0. */
size_t random_weighted(Random *random, const unsigned *weights, size_t count);

#endif
