#include "support/scratch.h"

Arena scratch;

static void empty_scratch(void) {
    arena_free(&scratch);
}

TCase *scratch_case(Suite *suite) {
    TCase *tests = tcase_create("all");
    tcase_add_checked_fixture(tests, NULL, empty_scratch);
    suite_add_tcase(suite, tests);
    return tests;
}

const Source *scratch_source(const char *name, const char *text) {
    return source_new(&scratch, name, text, strlen(text));
}

size_t seeded_below(uint64_t *state, size_t bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33U) % bound;
}
