/* The lines that name environments: `where G = {x : t}`. */
#include "verify/read/reader.h"

#include "base/text.h"
#include "term/environment.h"

Definition *definition_in_hand(const OutlineReader *reader) {
    if (!reader->definitions.count)
        return NULL;
    Definition *latest = &VECTOR_LAST(reader->definitions);
    return latest->steps_before == reader->steps.count ? latest : NULL;
}

/* A line goes on with a definition if it is indented past the name, or if either shows by a comma
 * or an open bracket that it is only a part. */
static bool goes_on(const Definition *latest, const OutlineLine *line) {
    if (!latest || (!place_length(latest->name) && !latest->is_remark) || line->by_count ||
        outline_are_parted(latest->line, line->text))
        return false;
    if (latest->is_remark)
        return line->indentation > latest->indentation;
    return line->indentation > latest->indentation || !place_length(latest->body) ||
           latest->body.source->text[latest->body.span.end - 1] == ',' ||
           *place_text(line->text) == ',' ||
           outline_open_brackets((OpenBrackets){0}, line->text).depth < 0;
}

/* "X' is X, renamed to avoid capture", which vdash prints among the definitions. */
static bool is_renaming(Place text) {
    return outline_take_word(&text, "is") && place_length(outline_take_name(&text)) &&
           outline_take(&text, ",") && (!place_length(text) || outline_take(&text, "renamed"));
}

bool definition_take(OutlineReader *reader, const OutlineLine *line, bool stands_apart) {
    Definition *latest = definition_in_hand(reader);
    Definition definition = {.line = line->text, .steps_before = reader->steps.count};
    Place text = line->text;
    definition.looks_up = outline_take_word(&text, "where");
    bool has_keyword = definition.looks_up || outline_take_word(&text, "and");
    definition.indentation = line->indentation + (text.span.start - line->text.span.start);
    definition.name = outline_take_name(&text);
    bool is_equation =
        place_length(definition.name) && (outline_take(&text, "=") || outline_take(&text, ":="));
    definition.body = text;
    if ((has_keyword || latest) && is_renaming(text)) {
        definition.name = definition.body = place_from(text, text.span.end);
        definition.is_remark = true;
        VECTOR_PUSH(reader->definitions, definition);
        return true;
    }
    if (!reader->usual_environment && !(latest && latest->is_remark))
        return false;
    bool is_wrapped = !has_keyword && goes_on(latest, line) &&
                      (!is_equation || line->indentation == latest->indentation + 2);
    if (is_wrapped) {
        latest->body = outline_trim(place_until(latest->body, line->text.span.end));
        latest->line.span.end = line->text.span.end;
    } else if (is_equation ? has_keyword || (!line->by_count && (stands_apart || latest))
                           : definition.looks_up && !line->by_count &&
                                 (place_length(definition.name) || !place_length(text))) {
        VECTOR_PUSH(reader->definitions, definition);
    } else {
        return false;
    }
    meter_charge(reader->meter, 1 + place_length(line->text) / BYTES_PER_STEP);
    return true;
}

static void reject(OutlineReader *reader, Definition *definition) {
    definition->fault = reader_loose_step(reader, definition->line);
    written_reject(reader->outline, definition->fault, WRITTEN_DEFINITION);
}

static const Name *next_name(const OutlineReader *reader, Place *text) {
    while (place_length(*text)) {
        Place word = outline_take_name(text);
        const Name *name =
            name_find(reader->reading.grammar->names, place_text(word), place_length(word));
        if (name && name->length)
            return name;
        int32_t character = 0;
        if (text->span.start == word.span.start)
            text->span.start +=
                (uint32_t)text_decode(place_text(*text), place_length(*text), &character);
    }
    return NULL;
}

/* A run of definitions that are being put in force. */
typedef struct {
    OutlineReader *reader;
    Map waiting; /* from a Name to its Definition, until that is begun */
    Map begun;   /* a set of Names */
    Map knots;   /* from what a name was read as, before its definition was done, to the Name */
    ConstTermVector defined;
} Definer;

/* A recursive closure holds the environment that it is in. Such a name is read as an empty
 * environment for now; see tie_knots. NULL if the text has none, or extends one. */
static Term *parse_circular(Definer *definer, Place body) {
    OutlineReader *reader = definer->reader;
    VECTOR(const Name *) names = {0};
    Place rest = body;
    bool is_first = true;
    for (const Name *name; (name = next_name(reader, &rest)); is_first = false) {
        bool is_unfinished =
            map_get(&definer->begun, name) && !map_get(&reader->environments, name);
        if (is_unfinished && is_first && memcmp(place_text(body), name->text, name->length) == 0)
            break;
        if (is_unfinished)
            VECTOR_PUSH(names, name);
    }
    Term *environment = NULL;
    for (size_t i = 0; names.count && !environment && i < reader->environment_sorts.count; i++) {
        const Sort *sort = reader->environment_sorts.items[i];
        for (size_t j = 0; j < names.count; j++) {
            Term *knot = environment_empty(reader->reading.arena, sort);
            map_put(&reader->environments, names.items[j], knot);
            map_put(&definer->knots, knot, names.items[j]);
        }
        environment = statement_parse(reader, body, sort);
        for (size_t j = 0; j < names.count; j++)
            map_put(&reader->environments, names.items[j], NULL);
    }
    VECTOR_FREE(names);
    return environment;
}

static bool tie_knot(void *context, const Term *part) {
    Definer *definer = context;
    OutlineReader *reader = definer->reader;
    for (size_t i = 0; term_has_arguments(part) && i < part->count; i++) {
        const Name *name = map_get(&definer->knots, part->args[i]);
        if (!name)
            continue;
        Term *tie = term_unknown(reader->reading.arena, part->args[i]->sort);
        tie->flags |= TERM_LASTING;
        tie->solution = map_get(&reader->environments, name);
        ((Term *)part)->args[i] = tie;
    }
    return true;
}

/* As in the engine, the circle runs through an unknown that is solved. */
static void tie_knots(Definer *definer) {
    Map seen = {0};
    for (size_t i = 0; definer->knots.count && i < definer->defined.count; i++)
        for (const Term *link = definer->defined.items[i]; link->count && map_add(&seen, link);
             link = link_parent(link))
            term_visit(link_value(link), 0, tie_knot, definer);
    map_free(&seen);
}

/* vdash lists only the entries that matter of a large environment, after a `…` for the rest. */
static Place without_elision(const OutlineReader *reader, Place body) {
    Place rest = body;
    bool is_braced = outline_take(&rest, "{");
    if (!outline_take(&rest, "…") && !outline_take(&rest, "..."))
        return body;
    outline_take(&rest, ",");
    Buffer text = {0};
    buffer_format(&text, "%s%.*s",
                  is_braced            ? "{"
                  : place_length(rest) ? ""
                                       : "{}",
                  (int)place_length(rest), place_text(rest));
    body = reader_excerpt(reader, body, &text);
    buffer_free(&text);
    return body;
}

/* The name of a faulty definition is left to the rules, so that the fault is reported once. */
static void define(Definer *definer, Definition *definition) {
    OutlineReader *reader = definer->reader;
    const Name *name = statement_name(reader, definition->name);
    reader->meter->place = definition->line;
    Place body = without_elision(reader, definition->body);
    bool has_sign = memchr(place_text(definition->line), '=',
                           definition->body.span.start - definition->line.span.start);
    Term *environment = has_sign ? parse_circular(definer, body) : NULL;
    if (!environment && has_sign)
        environment = statement_parse_environment(reader, body);
    if (reader->meter->stopped)
        return;
    if (!environment && has_sign)
        complain_of_environment(reader, body);
    else if (!environment)
        diagnostics_error(reader->reading.diagnostics, definition->body, "expected `=` after `%s`",
                          name->text);
    statement_define(reader, name, environment);
    if (environment) {
        VECTOR_PUSH(definer->defined, environment);
        return;
    }
    reject(reader, definition);
    StandIn *stand_in = map_get(&reader->outline->stand_ins, map_get(&reader->environments, name));
    stand_in->faulty_definition = definition->fault;
}

typedef struct {
    Definition *definition;
    Place unsearched; /* of its body, for the names that it uses */
} Waiter;

/* Defines the name after the waiting ones that it uses. */
static void define_in_turn(Definer *definer, const Name *name) {
    Map *waiting = &definer->waiting;
    VECTOR(Waiter) chain = {0};
    for (;;) {
        Definition *definition = name ? map_get(waiting, name) : NULL;
        if (definition) {
            map_put(waiting, name, NULL);
            map_add(&definer->begun, name);
            VECTOR_PUSH(chain, (Waiter){definition, definition->body});
        } else if (!name && chain.count) {
            define(definer, VECTOR_POP(chain).definition);
        }
        if (!chain.count)
            break;
        name = next_name(definer->reader, &VECTOR_LAST(chain).unsearched);
    }
    VECTOR_FREE(chain);
}

bool definitions_redefine(const OutlineReader *reader, const Definition *definitions,
                          size_t count) {
    for (size_t i = 0; i < count; i++)
        if (map_get(&reader->environments, statement_name(reader, definitions[i].name)))
            return true;
    return false;
}

void definitions_read(OutlineReader *reader, Definition *definitions, size_t count) {
    Definer definer = {.reader = reader};
    for (size_t i = 0; i < count && !reader_gives_up(reader); i++) {
        if (!place_length(definitions[i].name))
            continue;
        const Name *name = statement_name(reader, definitions[i].name);
        const Definition *earlier = map_get(&definer.waiting, name);
        if (earlier) {
            diagnostics_error(reader->reading.diagnostics, definitions[i].name,
                              "`%s` is already defined on line %zu", name->text,
                              place_position(earlier->name).line);
            reject(reader, &definitions[i]);
            continue;
        }
        map_put(&definer.waiting, name, &definitions[i]);
        map_put(&reader->environments, name, NULL);
    }
    for (size_t i = 0; i < count && !reader_gives_up(reader); i++)
        define_in_turn(&definer, statement_name(reader, definitions[i].name));
    if (!reader_gives_up(reader))
        tie_knots(&definer);
    map_free(&definer.waiting);
    map_free(&definer.begun);
    map_free(&definer.knots);
    VECTOR_FREE(definer.defined);
}
