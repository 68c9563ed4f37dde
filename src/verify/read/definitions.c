/* The lines that name environments: `where G = {x : t}`. */
#include "verify/read/draft.h"

#include "base/text.h"

/* The definition that the line directly follows, or NULL. */
static Definition *latest_definition(const Draft *draft) {
    if (!draft->definitions.count)
        return NULL;
    Definition *latest = &VECTOR_LAST(draft->definitions);
    return latest->steps_before == draft->steps.count ? latest : NULL;
}

/* A line goes on with a definition if it is indented past the name, or if either shows by a comma
 * or an open bracket that it is only a part. */
static bool goes_on(const Definition *latest, const OutlineLine *line) {
    if (!latest || !place_length(latest->name) || line->by_count ||
        outline_are_parted(latest->line, line->text))
        return false;
    return line->indentation > latest->indentation || !place_length(latest->body) ||
           latest->body.source->text[latest->body.span.end - 1] == ',' ||
           *place_text(line->text) == ',' || outline_open_brackets(line->text) < 0;
}

bool definition_take(Draft *draft, const OutlineLine *line, bool stands_apart) {
    if (!statement_usual_environment(draft->reader))
        return false;
    Definition *latest = latest_definition(draft);
    Definition definition = {.line = line->text, .steps_before = draft->steps.count};
    Place text = line->text;
    definition.looks_up = outline_take_word(&text, "where");
    bool has_keyword = definition.looks_up || outline_take_word(&text, "and");
    definition.indentation = line->indentation + (text.span.start - line->text.span.start);
    definition.name = outline_take_name(&text);
    bool is_equation =
        place_length(definition.name) && (outline_take(&text, "=") || outline_take(&text, ":="));
    definition.body = text;
    bool is_wrapped = !has_keyword && goes_on(latest, line) &&
                      (!is_equation || line->indentation == latest->indentation + 2);
    if (is_wrapped) {
        latest->body = outline_trim(place_until(latest->body, line->text.span.end));
        latest->line.span.end = line->text.span.end;
    } else if (is_equation ? has_keyword || (!line->by_count && (stands_apart || latest))
                           : definition.looks_up && !line->by_count &&
                                 (place_length(definition.name) || !place_length(text))) {
        VECTOR_PUSH(draft->definitions, definition);
    } else {
        return false;
    }
    meter_charge(draft->reader->meter, 1 + place_length(line->text) / BYTES_PER_STEP);
    return true;
}

static void reject(Draft *draft, Definition *definition) {
    definition->fault = draft_loose_step(draft, definition->line);
    written_reject(draft->reader->outline, definition->fault, WRITTEN_DEFINITION);
}

static bool has_sign(const Definition *definition) {
    return memchr(place_text(definition->line), '=',
                  definition->body.span.start - definition->line.span.start) != NULL;
}

/* The name of a faulty definition is left to the rules, so that the fault is reported once. */
static void define(Draft *draft, Definition *definition) {
    StatementReader *reader = draft->reader;
    const Name *name = statement_name(reader, definition->name);
    reader->meter->place = definition->line;
    Term *environment =
        has_sign(definition) ? statement_parse_environment(reader, definition->body) : NULL;
    if (reader->meter->stopped)
        return;
    if (!environment && has_sign(definition))
        complain_of_environment(reader, definition->body);
    else if (!environment)
        diagnostics_error(reader->reading.diagnostics, definition->body, "expected `=` after `%s`",
                          name->text);
    statement_define(reader, name, environment);
    if (environment)
        return;
    reject(draft, definition);
    StandIn *stand_in = map_get(&reader->outline->stand_ins, map_get(&reader->environments, name));
    stand_in->faulty_definition = definition->fault;
}

typedef struct {
    Definition *definition;
    Place unsearched; /* of its body, for the names that it uses */
} Waiter;

static const Name *next_name(const StatementReader *reader, Place *text) {
    while (place_length(*text)) {
        Place word = outline_take_name(text);
        const Name *name =
            name_find(reader->reading.grammar->names, place_text(word), place_length(word));
        if (name && name->length)
            return name;
        int32_t character = 0;
        if (!place_length(word) && place_length(*text))
            text->span.start +=
                (uint32_t)text_decode(place_text(*text), place_length(*text), &character);
    }
    return NULL;
}

/* Defines the name after the waiting ones that it uses. */
static void define_in_turn(Draft *draft, Map *waiting, const Name *name) {
    VECTOR(Waiter) chain = {0};
    for (;;) {
        Definition *definition = name ? map_get(waiting, name) : NULL;
        if (definition) {
            map_put(waiting, name, NULL);
            VECTOR_PUSH(chain, (Waiter){definition, definition->body});
        } else if (!name) {
            define(draft, VECTOR_POP(chain).definition);
        }
        if (!chain.count)
            break;
        name = next_name(draft->reader, &VECTOR_LAST(chain).unsearched);
    }
    VECTOR_FREE(chain);
}

bool definitions_redefine(const Draft *draft, const Definition *definitions, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (map_get(&draft->reader->environments,
                    statement_name(draft->reader, definitions[i].name)))
            return true;
    return false;
}

void definitions_read(Draft *draft, Definition *definitions, size_t count) {
    StatementReader *reader = draft->reader;
    Map waiting = {0};
    for (size_t i = 0; i < count && !statement_gives_up(reader); i++) {
        if (!place_length(definitions[i].name))
            continue;
        const Name *name = statement_name(reader, definitions[i].name);
        const Definition *earlier = map_get(&waiting, name);
        if (earlier) {
            diagnostics_error(reader->reading.diagnostics, definitions[i].name,
                              "`%s` is already defined on line %zu", name->text,
                              place_position(earlier->name).line);
            reject(draft, &definitions[i]);
            continue;
        }
        map_put(&waiting, name, &definitions[i]);
        map_put(&reader->environments, name, NULL);
    }
    for (size_t i = 0; i < count && !statement_gives_up(reader); i++)
        define_in_turn(draft, &waiting, statement_name(reader, definitions[i].name));
    map_free(&waiting);
}
