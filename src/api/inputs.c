/* Reading texts and rule sets, and choosing the rule set for a text. */
#include "api/call.h"
#include "base/memory.h"

void call_note_file(Call *call, const char *path) {
    ARENA_PUSH(&call->arena, call->files, call_copy(call, path));
}

void call_note_rule_files(Call *call, const Language *language) {
    for (size_t i = 0; language && i < language->layers.count; i++)
        if (language_file(language, i))
            call_note_file(call, language_file(language, i));
}

const Source *call_read(Call *call, Arena *arena, VdashText text) {
    if (text.bytes || !text.name)
        return input_from_bytes(arena, text.name ? text.name : "<text>",
                                text.bytes ? text.bytes : "", text.bytes ? text.length : 0,
                                &call->diagnostics);
    call_note_file(call, text.name);
    return input_from_path(arena, strcmp(text.name, "-") == 0 ? NULL : text.name, call_limits(call),
                           &call->diagnostics);
}

bool call_setting(Call *call, const char *name, const char *text, const Source **source) {
    *source = text ? call_read(call, &call->scratch, (VdashText){name, text, strlen(text)}) : NULL;
    return !text || *source;
}

bool call_environment(Call *call, const Source **environment) {
    return call_setting(call, call->names.environment ? call->names.environment : "<environment>",
                        call->given.environment, environment);
}

const char *call_rules_claiming(Call *call, const char *file) {
    char *found = catalog_for_suffix(file, call_limits(call));
    const char *reference = call_copy(call, found);
    free(found);
    return reference;
}

const char *call_rules_for(Call *call, const char *file) {
    if (call->given.rules)
        return call->given.rules;
    const char *claimed = file ? call_rules_claiming(call, file) : NULL;
    return claimed ? claimed : VDASH_DEFAULT_RULES;
}

/* The language needs `arena` for as long as it lasts. */
static Language *load(Call *call, Arena *arena, VdashText rules, LoadExtent extent) {
    Language *language = NULL;
    const Source *source = NULL;
    if (!rules.bytes && rules.name)
        language = language_load(arena_format(arena, "%s", rules.name), extent, call_limits(call),
                                 &call->diagnostics);
    else if ((source = call_read(call, arena, rules)))
        language = language_load_source(source, extent, call_limits(call), &call->diagnostics);
    call_note_rule_files(call, language);
    return language;
}

const Language *call_load(Call *call, VdashText rules, LoadExtent extent) {
    const char *reference = rules.bytes ? NULL : rules.name;
    for (size_t i = 0; reference && i < call->languages.count; i++) {
        const LoadedLanguage *loaded = &call->languages.items[i];
        if (loaded->extent == extent && loaded->reference &&
            strcmp(loaded->reference, reference) == 0)
            return loaded->language;
    }
    LoadedLanguage loaded = {call_copy(call, reference), extent,
                             load(call, &call->scratch, rules, extent)};
    ARENA_PUSH(&call->scratch, call->languages, loaded);
    return loaded.language;
}

const Language *call_language(Call *call, const char *file, LoadExtent extent) {
    return call->language
               ? call->language
               : call_load(call, (VdashText){.name = call_rules_for(call, file)}, extent);
}

VdashResult *vdash_load(VdashLanguage **language, VdashText rules, const VdashOptions *options) {
    Call *call = call_begin(NULL, options);
    VdashLanguage *loaded = memory_zeroed(1, sizeof *loaded);
    loaded->language = load(call, &loaded->arena, rules, LOAD_WITH_EVALUATION);
    *language = loaded->language ? loaded : NULL;
    if (!*language)
        vdash_language_free(loaded);
    return call_end(call, *language ? VDASH_OK : VDASH_UNUSABLE);
}

void vdash_language_free(VdashLanguage *language) {
    if (!language)
        return;
    language_free(language->language);
    arena_free(&language->arena);
    free(language);
}

VdashResult *vdash_rules_for(const char *file, const VdashOptions *options) {
    Call *call = call_begin(NULL, options);
    buffer_add(&call->output, call_rules_for(call, file));
    return call_end(call, VDASH_OK);
}
