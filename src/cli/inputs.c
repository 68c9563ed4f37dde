#include "cli/inputs.h"

#include "base/input.h"
#include "cli/common_options.h"
#include "language/catalog.h"

const Source *read_file(Invocation *invocation, const char *path) {
    const Limits *limits = &invocation->options.limits;
    ARENA_PUSH(&invocation->arena, invocation->inputs, path);
    return input_from_path(&invocation->arena, strcmp(path, "-") == 0 ? NULL : path, limits,
                           &invocation->diagnostics);
}

const Source *read_argument(Invocation *invocation, const char *name, const char *text) {
    return input_from_bytes(&invocation->arena, name, text, strlen(text), &invocation->diagnostics);
}

const char *rules_for(Invocation *invocation, const char *path) {
    if (invocation->rules)
        return invocation->rules;
    char *found = path ? catalog_for_suffix(path, &invocation->options.limits) : NULL;
    const char *reference = found ? arena_format(&invocation->arena, "%s", found) : DEFAULT_RULES;
    free(found);
    return reference;
}

const Language *load_rules(Invocation *invocation, const char *reference, LoadExtent extent) {
    for (size_t i = 0; i < invocation->languages.count; i++) {
        const LoadedLanguage *loaded = &invocation->languages.items[i];
        if (loaded->extent == extent && strcmp(loaded->reference, reference) == 0)
            return loaded->language;
    }
    Language *language =
        language_load(reference, extent, &invocation->options.limits, &invocation->diagnostics);
    ARENA_PUSH(
        &invocation->arena, invocation->languages,
        (LoadedLanguage){arena_format(&invocation->arena, "%s", reference), extent, language});
    for (size_t i = 0; language && i < language->layers.count; i++)
        if (language_file(language, i))
            ARENA_PUSH(&invocation->arena, invocation->inputs, language_file(language, i));
    return language;
}

Session *start_session(Invocation *invocation, const Language *language) {
    Session *session = session_new(language, &invocation->options.limits);
    if (option_value(invocation, "infer-env"))
        session_infer_environment(session);
    if (!invocation->environment)
        return session;
    const Source *environment = read_argument(invocation, "--env", invocation->environment);
    if (environment && session_assume(session, environment, &invocation->diagnostics))
        return session;
    session_free(session);
    return NULL;
}
