#include "view/styler.h"

#include "base/text.h"
#include "term/binder.h"
#include "term/environment.h"
#include "view/signs.h"

enum {
    MOST_BINDINGS_LISTED = 24,
    MOST_WRITTEN_OUT = 8, /* entries */
    SHORT_CONTEXT = 36,   /* columns of one with commas, which every format writes out */
    MOST_BYTES_A_COLUMN = 4,
};

void styler_init(Styler *styler, const Language *language, const Limits *limits) {
    *styler = (Styler){.language = language,
                       .limits = limits,
                       .naming = &styler->own_naming,
                       .environments = {.grammar = &language->grammar},
                       .own_naming = {.grammar = &language->grammar}};
}

void styler_free(Styler *styler) {
    environment_names_free(&styler->environments);
    VECTOR_FREE(styler->renamed);
    map_free(&styler->is_renamed);
    naming_free(&styler->own_naming);
    arena_free(&styler->arena);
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

static bool has_commas(const Term *environment) {
    return environment_sort(environment)->notation == CONTEXT_WITH_COMMAS;
}

static const char *note_inner(void *context, const Term *environment) {
    size_t *count = context;
    *count += environment->count > 0;
    return NULL;
}

/* One that holds another is always named, as it may be circular. */
static bool is_short(Styler *styler, const Term *environment) {
    size_t most = styler->short_environment;
    if (has_commas(environment) && most < SHORT_CONTEXT)
        most = SHORT_CONTEXT;
    if (environment->count > MOST_WRITTEN_OUT || !most)
        return false;
    size_t environments = 0;
    PrintStyle style = {.environment_name = note_inner, .context = &environments};
    Buffer text = {0};
    bool fits = term_print(&text, environment, &style, most * MOST_BYTES_A_COLUMN) &&
                text_width(buffer_text(&text), text.length) <= most;
    buffer_free(&text);
    return fits && environments <= 1;
}

const char *styler_environment_name(Styler *styler, const Term *environment) {
    return is_short(styler, environment) ? NULL
                                         : environment_name(&styler->environments, environment);
}

Styled styler_statement(Styler *styler, const Term *statement, const Emphasis *emphasis) {
    Styled text =
        styler_write(styler, WRITE_STATEMENT, statement, emphasis ? *emphasis : (Emphasis){0});
    if (!emphasis || !emphasis->negated)
        return text;
    Styled negated = styled_prose(&styler->arena, "not", 0);
    styled_append(&styler->arena, &negated, text, 0);
    return negated;
}

Styled styler_premise(Styler *styler, const Premise *premise, const Term *statement,
                      Emphasis emphasis) {
    emphasis.unnamed = literal_environment(premise, statement);
    emphasis.negated = premise && premise->negated;
    return styler_statement(styler, statement, &emphasis);
}

Styled styler_phrase(Styler *styler, const Term *phrase) {
    return styler_write(styler, WRITE_PHRASE, phrase, (Emphasis){0});
}

Styled styler_term(Styler *styler, const Term *term) {
    return styler_write(styler, WRITE_TERM, term, (Emphasis){0});
}

Styled styler_marked_term(Styler *styler, Subterm subterm) {
    return styler_write(styler, WRITE_TERM, subterm.whole, (Emphasis){.differs = subterm});
}

static Styled write_bindings(Styler *styler, const Term *environment, const Term *base) {
    return styler_write(styler, WRITE_BINDINGS, environment, (Emphasis){.base = base});
}

Styled styler_written_out(Styler *styler, const Term *environment) {
    return write_bindings(styler, environment, NULL);
}

/* `{…, x : t}` */
static void add_abridged(Styler *styler, Styled *line) {
    const ConstTermVector *links = &styler->environments.looked_up;
    size_t braces = !has_commas(styler->environments.abridged);
    if (braces)
        styled_add(&styler->arena, line, "{", (Style){ROLE_LITERAL, 0});
    styled_add_spaced(&styler->arena, line, ELISION_TEXT, ROLE_ELISION, !braces);
    for (size_t i = 0; i < links->count; i++) {
        Styled entry = write_bindings(styler, links->items[i], link_parent(links->items[i]));
        styled_add_spaced(&styler->arena, line, ",", ROLE_LITERAL, false);
        if (entry.count > 2 * braces)
            styled_append(&styler->arena, line, styled_slice(entry, braces, entry.count - braces),
                          0);
    }
    if (braces)
        styled_add_spaced(&styler->arena, line, "}", ROLE_LITERAL, false);
}

Styled styler_definition(Styler *styler, size_t index) {
    NamedEnvironment named = styler->environments.named.items[index];
    Styled line = styled_word(&styler->arena, named.name, (Style){ROLE_ENVIRONMENT, 0});
    styled_add(&styler->arena, &line, "=", (Style){ROLE_LITERAL, 0});
    if (named.base) {
        styled_add(&styler->arena, &line, named.base_name, (Style){ROLE_ENVIRONMENT, 0});
        if (has_commas(named.environment))
            styled_add_spaced(&styler->arena, &line, ",", ROLE_LITERAL, false);
        else
            styled_add(&styler->arena, &line, "o", (Style){ROLE_COMPOSE, 0});
    }
    styled_mark_signs(styler->language, line);
    if (named.environment == styler->environments.abridged)
        add_abridged(styler, &line);
    else
        styled_append(&styler->arena, &line, write_bindings(styler, named.environment, named.base),
                      0);
    return line;
}

Styled styler_renaming(Styler *styler, size_t index) {
    const Term *token = styler->renamed.items[index];
    Style code = {ROLE_TOKEN, 0};
    Styled line = styled_word(&styler->arena, token->name->text, code);
    styled_add(&styler->arena, &line, "is", (Style){ROLE_PROSE, 0});
    styled_add(&styler->arena, &line, name_before_renaming(&styler->language->grammar, token)->text,
               code);
    styled_add_spaced(&styler->arena, &line, ",", ROLE_PROSE, false);
    styled_add_prose(&styler->arena, &line, "renamed to avoid capture");
    return line;
}

void styler_abridge(Styler *styler, const Term *environment) {
    if (environment->kind != TERM_ENVIRONMENT || environment->count <= MOST_BINDINGS_LISTED)
        return;
    styler->environments.abridged = environment;
    styler->naming->most_links = MOST_LINKS_AVOIDED;
}

bool overflow_check(Overflow overflow, const Limits *limits, Place place,
                    Diagnostics *diagnostics) {
    if (overflow == OVERFLOW_NONE)
        return true;
    bool is_type = overflow == OVERFLOW_TYPE_SIZE;
    diagnostics_error(diagnostics, place, "%s is longer than the limit of %zu bytes",
                      is_type ? "a type or value here" : "the output for this phrase",
                      is_type ? limits->type_size : limits->output);
    diagnostics_limit(diagnostics, is_type ? LIMIT_TYPE_SIZE : LIMIT_OUTPUT);
    return false;
}
