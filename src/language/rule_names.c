/* Finds the rule that a person means by a name. */
#include "base/text.h"
#include "base/typography.h"
#include "language/language.h"

#include <utf8proc.h>

static bool same_name(const Buffer *typed, const char *name) {
    Buffer plain = {0};
    typography_add_plain(&plain, name, strlen(name));
    size_t at = 0;
    size_t other = 0;
    bool same = true;
    while (same && at < typed->length && other < plain.length) {
        int32_t a = 0;
        int32_t b = 0;
        at += text_decode(typed->data + at, typed->length - at, &a);
        other += text_decode(plain.data + other, plain.length - other, &b);
        same = utf8proc_tolower(a) == utf8proc_tolower(b);
    }
    same = same && at == typed->length && other == plain.length;
    buffer_free(&plain);
    return same;
}

bool rule_answers_to(const Rule *rule, const char *text, size_t length) {
    Buffer typed = {0};
    typography_add_plain(&typed, text, length);
    bool answers = same_name(&typed, rule->name);
    for (size_t i = 0; !answers && i < rule->also.count; i++)
        answers = same_name(&typed, rule->also.items[i]);
    buffer_free(&typed);
    return answers;
}

const Rule *language_rule_named(const Language *language, const char *name) {
    for (size_t i = 0; i < language->rules.count; i++)
        if (strcmp(language->rules.items[i]->name, name) == 0)
            return language->rules.items[i];
    for (size_t i = 0; i < language->rules.count; i++)
        if (rule_answers_to(language->rules.items[i], name, strlen(name)))
            return language->rules.items[i];
    return NULL;
}

Suggestion language_suggest_rule(const Language *language, const char *text, size_t length) {
    Suggestion suggestion = suggestion_for(text, length);
    for (size_t i = 0; i < language->rules.count; i++)
        suggestion_offer(&suggestion, language->rules.items[i]->name);
    return suggestion;
}

void language_report_no_rule(const Language *language, const char *name, Stage stage, Place place,
                             Diagnostics *diagnostics) {
    Suggestion suggestion = suggestion_for(name, strlen(name));
    for (size_t i = 0; i < language->rules.count; i++)
        if (language->rules.items[i]->judgment->stage == stage)
            suggestion_offer(&suggestion, language->rules.items[i]->name);
    diagnostics_error(diagnostics, place, "%s has no %srule named `%s`", language->name,
                      stage == STAGE_EVALUATION ? "evaluation " : "", name);
    diagnostics_suggest(diagnostics, suggestion.nearest);
}
