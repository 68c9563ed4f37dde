#include "fuzz.h"

#include "base/text.h"
#include "classroom/stepper/step_text.h"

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
    Catalog catalog = catalog_list(arena);
    bool is_named = false;
    for (size_t i = 0; text[length] == '\n' && i < catalog.count; i++)
        is_named |= text_equals(text, length, catalog.items[i].name);
    if (!is_named)
        return load_once(DEFAULT_RULE_SET, strlen(DEFAULT_RULE_SET));
    *source = source_new(arena, (*source)->name, text + length + 1, (*source)->length - length - 1);
    return load_once(text, length);
}

static Verdict step_through(Session *session, const Phrase *phrase, Diagnostics *diagnostics) {
    FormatOptions options = {.limits = fuzz_limits, .width = 60};
    Verdict verdict = VERDICT_STOPPED;
    Recording *recording =
        recording_of(session, phrase, (DeriveOptions){0}, &options, &verdict, diagnostics);
    Buffer text = {0};
    for (int coarse = 0; recording && coarse <= 1; coarse++) {
        Route route = {recording, coarse};
        steps_print(&text, route, &options, diagnostics);
        for (size_t step = 0, index = 0; step + 1 < route_length(route); step = 2 * step + 1)
            view_free(
                view_at(route, route_moment(route, step), route_step(route, step)->marked, &index));
    }
    buffer_free(&text);
    recording_free(recording);
    return verdict;
}

static Verdict derive(Session *session, const Phrase *phrase, bool keep_tree,
                      Diagnostics *diagnostics) {
    Outcome outcome =
        session_derive(session, phrase, &(DeriveOptions){.keep_tree = keep_tree}, diagnostics);
    if ((outcome.verdict == VERDICT_FAILS) != (outcome.failure != NULL))
        abort();
    return outcome.verdict;
}

void fuzz_derive(const Language *language, const Source *source, Diagnostics *diagnostics) {
    Session *session = session_new(language, &fuzz_limits);
    session_open(session, source);
    size_t way = source->length % 3;
    Phrase phrase;
    for (Verdict verdict = VERDICT_HOLDS;
         verdict != VERDICT_STOPPED &&
         session_read(session, &phrase, diagnostics) == READ_PHRASE;) {
        verdict = way == 2 ? step_through(session, &phrase, diagnostics)
                           : derive(session, &phrase, way == 1, diagnostics);
        session_finish(session, verdict == VERDICT_HOLDS);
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
