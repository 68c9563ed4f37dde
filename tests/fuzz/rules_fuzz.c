/* Loads a rule file and, if it loads, derives its examples with it. */
#include "base/input.h"
#include "fuzz.h"

static void try_rule_file(const Source *source, Diagnostics *diagnostics) {
    Language *language = language_load_source(source, LOAD_TYPING, &fuzz_limits, diagnostics);
    if (!language) {
        if (!diagnostics->errors)
            abort();
        return;
    }
    for (size_t i = 0; i < language->examples.count; i++)
        fuzz_derive(language, language->examples.items[i].input, diagnostics);
    language_free(language);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    const Source *source = input_from_bytes(&arena, "f", (const char *)data, size, &diagnostics);
    if (source)
        try_rule_file(source, &diagnostics);
    fuzz_finish(&diagnostics);
    arena_free(&arena);
    return 0;
}
