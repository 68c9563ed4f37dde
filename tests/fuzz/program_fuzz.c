/* Decodes, parses and derives a program in any shipped language. */
#include "base/input.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    const Source *source = input_from_bytes(&arena, "f", (const char *)data, size, &diagnostics);
    if (source) {
        const Language *language = fuzz_language(&arena, &source);
        fuzz_derive(language, source, &diagnostics);
    }
    fuzz_finish(&diagnostics);
    arena_free(&arena);
    return 0;
}
