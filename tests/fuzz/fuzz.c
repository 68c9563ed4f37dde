#include "fuzz.h"

#include "base/embedded.h"
#include "derive/session.h"

#define RULES "rules/"
#define DEFAULT_RULE_SET "l5"

const Limits fuzz_limits = {.file_size = MEBIBYTE,
                            .nesting = 500,
                            .steps = 50000,
                            .memory = 16 * MEBIBYTE,
                            .type_size = MEBIBYTE / 16,
                            .output = MEBIBYTE};

static const Language *load_once(const char *text, size_t length) {
    static NameTable names;
    static Map languages;
    const Name *name = name_intern(&names, text, length);
    if (!map_get(&languages, name)) {
        Diagnostics diagnostics = {0};
        const Language *language =
            language_load(name->text, LOAD_WITH_EVALUATION, &DEFAULT_LIMITS, &diagnostics);
        if (!language)
            abort();
        map_put(&languages, name, language);
        diagnostics_free(&diagnostics);
    }
    return map_get(&languages, name);
}

const Language *fuzz_language(Arena *arena, const Source **source) {
    const char *text = (*source)->text;
    size_t length = strcspn(text, "/\n");
    if (text[length] != '\n' ||
        !embedded_find(arena_format(arena, RULES "%.*s.yaml", (int)length, text)))
        return load_once(DEFAULT_RULE_SET, strlen(DEFAULT_RULE_SET));
    *source = source_new(arena, (*source)->name, text + length + 1, (*source)->length - length - 1);
    return load_once(text, length);
}

void fuzz_derive(const Language *language, const Source *source, Diagnostics *diagnostics) {
    Session *session = session_new(language, &fuzz_limits);
    session_open(session, source);
    DeriveOptions options = {.keep_tree = source->length % 2};
    Phrase phrase;
    while (session_read(session, &phrase, diagnostics) == READ_PHRASE) {
        Outcome outcome = session_derive(session, &phrase, &options, diagnostics);
        if ((outcome.verdict == VERDICT_FAILS) != (outcome.failure != NULL))
            abort();
        session_finish(session, outcome.verdict == VERDICT_HOLDS);
        if (outcome.verdict == VERDICT_STOPPED)
            break;
    }
    session_free(session);
}

void fuzz_finish(Diagnostics *diagnostics) {
    Buffer printed = {0};
    diagnostics_sort(diagnostics);
    diagnostics_print(&printed, diagnostics, 60, false);
    for (size_t i = 0; i < printed.length; i++)
        if ((unsigned char)printed.data[i] < ' ' && printed.data[i] != '\n')
            abort();
    buffer_free(&printed);
    diagnostics_free(diagnostics);
}
