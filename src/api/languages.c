#include "api/call.h"
#include "base/memory.h"

const char *vdash_version(void) {
    return VDASH_VERSION;
}

/* NULL after reporting why not. */
static const Source *read_rules(Call *call, Arena *arena, VdashText rules, Location *location) {
    const Limits *limits = &call->options.limits;
    if (!rules.bytes && rules.name)
        return catalog_locate(arena, rules.name, NULL, (Place){0}, limits, location,
                              &call->diagnostics)
                   ? catalog_read(arena, *location, limits, &call->diagnostics)
                   : NULL;
    const Source *source = call_read(call, arena, rules);
    *location = (Location){.path = source ? source->name : NULL};
    return source;
}

VdashResult *vdash_load(VdashLanguage **language, VdashText rules, const VdashOptions *options) {
    Call *call = call_begin(options);
    const Limits *limits = &call->options.limits;
    VdashLanguage *loaded = memory_zeroed(1, sizeof *loaded);
    if (!rules.bytes && rules.name) {
        loaded->language = language_load(arena_format(&loaded->arena, "%s", rules.name),
                                         LOAD_WITH_EVALUATION, limits, &call->diagnostics);
    } else {
        const Source *source = call_read(call, &loaded->arena, rules);
        if (source)
            loaded->language =
                language_load_source(source, LOAD_WITH_EVALUATION, limits, &call->diagnostics);
    }
    *language = loaded->language ? loaded : NULL;
    if (!*language)
        vdash_language_free(loaded);
    return call_end(call, *language ? STATUS_OK : STATUS_UNUSABLE);
}

void vdash_language_free(VdashLanguage *language) {
    if (!language)
        return;
    if (language->language)
        language_free(language->language);
    arena_free(&language->arena);
    free(language);
}

VdashResult *vdash_lint(VdashText rules, const VdashOptions *options) {
    Call *call = call_begin(options);
    Location location;
    const Source *source = read_rules(call, &call->inputs, rules, &location);
    if (!source)
        return call_end(call, STATUS_UNUSABLE);
    language_free(
        lint_rule_file(location, source, true, &call->options.limits, &call->diagnostics));
    diagnostics_print(&call->output, &call->diagnostics, call->options.width, call->options.color);
    return call_end(call, call->diagnostics.list.count ? STATUS_FAILS : STATUS_OK);
}
