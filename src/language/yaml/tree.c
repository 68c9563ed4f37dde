#include "language/yaml/tree.h"

#include "base/map.h"
#include "base/memory.h"
#include "base/text.h"
#include "language/yaml/advice.h"

#include <assert.h>
#include <yaml.h>

#define NO_BREAK_SPACE "\xC2\xA0"

/* No schema goes nearly this deep, and libyaml takes quadratic time over deep brackets. */
enum { DEEPEST = 64 };

typedef struct {
    YamlNode *node;
    const Name *anchor; /* or NULL */
} OpenNode;

typedef struct {
    Arena *arena;
    const Source *source;
    const Limits *limits;
    Diagnostics *diagnostics;
    size_t character, byte; /* one position in both measures, since libyaml counts characters */
    NameTable anchor_names;
    Map anchors;
    size_t expanded_size;
    OpenNode open[DEEPEST];
    size_t depth;
    const YamlNode *root;
} Reader;

/* Text pasted from a page or a PDF has no-break spaces where YAML needs plain ones. Changing them
 * keeps the count of characters, and so libyaml's marks. */
static void mend_spaces(Buffer *out, const Source *source) {
    const char *rest = source->text;
    for (const char *found; (found = strstr(rest, NO_BREAK_SPACE));
         rest = found + strlen(NO_BREAK_SPACE)) {
        buffer_add_bytes(out, rest, (size_t)(found - rest));
        buffer_add_char(out, ' ');
    }
    buffer_add(out, rest);
}

static size_t byte_at(Reader *reader, size_t character) {
    const char *text = reader->source->text;
    for (; reader->character < character && text[reader->byte]; reader->character++)
        while (text_is_continuation(text[++reader->byte])) {
        }
    for (; reader->character > character; reader->character--)
        while (text_is_continuation(text[--reader->byte])) {
        }
    return reader->byte;
}

static Place event_place(Reader *reader, const yaml_event_t *event) {
    size_t start = byte_at(reader, event->start_mark.index);
    return place_of(reader->source, start, byte_at(reader, event->end_mark.index));
}

static Place scalar_content(Place place, const yaml_event_t *event) {
    const char *text = place.source->text;
    Span *span = &place.span;
    if (event->data.scalar.anchor) {
        span->start += 1 + (uint32_t)strlen((const char *)event->data.scalar.anchor);
        place = place_trim(place);
    }
    yaml_scalar_style_t style = event->data.scalar.style;
    if (style == YAML_LITERAL_SCALAR_STYLE || style == YAML_FOLDED_SCALAR_STYLE) {
        while (span->start < span->end && text[span->start] != '\n')
            span->start++;
        return place_trim(place);
    }
    if (style != YAML_PLAIN_SCALAR_STYLE)
        *span = (Span){span->start + 1, span->end - 1};
    return place;
}

static const Name *anchor_name(Reader *reader, const yaml_char_t *anchor) {
    const char *text = (const char *)anchor;
    return text ? name_intern(&reader->anchor_names, text, strlen(text)) : NULL;
}

static void attach(Reader *reader, const YamlNode *node, const Name *anchor) {
    if (anchor)
        map_put(&reader->anchors, anchor, node);
    if (!reader->depth) {
        reader->root = node;
        return;
    }
    YamlNode *parent = reader->open[reader->depth - 1].node;
    ARENA_PUSH(reader->arena, parent->children, node);
    parent->weight += node->weight;
}

static YamlNode *new_node(Reader *reader, YamlKind kind, Place place) {
    YamlNode *node = ARENA_NEW(reader->arena, YamlNode);
    *node = (YamlNode){.kind = kind, .place = place, .text = "", .weight = sizeof *node};
    return node;
}

static bool refuse_tag(Reader *reader, Place place) {
    diagnostics_error(reader->diagnostics, place, "YAML reads the `!` here as the start of a tag");
    yaml_advise_quoting(reader->diagnostics);
    return false;
}

static bool read_scalar(Reader *reader, const yaml_event_t *event, Place place) {
    if (event->data.scalar.tag)
        return refuse_tag(reader, place);
    YamlNode *node = new_node(reader, NODE_SCALAR, scalar_content(place, event));
    node->plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    node->length = event->data.scalar.length;
    node->text =
        arena_copy_text(reader->arena, (const char *)event->data.scalar.value, node->length);
    node->weight += node->length;
    attach(reader, node, anchor_name(reader, event->data.scalar.anchor));
    return true;
}

static bool read_alias(Reader *reader, const yaml_event_t *event, Place place) {
    const Name *name = anchor_name(reader, event->data.alias.anchor);
    const YamlNode *node = map_get(&reader->anchors, name);
    if (!node) {
        diagnostics_error(reader->diagnostics, place,
                          "YAML reads `*%s` as an alias, but no value before it is marked `&%s`",
                          name->text, name->text);
        yaml_advise_quoting(reader->diagnostics);
        return false;
    }
    reader->expanded_size += node->weight;
    if (reader->expanded_size > reader->limits->file_size) {
        diagnostics_error(reader->diagnostics, place,
                          "with its aliases expanded, this file is larger than the limit of %zu "
                          "bytes",
                          reader->limits->file_size);
        diagnostics_limit(reader->diagnostics, LIMIT_FILE_SIZE);
        return false;
    }
    attach(reader, node, NULL);
    return true;
}

static bool open_collection(Reader *reader, const yaml_event_t *event, Place place) {
    bool mapping = event->type == YAML_MAPPING_START_EVENT;
    if (mapping ? event->data.mapping_start.tag : event->data.sequence_start.tag)
        return refuse_tag(reader, place);
    if (reader->depth == DEEPEST) {
        diagnostics_error(reader->diagnostics, place,
                          "lists and mappings are nested past the limit of %d levels", DEEPEST);
        diagnostics_help(reader->diagnostics, "no key takes such a value; if it is text, quote it");
        return false;
    }
    YamlNode *node = new_node(reader, mapping ? NODE_MAPPING : NODE_SEQUENCE, place);
    node->flow = place_length(place) && strchr("[{", place.source->text[place.span.end - 1]);
    const yaml_char_t *anchor =
        mapping ? event->data.mapping_start.anchor : event->data.sequence_start.anchor;
    reader->open[reader->depth++] = (OpenNode){node, anchor_name(reader, anchor)};
    return true;
}

static void close_collection(Reader *reader, Place place) {
    assert(reader->depth);
    OpenNode open = reader->open[--reader->depth];
    YamlNode *node = open.node;
    if (!node->flow && node->children.count)
        place = VECTOR_LAST(node->children)->place;
    if (place.span.end > node->place.span.end)
        node->place.span.end = place.span.end;
    attach(reader, node, open.anchor);
}

static bool read_event(Reader *reader, const yaml_event_t *event) {
    Place place = event_place(reader, event);
    switch (event->type) {
    case YAML_DOCUMENT_START_EVENT:
        if (reader->root)
            yaml_report_second_document(reader->diagnostics, place);
        return !reader->root;
    case YAML_SCALAR_EVENT:
        return read_scalar(reader, event, place);
    case YAML_ALIAS_EVENT:
        return read_alias(reader, event, place);
    case YAML_SEQUENCE_START_EVENT:
    case YAML_MAPPING_START_EVENT:
        return open_collection(reader, event, place);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        close_collection(reader, place);
        return true;
    default:
        return true;
    }
}

static void report_parser_error(Reader *reader, const yaml_parser_t *parser, const Buffer *text) {
    if (parser->error == YAML_MEMORY_ERROR)
        memory_exhausted();
    size_t character = parser->error == YAML_READER_ERROR
                           ? text_characters(buffer_text(text), parser->problem_offset)
                           : parser->problem_mark.index;
    YamlProblem problem = {.source = reader->source,
                           .problem = parser->problem,
                           .context = parser->context ? parser->context : "",
                           .at = byte_at(reader, character)};
    problem.context_at = parser->context ? byte_at(reader, parser->context_mark.index) : problem.at;
    problem.bracket_at = problem.at;
    for (size_t i = reader->depth; i-- && reader->open[i].node->flow;)
        problem.bracket_at = reader->open[i].node->place.span.start;
    yaml_report_problem(reader->diagnostics, &problem);
}

static bool read_events(Reader *reader, const Buffer *text) {
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        memory_exhausted();
    yaml_parser_set_encoding(&parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&parser, (const unsigned char *)buffer_text(text), text->length);
    bool sound = true;
    for (bool ended = false; sound && !ended;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            report_parser_error(reader, &parser, text);
            sound = false;
            break;
        }
        ended = event.type == YAML_STREAM_END_EVENT;
        sound = read_event(reader, &event);
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return sound;
}

const YamlNode *yaml_tree_read(Arena *arena, const Source *source, const char *kind,
                               const Limits *limits, Diagnostics *diagnostics) {
    Reader reader = {.arena = arena,
                     .source = source,
                     .limits = limits,
                     .diagnostics = diagnostics,
                     .expanded_size = source->length};
    Buffer text = {0};
    mend_spaces(&text, source);
    bool sound = read_events(&reader, &text);
    buffer_free(&text);
    map_free(&reader.anchors);
    name_table_free(&reader.anchor_names);
    if (sound && (!reader.root || yaml_tree_is_blank(reader.root))) {
        diagnostics_error(diagnostics, place_of(source, 0, 0), "this %s is empty", kind);
        return NULL;
    }
    return sound ? reader.root : NULL;
}

const YamlNode *yaml_tree_value(const YamlNode *mapping, const char *key) {
    for (size_t i = 0; mapping->kind == NODE_MAPPING && i < mapping->children.count; i += 2) {
        const YamlNode *written = mapping->children.items[i];
        if (text_equals(written->text, written->length, key))
            return mapping->children.items[i + 1];
    }
    return NULL;
}

Place yaml_tree_place(const YamlNode *node) {
    bool has_key = node->kind == NODE_MAPPING && node->children.count;
    return has_key ? node->children.items[0]->place : node->place;
}
