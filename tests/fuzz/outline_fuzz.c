/* Reads and checks written derivations in any shipped language. */
#include "base/input.h"
#include "formats/text/outline.h"
#include "fuzz.h"

static void check_rulings(const Outline *outline) {
    for (size_t i = 0; i < outline->steps.count; i++)
        if ((outline->steps.items[i]->ruling == RULING_OK) != !outline->steps.items[i]->reason)
            abort();
    Buffer printed = {0};
    rulings_print(&printed, outline, &(FormatOptions){.limits = fuzz_limits, .width = 60});
    rulings_print_json(&printed, outline);
    for (size_t i = 0; i < printed.length; i++)
        if ((unsigned char)printed.data[i] < ' ' && printed.data[i] != '\n')
            abort();
    buffer_free(&printed);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    const Source *source = input_from_bytes(&arena, "f", (const char *)data, size, &diagnostics);
    if (source) {
        Session *session = session_new(fuzz_language(&arena, &source), &fuzz_limits);
        Outline outline = {0};
        if (outline_verify(&outline, session, place_whole(source), &diagnostics))
            check_rulings(&outline);
        fuzz_finish(&outline.syntax_errors);
        outline.syntax_errors = (Diagnostics){0};
        outline_free(&outline);
        session_free(session);
    }
    fuzz_finish(&diagnostics);
    arena_free(&arena);
    return 0;
}
