/* The recursion here follows the schema, so it is only as deep as that is. */
#include "language/yaml/check.h"

#include "base/memory.h"
#include "base/text.h"
#include "language/yaml/advice.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>

enum { MOST_MISTAKES = 1000 };

typedef struct {
    const char *kind;
    Buffer *out;
    Diagnostics *diagnostics;
    size_t earlier_errors;
    Arena arena; /* for the wording of messages */
} Checker;

/* A node, with what is wanted of it and how it was reached. */
typedef struct Value Value;
struct Value {
    const YamlNode *node;
    const cyaml_schema_value_t *schema;
    const YamlNode *key; /* its own or its list's; NULL at the root */
    bool is_entry;
    const Value *parent;
};

static void check_value(Checker *checker, const Value *value);

static bool has_given_up(const Checker *checker) {
    return checker->diagnostics->errors - checker->earlier_errors >= MOST_MISTAKES;
}

static const char *describe(Checker *checker, const Value *value) {
    if (!value->key)
        return arena_format(&checker->arena, "this %s", checker->kind);
    return arena_format(&checker->arena, "%s`%s`", value->is_entry ? "this entry of " : "",
                        value->key->text);
}

static void report_wanted(Checker *checker, const Value *value, const char *wanted) {
    const YamlNode *node = value->node;
    const char *subject = describe(checker, value);
    if (yaml_tree_is_blank(node)) {
        diagnostics_error(checker->diagnostics,
                          value->key && !value->is_entry ? value->key->place : node->place,
                          "%s has no value; it must be %s", subject, wanted);
        return;
    }
    const char *found = node->kind == NODE_MAPPING    ? "a mapping"
                        : node->kind == NODE_SEQUENCE ? "a list"
                        : node->length > 40 || strchr(node->text, '\n')
                            ? "text"
                            : arena_format(&checker->arena, "`%s`", node->text);
    diagnostics_error(checker->diagnostics, node->place, "%s must be %s, not %s", subject, wanted,
                      found);
}

static void add_quoted(Buffer *out, const char *text, size_t length) {
    buffer_add_char(out, '"');
    size_t plain = 0;
    for (size_t i = 0; i < length;) {
        if (text[i] >= ' ' && text[i] <= '~' && text[i] != '"' && text[i] != '\\') {
            i++;
            continue;
        }
        buffer_add_bytes(out, text + plain, i - plain);
        int32_t character = 0;
        i += text_decode(text + i, length - i, &character);
        plain = i;
        if (character == '\n')
            buffer_add(out, "\\n");
        else
            buffer_format(out, "\\U%08x", (unsigned)character);
    }
    buffer_add_bytes(out, text + plain, length - plain);
    buffer_add_char(out, '"');
}

static void report_collection_for_text(Checker *checker, const Value *value) {
    const YamlNode *node = value->node;
    report_wanted(checker, value, "text");
    if (node->flow)
        diagnostics_help(checker->diagnostics, "YAML gives an unquoted `%c` a meaning of its own",
                         node->kind == NODE_MAPPING ? '{' : '[');
    else if (node->kind == NODE_MAPPING)
        diagnostics_help(checker->diagnostics, "YAML reads an unquoted `: ` as the end of a key");
    yaml_advise_quoting(checker->diagnostics);
}

static void check_text(Checker *checker, const Value *value) {
    const YamlNode *node = value->node;
    if (node->kind != NODE_SCALAR)
        report_collection_for_text(checker, value);
    else if (yaml_report_swallowed(checker->diagnostics, node))
        return;
    else if (yaml_tree_is_blank(node))
        report_wanted(checker, value, "text");
    else if (strlen(node->text) != node->length)
        diagnostics_error(checker->diagnostics, node->place, "%s cannot hold a NUL character",
                          describe(checker, value));
    else if (node->length < value->schema->string.min || node->length > value->schema->string.max)
        diagnostics_error(checker->diagnostics, node->place, "%s is %s", describe(checker, value),
                          !node->length                              ? "empty"
                          : node->length < value->schema->string.min ? "too short"
                                                                     : "too long");
    else
        add_quoted(checker->out, node->text, node->length);
}

static void check_integer(Checker *checker, const Value *value) {
    const YamlNode *node = value->node;
    bool is_signed = value->schema->type == CYAML_INT;
    size_t bits = (size_t)value->schema->data_size * CHAR_BIT - is_signed;
    uint64_t largest = bits < 64 ? ((uint64_t)1 << bits) - 1 : UINT64_MAX;
    size_t sign = node->text[0] == '+' || (is_signed && node->text[0] == '-');
    if (node->length == sign || sign + strspn(node->text + sign, "0123456789") != node->length) {
        report_wanted(checker, value, is_signed ? "a whole number" : "a whole number from 0 up");
        return;
    }
    errno = 0;
    uint64_t magnitude = strtoull(node->text + sign, NULL, 10);
    if (errno || magnitude > largest)
        diagnostics_error(checker->diagnostics, node->place, "%s is too large; at most %" PRIu64,
                          describe(checker, value), largest);
    else
        buffer_format(checker->out, "%.*s%" PRIu64, (int)sign, node->text, magnitude);
}

static void check_truth(Checker *checker, const Value *value) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};
    Suggestion suggestion = suggestion_for(value->node->text, value->node->length);
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (text_equals_any_case(value->node->text, value->node->length, words[i])) {
            buffer_add(checker->out, words[i % 2]);
            return;
        }
        suggestion_offer(&suggestion, words[i]);
    }
    report_wanted(checker, value, "true or false");
    diagnostics_suggest(checker->diagnostics, suggestion.nearest);
}

static void check_choice(Checker *checker, const Value *value) {
    const cyaml_strval_t *choices = value->schema->enumeration.strings;
    size_t count = value->schema->enumeration.count;
    for (size_t i = 0; i < count; i++) {
        if (text_equals(value->node->text, value->node->length, choices[i].str)) {
            add_quoted(checker->out, value->node->text, value->node->length);
            return;
        }
    }
    Suggestion suggestion = suggestion_for(value->node->text, value->node->length);
    Buffer wanted = {0};
    for (size_t i = 0; i < count; i++) {
        suggestion_offer(&suggestion, choices[i].str);
        buffer_format(&wanted, "%s`%s`", !i ? "" : i + 1 < count ? ", " : " or ", choices[i].str);
    }
    report_wanted(checker, value, buffer_text(&wanted));
    diagnostics_suggest(checker->diagnostics, suggestion.nearest);
    buffer_free(&wanted);
}

/* A key with nothing after it is an empty list. */
static void check_list(Checker *checker, const Value *value, const cyaml_schema_value_t *entry,
                       size_t least, size_t most) {
    const YamlNode *node = value->node;
    size_t count = node->children.count;
    if (node->kind != NODE_SEQUENCE && !yaml_tree_is_blank(node)) {
        report_wanted(checker, value, "a list");
        diagnostics_help(checker->diagnostics, entry->type == CYAML_MAPPING
                                                   ? "begin each entry with `- `"
                                                   : "write the entries in brackets: [a, b]");
        return;
    }
    if (yaml_report_swallowed(checker->diagnostics, node))
        return;
    if (count < least || count > most) {
        size_t bound = count < least ? least : most;
        diagnostics_error(checker->diagnostics, node->place, "%s must have at %s %zu %s",
                          describe(checker, value), count < least ? "least" : "most", bound,
                          bound == 1 ? "entry" : "entries");
    }
    buffer_add_char(checker->out, '[');
    for (size_t i = 0; i < count && !has_given_up(checker); i++) {
        check_value(checker, &(Value){node->children.items[i], entry, value->key, true, value});
        buffer_add_char(checker->out, ',');
    }
    buffer_add_char(checker->out, ']');
}

static const cyaml_schema_field_t *find_field(const cyaml_schema_value_t *schema,
                                              const YamlNode *key) {
    if (schema->type == CYAML_SEQUENCE)
        schema = schema->sequence.entry;
    if (schema->type != CYAML_MAPPING)
        return NULL;
    for (const cyaml_schema_field_t *field = schema->mapping.fields; field->key; field++)
        if (text_equals(key->text, key->length, field->key))
            return field;
    return NULL;
}

static const char *nearest_key(const Value *mapping, const YamlNode *key) {
    Suggestion suggestion = suggestion_for(key->text, key->length);
    for (const cyaml_schema_field_t *field = mapping->schema->mapping.fields; field->key; field++)
        suggestion_offer(&suggestion, field->key);
    return suggestion.nearest;
}

static void advise_on_keys(Checker *checker, const Value *mapping, const YamlNode *key) {
    for (const Value *outer = mapping->parent; outer; outer = outer->parent) {
        if (find_field(outer->schema, key)) {
            diagnostics_help(checker->diagnostics, "it is a key of %s; indent it less",
                             describe(checker, outer));
            return;
        }
    }
    Buffer keys = {0};
    for (const cyaml_schema_field_t *field = mapping->schema->mapping.fields; field->key; field++)
        buffer_format(&keys, "%s%s", keys.length ? ", " : "", field->key);
    diagnostics_help(checker->diagnostics, "the keys here are %s", buffer_text(&keys));
    buffer_free(&keys);
}

/* It may be invisible, or look just like the letter that was meant. */
static void name_foreign_character(Checker *checker, const YamlNode *key) {
    for (size_t i = 0; i < key->length; i++) {
        int32_t character = 0;
        if (text_decode(key->text + i, key->length - i, &character) > 1) {
            diagnostics_help(checker->diagnostics, "it holds the character U+%04X",
                             (unsigned)character);
            return;
        }
    }
}

static void report_unknown_key(Checker *checker, const Value *mapping, const YamlNode *key,
                               const YamlNode *content) {
    if (key->kind != NODE_SCALAR || !key->length) {
        diagnostics_error(checker->diagnostics, key->place, "expected a key's name here");
        advise_on_keys(checker, mapping, key);
        return;
    }
    diagnostics_error(checker->diagnostics, key->place, "unknown key `%s` in %s", key->text,
                      describe(checker, mapping));
    name_foreign_character(checker, key);
    const char *nearest = nearest_key(mapping, key);
    if (nearest)
        diagnostics_suggest(checker->diagnostics, nearest);
    else if (mapping->node->flow && yaml_tree_is_blank(content))
        diagnostics_help(checker->diagnostics,
                         "between { and }, a comma ends an unquoted value; quote the value");
    else
        advise_on_keys(checker, mapping, key);
}

static void report_repeated_key(Checker *checker, const Value *mapping, const YamlNode *key,
                                const YamlNode *first) {
    diagnostics_error(checker->diagnostics, key->place,
                      "duplicate key `%s`; it was given on line %zu", key->text,
                      place_position(first->place).line);
    if (mapping->is_entry)
        diagnostics_help(checker->diagnostics, "if a new entry starts here, begin it with `- `");
}

/* A key that was only misspelt has been reported already. */
static bool was_misspelt(const Value *mapping, const char *wanted) {
    for (size_t i = 0; i < mapping->node->children.count; i += 2) {
        const YamlNode *key = mapping->node->children.items[i];
        if (!find_field(mapping->schema, key) && nearest_key(mapping, key) == wanted)
            return true;
    }
    return false;
}

static void check_required_keys(Checker *checker, const Value *mapping) {
    for (const cyaml_schema_field_t *field = mapping->schema->mapping.fields; field->key; field++)
        if (!(field->value.flags & CYAML_FLAG_OPTIONAL) && !has_given_up(checker) &&
            !yaml_tree_value(mapping->node, field->key) && !was_misspelt(mapping, field->key))
            diagnostics_error(checker->diagnostics, yaml_tree_place(mapping->node),
                              "%s is missing the key `%s`", describe(checker, mapping), field->key);
}

static const YamlNode *earlier_key(const YamlNode *mapping, size_t index) {
    const YamlNode *const *children = mapping->children.items;
    for (size_t i = 0; i < index; i += 2)
        if (text_equals(children[i]->text, children[i]->length, children[index]->text))
            return children[i];
    return NULL;
}

static void check_mapping(Checker *checker, const Value *mapping) {
    const YamlNode *node = mapping->node;
    if (node->kind != NODE_MAPPING) {
        report_wanted(checker, mapping, "a mapping of `key: value` pairs");
        advise_on_keys(checker, mapping, &(YamlNode){.text = ""});
        return;
    }
    buffer_add_char(checker->out, '{');
    for (size_t i = 0; i < node->children.count && !has_given_up(checker); i += 2) {
        const YamlNode *key = node->children.items[i];
        const YamlNode *content = node->children.items[i + 1];
        const cyaml_schema_field_t *field = find_field(mapping->schema, key);
        if (!field) {
            report_unknown_key(checker, mapping, key, content);
            continue;
        }
        const YamlNode *first = earlier_key(node, i);
        if (first)
            report_repeated_key(checker, mapping, key, first);
        buffer_add(checker->out, field->key);
        buffer_add(checker->out, ": ");
        check_value(checker, &(Value){content, &field->value, key, false, mapping});
        buffer_add(checker->out, ",\n");
    }
    buffer_add_char(checker->out, '}');
    check_required_keys(checker, mapping);
}

static void check_value(Checker *checker, const Value *value) {
    const cyaml_schema_value_t *schema = value->schema;
    switch (schema->type) {
    case CYAML_STRING:
        check_text(checker, value);
        break;
    case CYAML_INT:
    case CYAML_UINT:
        check_integer(checker, value);
        break;
    case CYAML_BOOL:
        check_truth(checker, value);
        break;
    case CYAML_ENUM:
        check_choice(checker, value);
        break;
    case CYAML_FLAGS: {
        cyaml_schema_value_t choice = {.type = CYAML_ENUM, .enumeration = schema->enumeration};
        check_list(checker, value, &choice, 0, SIZE_MAX);
        break;
    }
    case CYAML_SEQUENCE:
        check_list(checker, value, schema->sequence.entry, schema->sequence.min,
                   schema->sequence.max);
        break;
    case CYAML_MAPPING:
        check_mapping(checker, value);
        break;
    default:
        diagnostics_error(checker->diagnostics, value->node->place,
                          "internal error: the schema of %s has a type that is not supported",
                          describe(checker, value));
    }
}

bool yaml_check(const YamlNode *root, const cyaml_schema_value_t *schema, const char *kind,
                Buffer *checked, Diagnostics *diagnostics) {
    Checker checker = {.kind = kind,
                       .out = checked,
                       .diagnostics = diagnostics,
                       .earlier_errors = diagnostics->errors};
    check_value(&checker, &(Value){.node = root, .schema = schema});
    if (has_given_up(&checker))
        diagnostics_add(diagnostics, SEVERITY_NOTE, (Place){0},
                        "after %d mistakes, the rest of this %s was not checked", MOST_MISTAKES,
                        kind);
    arena_free(&checker.arena);
    return diagnostics->errors == checker.earlier_errors;
}
