#include "render/scribe.h"

#include "render/pen.h"
#include "syntax/environment.h"

enum { MOST_WRITTEN_OUT = 8 };

void scribe_init(Scribe *scribe, const Language *language, const Limits *limits) {
    *scribe = (Scribe){.language = language,
                       .limits = limits,
                       .naming = &scribe->own_naming,
                       .environments = {.grammar = &language->grammar},
                       .own_naming = {.grammar = &language->grammar}};
}

void scribe_free(Scribe *scribe) {
    environment_names_free(&scribe->environments);
    naming_free(&scribe->own_naming);
    arena_free(&scribe->arena);
}

const Term *literal_environment(const Premise *premise, const Term *statement) {
    if (!premise || !statement ||
        (premise->kind != PREMISE_LOOKUP && premise->kind != PREMISE_ABSENT))
        return NULL;
    for (size_t i = 0; i < statement->count; i++) {
        const Term *written = premise->written->args[i];
        const Term *built = statement->args[i] ? term_resolve(statement->args[i]) : NULL;
        if (built && built->kind == TERM_ENVIRONMENT && built->count <= MOST_WRITTEN_OUT &&
            written->kind == TERM_NODE && written->form->role == FORM_ENVIRONMENT_WHOLE)
            return built;
    }
    return NULL;
}

Styled scribe_statement(Scribe *scribe, const Term *statement, const Emphasis *emphasis) {
    return pen_write(scribe, WRITE_STATEMENT, statement, emphasis ? *emphasis : (Emphasis){0});
}

Styled scribe_phrase(Scribe *scribe, const Term *phrase) {
    return pen_write(scribe, WRITE_PHRASE, phrase, (Emphasis){0});
}

Styled scribe_term(Scribe *scribe, const Term *term) {
    return pen_write(scribe, WRITE_TERM, term, (Emphasis){0});
}

/* `{…, x : t}` */
static void add_abridged(Scribe *scribe, Styled *line) {
    const ConstTermVector *links = &scribe->environments.looked_up;
    Style literal = {ROLE_LITERAL, 0};
    styled_add(&scribe->arena, line, "{", literal);
    styled_add(&scribe->arena, line, ELISION_TEXT, (Style){ROLE_ELISION, 0});
    VECTOR_LAST(*line).space_before = false;
    for (size_t i = 0; i < links->count; i++) {
        Styled braced = pen_write_bindings(scribe, links->items[i], link_parent(links->items[i]));
        styled_add(&scribe->arena, line, ",", literal);
        VECTOR_LAST(*line).space_before = false;
        if (braced.count > 2)
            styled_append(&scribe->arena, line,
                          (Styled){.items = braced.items + 1, .count = braced.count - 2}, 0);
    }
    styled_add(&scribe->arena, line, "}", literal);
    VECTOR_LAST(*line).space_before = false;
}

Styled scribe_definition(Scribe *scribe, size_t index) {
    NamedEnvironment named = scribe->environments.named.items[index];
    Styled line = {0};
    styled_add(&scribe->arena, &line, named.name, (Style){ROLE_ENVIRONMENT, 0});
    styled_add(&scribe->arena, &line, "=", (Style){ROLE_LITERAL, 0});
    if (named.environment == scribe->environments.abridged) {
        add_abridged(scribe, &line);
        return line;
    }
    if (named.base) {
        styled_add(&scribe->arena, &line, named.base_name, (Style){ROLE_ENVIRONMENT, 0});
        styled_add(&scribe->arena, &line, "o", (Style){ROLE_COMPOSE, 0});
    }
    styled_append(&scribe->arena, &line, pen_write_bindings(scribe, named.environment, named.base),
                  0);
    return line;
}

Styled scribe_negate(Scribe *scribe, const Premise *premise, Styled text) {
    if (!premise->negated)
        return text;
    Styled negated = {0};
    styled_add(&scribe->arena, &negated, "not", (Style){ROLE_PROSE, 0});
    styled_append(&scribe->arena, &negated, text, 0);
    return negated;
}

bool overflow_check(Overflow overflow, const Limits *limits, Place place,
                    Diagnostics *diagnostics) {
    if (overflow == OVERFLOW_TYPE_SIZE)
        diagnostics_error(diagnostics, place,
                          "a type or value here is longer than the limit of %zu bytes; "
                          "raise it with --max-type-size",
                          limits->type_size);
    if (overflow == OVERFLOW_OUTPUT)
        diagnostics_error(diagnostics, place,
                          "the output for this phrase is longer than the limit of %zu bytes; "
                          "raise it with --max-output",
                          limits->output);
    return overflow == OVERFLOW_NONE;
}
