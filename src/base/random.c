#include "base/random.h"

uint64_t random_next(Random *random) {
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    uint64_t mixed = random->state;
    mixed = (mixed ^ (mixed >> 30U)) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ (mixed >> 27U)) * UINT64_C(0x94D049BB133111EB);
    return mixed ^ (mixed >> 31U);
}

size_t random_below(Random *random, size_t bound) {
    return (size_t)(random_next(random) % bound);
}

size_t random_between(Random *random, size_t least, size_t most) {
    return least + random_below(random, most - least + 1);
}

bool random_chance(Random *random, unsigned percent) {
    return random_below(random, 100) < percent;
}

size_t random_weighted(Random *random, const unsigned *weights, size_t count) {
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += weights[i];
    if (total == 0)
        return count;
    size_t chosen = 0;
    for (uint64_t rest = random_next(random) % total; rest >= weights[chosen]; chosen++)
        rest -= weights[chosen];
    return chosen;
}
