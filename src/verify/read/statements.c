#include "verify/read/reader.h"

#include "base/text.h"
#include "language/condition_reader.h"
#include "term/environment.h"

#include <utf8proc.h>

enum { STEPS_PER_PARSE = 16, LONGEST_NAME = 64, MOST_WIDENINGS = 6 };

static size_t element_sort(const Term *term) {
    return term->kind == TERM_LIST && term->count ? term->args[0]->sort : term->sort;
}

static bool have_same_shape(const Term *a, const Term *b) {
    bool same = a->count == b->count && a->form->entry == b->form->entry;
    for (size_t i = 0; same && i < a->count; i++)
        same = element_sort(a->args[i]) == element_sort(b->args[i]);
    return same;
}

static void note_condition(OutlineReader *reader, const Premise *premise) {
    for (size_t i = 0; i < reader->conditions.count; i++)
        if (reader->conditions.items[i]->kind == premise->kind &&
            have_same_shape(reader->conditions.items[i]->written, premise->written))
            return;
    VECTOR_PUSH(reader->conditions, premise);
}

void statement_study_language(OutlineReader *reader) {
    const Language *language = reader->language;
    for (size_t i = 0; !reader->usual_environment && i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (judgment->environment != NO_ARGUMENT)
            reader->usual_environment =
                form_argument(judgment->form, (size_t)judgment->environment)->sort;
    }
    for (size_t i = 0; i < language->grammar.sorts.count; i++)
        if (language->grammar.sorts.items[i]->binding)
            VECTOR_PUSH(reader->environment_sorts, language->grammar.sorts.items[i]);
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        for (size_t j = 0; j < rule->premise_count; j++)
            if (!rule->premises[j].judgment && !rule->premises[j].implied)
                note_condition(reader, &rule->premises[j]);
    }
}

const Name *statement_name(const OutlineReader *reader, Place name) {
    return name_intern(reader->reading.grammar->names, place_text(name), place_length(name));
}

static const Name *folded_name(const OutlineReader *reader, const Name *name) {
    Buffer folded = {0};
    for (size_t at = 0; at < name->length;) {
        int32_t character = 0;
        utf8proc_uint8_t bytes[sizeof character];
        at += text_decode(name->text + at, name->length - at, &character);
        size_t size = (size_t)utf8proc_encode_char(utf8proc_tolower(character), bytes);
        buffer_add_bytes(&folded, (const char *)bytes, size);
    }
    name = name_intern(reader->reading.grammar->names, buffer_text(&folded), folded.length);
    buffer_free(&folded);
    return name;
}

static void keep_stand_in(OutlineReader *reader, const Name *name, const Term *environment) {
    StandIn *stand_in = ARENA_NEW(&reader->outline->arena, StandIn);
    stand_in->name = name;
    map_put(&reader->outline->stand_ins, environment, stand_in);
}

void statement_define(OutlineReader *reader, const Name *name, Term *environment) {
    if (!environment) {
        environment = environment_empty(reader->reading.arena, reader->usual_environment);
        keep_stand_in(reader, name, environment);
    }
    map_put(&reader->environments, name, environment);
    map_put(&reader->by_folded_name, folded_name(reader, name), name);
    if (environment->count && environment_sort(environment)->implicit)
        reader->implicit = environment;
    if (environment->count)
        map_put(&reader->outline->environment_names, environment, name->text);
}

RuleNaming statement_rules_named(OutlineReader *reader, Place name) {
    meter_charge(reader->meter, reader->language->rules.count);
    return language_rules_meant(reader->language, NULL, place_text(name), place_length(name),
                                &reader->named);
}

Term *statement_parse(const OutlineReader *reader, Place text, const Sort *sort) {
    if (!meter_charge(reader->meter, STEPS_PER_PARSE + place_length(text) / BYTES_PER_STEP))
        return NULL;
    Reading quiet = reader->reading;
    quiet.diagnostics = NULL;
    size_t mark = arena_mark(quiet.arena);
    Term *term = parse_term(&quiet, text, sort);
    if (!term)
        arena_release(quiet.arena, mark);
    return term;
}

/* A way to read a text, which leaves what it read in the step. */
typedef bool ReadFunction(const OutlineReader *reader, Place text, WrittenStep *step);

static bool read_judgment(const OutlineReader *reader, Place text, WrittenStep *step) {
    step->statement = statement_parse(reader, text, reader->reading.grammar->premises);
    if (!step->statement)
        return false;
    step->judgment = language_judgment(reader->language, step->statement->form);
    step->kind =
        judgment_is_side(step->judgment) || step->negated ? WRITTEN_CONDITION : WRITTEN_JUDGMENT;
    return true;
}

static bool read_condition(const OutlineReader *reader, Place text, WrittenStep *step) {
    for (size_t i = 0; i < reader->conditions.count; i++) {
        if (!meter_charge(reader->meter, 1 + place_length(text) / BYTES_PER_STEP))
            return false;
        step->statement = condition_read_like(&reader->reading, text, reader->conditions.items[i]);
        if (step->statement) {
            step->kind = WRITTEN_CONDITION;
            step->built_in = reader->conditions.items[i];
            return true;
        }
    }
    return false;
}

static bool read_statement(const OutlineReader *reader, Place text, WrittenStep *step) {
    step->negated = false;
    if (read_judgment(reader, text, step) || read_condition(reader, text, step))
        return true;
    step->negated = outline_take(&text, "not ");
    return step->negated &&
           (read_judgment(reader, text, step) || read_condition(reader, text, step));
}

static bool read_environment(const OutlineReader *reader, Place text, WrittenStep *step) {
    step->statement = statement_parse(reader, text, reader->usual_environment);
    for (size_t i = 0; !step->statement && i < reader->environment_sorts.count; i++)
        if (reader->environment_sorts.items[i] != reader->usual_environment)
            step->statement = statement_parse(reader, text, reader->environment_sorts.items[i]);
    return step->statement != NULL;
}

/* A word at either end of a statement, which may be the name of an environment. */
typedef struct {
    const Name *name;
    Term *alike; /* what it stands for in another letter case, or NULL */
    Term *environment;
} Guess;

static Guess guess_at(const OutlineReader *reader, Place word) {
    if (!place_length(word) || place_length(word) > LONGEST_NAME ||
        text_is_digit(*place_text(word)))
        return (Guess){0};
    const Name *name = statement_name(reader, word);
    if (map_get(&reader->environments, name))
        return (Guess){0};
    const Name *alike = map_get(&reader->by_folded_name, folded_name(reader, name));
    return (Guess){name, alike ? map_get(&reader->environments, alike) : NULL, NULL};
}

/* Reads the text with the guesses as environments of each sort in turn, until it can. */
static bool read_guessing(OutlineReader *reader, Place text, WrittenStep *step, ReadFunction *read,
                          Guess *guesses, size_t count) {
    bool is_read = false;
    for (size_t sort = 0; !is_read && sort < reader->environment_sorts.count; sort++) {
        for (Guess *guess = guesses; guess < guesses + count; guess++) {
            guess->environment = guess->alike
                                     ? guess->alike
                                     : environment_empty(reader->reading.arena,
                                                         reader->environment_sorts.items[sort]);
            map_put(&reader->environments, guess->name, guess->environment);
        }
        is_read = read(reader, text, step);
        for (size_t i = 0; i < count; i++)
            map_put(&reader->environments, guesses[i].name, NULL);
    }
    return is_read;
}

/* Where the text fails as it stands, its first or its last word, or both, are taken for names of
 * environments. With `keep`, one that has no definition in any letter case becomes a stand-in. */
static bool read_with_names(OutlineReader *reader, Place text, WrittenStep *step,
                            ReadFunction *read, bool keep) {
    if (read(reader, text, step))
        return true;
    Place rest = text;
    Guess guesses[] = {guess_at(reader, outline_take_name(&rest)),
                       guess_at(reader, outline_last_name(rest))};
    for (size_t way = 0; way < 3; way++) {
        Guess *chosen = &guesses[way == 1];
        size_t count = way == 2 ? 2 : 1;
        if (!chosen->name || !chosen[count - 1].name ||
            !read_guessing(reader, text, step, read, chosen, count))
            continue;
        while (keep && count--) {
            const Guess *guess = &chosen[count];
            if (guess->alike || map_get(&reader->environments, guess->name))
                continue;
            keep_stand_in(reader, guess->name, guess->environment);
            statement_define(reader, guess->name, guess->environment);
        }
        return true;
    }
    return false;
}

Term *statement_parse_environment(OutlineReader *reader, Place text) {
    WrittenStep holder = {0};
    return read_with_names(reader, text, &holder, read_environment, true) ? holder.statement : NULL;
}

static bool has_elision(Place text) {
    for (size_t at = text.span.start; at < text.span.end; at++)
        if (elision_length(place_from(text, at)))
            return true;
    return false;
}

/* Writes one elision over what each innermost pair of brackets with an elision holds or, if
 * `with_brackets`, over the pair itself. */
static void widen_elisions(char *text, Place place, bool with_brackets) {
    VECTOR(size_t) opened = {0};
    size_t elided = 0;  /* just past the start of the latest elision */
    size_t widened = 0; /* just past the latest pair that was written over */
    for (size_t at = 0; at < place.span.end; at++) {
        elided = elision_length(place_from(place, at)) ? at + 1 : elided;
        if (bracket_depth(text[at]) > 0)
            VECTOR_PUSH(opened, at);
        if (bracket_depth(text[at]) >= 0 || !opened.count)
            continue;
        size_t start = VECTOR_POP(opened);
        if (elided > start && widened <= start) {
            start += !with_brackets;
            memset(text + start, ' ', at + with_brackets - start);
            memset(text + start, '.', strlen("..."));
            widened = at + 1;
        }
    }
    VECTOR_FREE(opened);
}

/* `read` is the text as it was read, in which brackets may have been written over. */
static void note_elisions(OutlineReader *reader, WrittenStep *step, Place read, Term *literal) {
    Elided *elided = ARENA_NEW(&reader->outline->arena, Elided);
    *elided = (Elided){.statement = step->statement, .literal = literal};
    Place written = step->statement_place;
    for (size_t i = 0; i < step->statement->count; i++) {
        Span span = step->statement->args[i]->span;
        if (!term_has_elision(step->statement->args[i]))
            continue;
        while (span.end < read.span.end && text_is_space(read.source->text[span.end]))
            span.end++;
        elided->arguments |= 1U << i;
        elided->texts[i] = (Span){written.span.start + span.start, written.span.start + span.end};
    }
    step->elided = elided->arguments ? elided : NULL;
}

/* The parser takes `…` for one term. Where it stands for the rest of a form, the brackets around it
 * are elided too; what they held is compared as words once the phrase is known. */
static bool read_elided(OutlineReader *reader, WrittenStep *step, bool keep) {
    WrittenStep literal = *step;
    Place written = step->statement_place;
    bool is_literal = read_with_names(reader, written, &literal, read_statement, keep);
    Arena *arena = &reader->outline->arena;
    char *text = place_copy(arena, written);
    Place copy = place_whole(source_excerpt(arena, written, text));
    reader->reading.elides = true;
    bool is_read = read_with_names(reader, copy, step, read_statement, keep);
    for (size_t i = 0; !is_read && i < MOST_WIDENINGS; i++) {
        widen_elisions(text, copy, i % 2);
        is_read = read_with_names(reader, copy, step, read_statement, keep);
    }
    reader->reading.elides = false;
    if (is_read)
        note_elisions(reader, step, copy, is_literal ? literal.statement : NULL);
    if (is_literal && (!step->elided || literal.statement->form != step->statement->form))
        *step = literal;
    return is_read || is_literal;
}

static const Term *base_of(const Term *term) {
    while (term->kind == TERM_ENVIRONMENT && term->count)
        term = link_parent(term);
    return term;
}

/* The parser has no unknown environments, so a `?` at either end is read as the name `_`. */
static bool read_open_environments(OutlineReader *reader, WrittenStep *step, unsigned ends) {
    Place written = step->statement_place;
    size_t last = place_length(written) - 1;
    if (((ends & 1U) && *place_text(written) != '?') ||
        ((ends & 2U) && place_text(written)[last] != '?'))
        return false;
    Arena *arena = &reader->outline->arena;
    char *text = place_copy(arena, written);
    if (ends & 1U)
        text[0] = '_';
    if (ends & 2U)
        text[last] = '_';
    Place copy = place_whole(source_excerpt(arena, written, text));
    Guess guess = {name_intern(reader->reading.grammar->names, "_", 1), NULL, NULL};
    if (map_get(&reader->environments, guess.name) ||
        !read_guessing(reader, copy, step, read_statement, &guess, 1))
        return false;
    for (size_t i = 0; i < step->statement->count; i++)
        if (base_of(step->statement->args[i]) == guess.environment)
            step->statement->args[i] =
                hole_new(&reader->meter->engine->store, guess.environment->sort);
    term_seal(step->statement);
    return true;
}

static bool read_step(OutlineReader *reader, WrittenStep *step, bool keep) {
    Place text = step->statement_place;
    if (text_equals(place_text(text), place_length(text), "?")) {
        step->kind = WRITTEN_GAP;
        return true;
    }
    if (has_elision(text))
        return read_elided(reader, step, keep);
    for (unsigned ends = 3; ends && place_length(text); ends--)
        if (read_open_environments(reader, step, ends))
            return true;
    return read_with_names(reader, text, step, read_statement, keep);
}

bool statement_read_step(OutlineReader *reader, WrittenStep *step) {
    step->implicit = reader->implicit;
    return read_step(reader, step, true);
}

WrittenKind statement_kind(OutlineReader *reader, Place text) {
    size_t mark = arena_mark(reader->reading.arena);
    WrittenStep step = {.statement_place = text};
    bool is_read = read_step(reader, &step, false);
    arena_release(reader->reading.arena, mark);
    return is_read ? step.kind : WRITTEN_UNREADABLE;
}
