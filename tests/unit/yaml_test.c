#include "base/memory.h"
#include "language/yaml/document.h"
#include "support/messages.h"
#include "support/scratch.h"

typedef enum { SIDE_LEFT, SIDE_RIGHT } Side;

typedef struct {
    int level;
    char *name, *text;
    unsigned *count;
    bool shown;
    Side side;
    unsigned marks;
} Entry;

typedef struct {
    unsigned version;
    char *title;
    char **words;
    unsigned words_count;
    Entry *entries;
    unsigned entries_count;
} File;

#define OPTIONAL_POINTER (CYAML_FLAG_OPTIONAL | CYAML_FLAG_POINTER)

static const cyaml_strval_t sides[] = {{"left", SIDE_LEFT}, {"right", SIDE_RIGHT}};
static const cyaml_strval_t marks[] = {{"bold", 1}, {"wide", 2}};
static const cyaml_schema_value_t word_schema = {
    CYAML_VALUE_STRING(CYAML_FLAG_POINTER, char, 0, CYAML_UNLIMITED)};
static const cyaml_schema_field_t entry_fields[] = {
    CYAML_FIELD_INT("level", CYAML_FLAG_OPTIONAL, Entry, level),
    CYAML_FIELD_STRING_PTR("name", CYAML_FLAG_POINTER, Entry, name, 1, CYAML_UNLIMITED),
    CYAML_FIELD_STRING_PTR("text", OPTIONAL_POINTER, Entry, text, 0, CYAML_UNLIMITED),
    CYAML_FIELD_UINT_PTR("count", OPTIONAL_POINTER, Entry, count),
    CYAML_FIELD_BOOL("shown", CYAML_FLAG_OPTIONAL, Entry, shown),
    CYAML_FIELD_ENUM("side", CYAML_FLAG_OPTIONAL, Entry, side, sides, COUNT_OF(sides)),
    CYAML_FIELD_FLAGS("marks", CYAML_FLAG_OPTIONAL, Entry, marks, marks, COUNT_OF(marks)),
    CYAML_FIELD_END};
static const cyaml_schema_value_t entry_schema = {
    CYAML_VALUE_MAPPING(CYAML_FLAG_DEFAULT, Entry, entry_fields)};
static const cyaml_schema_field_t file_fields[] = {
    CYAML_FIELD_UINT("vdash", CYAML_FLAG_DEFAULT, File, version),
    CYAML_FIELD_STRING_PTR("title", OPTIONAL_POINTER, File, title, 0, CYAML_UNLIMITED),
    CYAML_FIELD_SEQUENCE("words", OPTIONAL_POINTER, File, words, &word_schema, 0, CYAML_UNLIMITED),
    CYAML_FIELD_SEQUENCE("entries", OPTIONAL_POINTER, File, entries, &entry_schema, 0,
                         CYAML_UNLIMITED),
    CYAML_FIELD_END};
static const cyaml_schema_value_t file_schema = {
    CYAML_VALUE_MAPPING(CYAML_FLAG_POINTER, File, file_fields)};

static YamlDocument *load(const char *text, const char **messages) {
    Diagnostics diagnostics = {0};
    YamlDocument *document = yaml_document_load(scratch_source("f", text), &file_schema,
                                                "test file", 1, &DEFAULT_LIMITS, &diagnostics);
    ck_assert((document == NULL) == (diagnostics.errors > 0));
    *messages = messages_take(&scratch, &diagnostics);
    return document;
}

static YamlDocument *load_sound(const char *text) {
    const char *messages = NULL;
    YamlDocument *document = load(text, &messages);
    ck_assert_str_eq(messages, "");
    return document;
}

static const char *complaints(const char *text) {
    const char *messages = NULL;
    ck_assert_ptr_null(load(text, &messages));
    return messages;
}

static const char *where(Place place) {
    Position position = place_position(place);
    return arena_format(&scratch, "%zu:%zu", position.line, position.column);
}

static const char *where_within(const YamlDocument *document, const char *loaded,
                                const char *part) {
    size_t offset = (size_t)(strstr(loaded, part) - loaded);
    return where(place_of(yaml_document_text(document, loaded), offset, offset + strlen(part)));
}

START_TEST(loads_every_kind_of_value) {
    YamlDocument *document = load_sound("vdash: 1\n"
                                        "words: [null, 'a\"\\', \"\\u2028λ\\t\", '']\n"
                                        "entries:\n"
                                        "  - {name: a, level: -010, count: +7, shown: No}\n"
                                        "  - {name: b, shown: true, side: right, marks: [wide]}\n");
    const File *file = yaml_document_data(document);
    ck_assert_uint_eq(file->words_count, 4);
    ck_assert_str_eq(file->words[0], "null");
    ck_assert_str_eq(file->words[1], "a\"\\");
    ck_assert_str_eq(file->words[2], "\u2028λ\t");
    ck_assert_str_eq(file->words[3], "");
    ck_assert_int_eq(file->entries[0].level, -10);
    ck_assert_uint_eq(*file->entries[0].count, 7);
    ck_assert(!file->entries[0].shown && file->entries[1].shown);
    ck_assert_int_eq(file->entries[1].side, SIDE_RIGHT);
    ck_assert_uint_eq(file->entries[1].marks, 2);
    ck_assert_ptr_null(yaml_document_text(document, file->title));
    yaml_document_free(document);
}
END_TEST

START_TEST(values_know_their_places) {
    YamlDocument *document = load_sound("vdash: 1\n"
                                        "words: [\"λ⊢𝒯\", &w '\"x\" y', *w]\n"
                                        "entries:\n"
                                        "  - name: a\n"
                                        "    level: 3\n"
                                        "    count: 4\n"
                                        "    text: | # |- in a comment\n"
                                        "      |- é\n"
                                        "      ----\n"
                                        "        end\n"
                                        "  - {name: b}\n");
    const File *file = yaml_document_data(document);
    ck_assert_str_eq(where_within(document, file->words[1], "\"x"), "2:20");
    ck_assert_str_eq(where_within(document, file->words[2], "y"), "2:24");
    ck_assert_str_eq(where_within(document, file->entries[0].text, "|-"), "8:7");
    ck_assert_str_eq(where_within(document, file->entries[0].text, "end"), "10:9");
    ck_assert_str_eq(where(yaml_document_place(document, &file->entries[0])), "4:5");
    ck_assert_str_eq(where(yaml_document_place(document, file->entries[0].count)), "6:12");
    ck_assert_str_eq(where(yaml_document_place(document, &file->entries[1])), "11:6");
    yaml_document_free(document);
}
END_TEST

#define HEAD "vdash: 1\n"
#define ENTRY HEAD "entries:\n  - name: a\n"

static const char *const sound_files[] = {
    "---\n" HEAD "...\n",
    HEAD "title: a (b)   # a comment\n",
    HEAD "title: \"(a\" #b\n",
    HEAD "title: a#b\n#c\n",
    HEAD "words:   # none yet\nentries:\n",
    HEAD "entries:\n\u00a0\u00a0-\u00a0name:\u00a0a\n\u00a0 \u00a0 text: b",
    HEAD "entries:\u00a0[{name:\u00a0a,\u00a0text:\u00a0b}]",
    HEAD "entries: [&e {name: &n a, text: *n}, *e, *e]",
};

START_TEST(accepts) {
    yaml_document_free(load_sound(sound_files[_i]));
}
END_TEST

static const struct {
    const char *text, *first_line, *advice;
} slips[] = {
    {"", "f:1:1: error: this test file is empty", ""},
    {"# nothing\n---\n", "f:1:1: error: this test file is empty", ""},
    {"(a b)", "f:1:1: error: this test file must be a mapping", "the keys here are vdash, title"},
    {"title: a", "f:1:1: error: this test file is missing the key `vdash`", ""},
    {"new: 1\nvdash: 2", "f:2:8: error: this test file is in format version 2", "later vdash"},
    {"vdash: one", "f:1:8: error: `vdash` must be a whole number", ""},
    {HEAD "title: G |- e : t", "f:2:15: error: YAML reads this `:`",
     "quote it, or use a `|` block"},
    {HEAD "title: (a #t 1 2)", "f:2:11: error: ` #` began a YAML comment", "quote it"},
    {HEAD "title: (a # 1 2)", "f:2:11: error: ` #` began a YAML comment", "quote it"},
    {HEAD "title: #t", "f:2:8: error: ` #` began a YAML comment", "quote it"},
    {HEAD "title: #\n", "f:2:8: error: ` #` began a YAML comment", "quote it"},
    {HEAD "words:\n  - #f", "f:3:5: error: ` #` began a YAML comment", "quote it"},
    {HEAD "words: [a, #t,\n  b]", "f:2:12: error: ` #` began a YAML comment", "quote it"},
    {HEAD "words: [#t, #f]\ntitle: a\n", "f:2:9: error: ` #` began a YAML comment", ""},
    {HEAD "entries:\n- {name: (a #t)}\n- {name: b}", "f:3:13: error: ` #` began a YAML", ""},
    {HEAD "title: a\n---\ntitle: b", "f:3:1: error: a second YAML document", "column 1"},
    {ENTRY "    text: |\n      a\n------\n      b : c\n", "f:6:1: error: dashes at column 1", ""},
    {ENTRY "    text: |\n      a\n------\ntitle: c\n", "f:6:1: error: dashes at column 1", ""},
    {ENTRY "\ttext: b", "f:4:1: error: a tab cannot indent", "spaces"},
    {ENTRY "    text: |\n      a\n  \tb", "f:6:3: error: a tab cannot indent", "spaces"},
    {ENTRY "   text: b", "f:4:4: error: this line's indentation", ""},
    {ENTRY "    txet: b", "f:4:5: error: unknown key `txet`", "did you mean `text`?"},
    {ENTRY "    \u200btext: b", "f:4:5: error: unknown key", "the character U+200B"},
    {ENTRY "    title: b", "f:4:5: error: unknown key `title`", "indent it less"},
    {ENTRY "    name: b", "f:4:5: error: duplicate key `name`; it was given on line 3", "`- `"},
    {ENTRY "  - text: b", "f:4:5: error: this entry of `entries` is missing the key `name`", ""},
    {ENTRY "  - name: ''", "f:4:12: error: `name` is empty", ""},
    {ENTRY "    text:", "f:4:5: error: `text` has no value", ""},
    {ENTRY "    level: 1x", "f:4:12: error: `level` must be a whole number, not `1x`", ""},
    {ENTRY "    level: 2147483648", "f:4:12: error: `level` is too large", ""},
    {ENTRY "    count: -1", "f:4:12: error: `count` must be a whole number from 0 up", ""},
    {ENTRY "    shown: flase", "f:4:12: error: `shown` must be true or false", "mean `false`?"},
    {ENTRY "    side: rigth", "f:4:11: error: `side` must be `left` or `right`", "mean `right`?"},
    {ENTRY "    marks: [bolt]", "f:4:13: error: this entry of `marks` must be", "mean `bold`?"},
    {HEAD "entries: [{name: a, b c}]", "f:2:21: error: unknown key `b c`", "a comma ends"},
    {HEAD "entries:\n  name: a", "f:3:3: error: `entries` must be a list", "`- `"},
    {HEAD "words: a", "f:2:8: error: `words` must be a list, not `a`", "[a, b]"},
    {HEAD "title: {y : t}", "f:2:8: error: `title` must be text, not a mapping", "quote it"},
    {HEAD "title: [t]", "f:2:8: error: `title` must be text, not a list", "quote it"},
    {HEAD "title: {} |- 1 : t", "f:2:11: error: YAML ends the value at the `}`", "quote it"},
    {HEAD "title: \"a\" b", "f:2:12: error: YAML ends the value at the `\"`", "quote it"},
    {HEAD "words:\n  - x : t", "f:3:5: error: this entry of `words` must be text", "`: `"},
    {HEAD "words: [+, *]", "f:2:12: error: YAML reads this `*`", "quote it"},
    {HEAD "words: [&&]", "f:2:9: error: YAML reads this `&`", "quote it"},
    {HEAD "words: [a, b\ntitle: c", "f:2:8: error: this `[` is not closed", ""},
    {HEAD "title: ! e", "f:2:8: error: YAML reads the `!`", "quote it"},
    {HEAD "title: 'a\n", "f:2:8: error: this quote is never closed", ""},
    {HEAD "title: \"\\d+\"", "f:2:9: error: YAML does not know this escape", "single quotes"},
    {HEAD "title: \"a\\0\"", "f:2:9: error: `title` cannot hold a NUL", ""},
    {HEAD "title: é\x1b", "f:2:9: error: YAML does not allow the control character \\x1b", ""},
    {HEAD "words: &a [*a]", "f:2:12: error: YAML reads `*a` as an alias", ""},
};

START_TEST(points_at_the_slip) {
    const char *messages = complaints(slips[_i].text);
    ck_assert_msg(strstr(messages, slips[_i].first_line) == messages, "got %s", messages);
    ASSERT_CONTAINS(messages, slips[_i].advice);
    ck_assert_msg(!strstr(messages, "\nf:"), "more than one message: %s", messages);
}
END_TEST

START_TEST(reports_every_mistake) {
    const char *messages = complaints(HEAD "titel: a\nentries:\n- {nmae: a}\n- {side: up}\n");
    ASSERT_CONTAINS(messages, "f:2:1: error: unknown key `titel`");
    ASSERT_CONTAINS(messages, "f:4:4: error: unknown key `nmae`");
    ASSERT_CONTAINS(messages, "f:5:10: error: `side` must be");
    ASSERT_CONTAINS(messages, "f:5:4: error: this entry of `entries` is missing");
    ck_assert_ptr_null(strstr(messages, "f:4:4: error: this entry"));
}
END_TEST

START_TEST(bounds_aliases_and_nesting) {
    Buffer text = {0};
    buffer_add(&text, HEAD "a0: &a0 [x, x]\n");
    for (int i = 1; i < 80; i++)
        buffer_format(&text, "a%d: &a%d [*a%d, *a%d]\n", i, i, i - 1, i - 1);
    ASSERT_CONTAINS(complaints(text.data), "larger than the limit");
    buffer_truncate(&text, 0);
    buffer_repeat(&text, "[", 1000000);
    ASSERT_CONTAINS(complaints(text.data), "nested past the limit");
    buffer_free(&text);
}
END_TEST

START_TEST(any_damage_is_loaded_or_placed) {
    static const char original[] = ENTRY "    text: |\n      é |- e : t\n      ---\n"
                                         "  - &e {name: \"b\\n\", level: 1, marks: [bold]}\n"
                                         "  - *e\nwords: [a, 'b'] # c\n";
    static const char damage[] = " \t\n-:#'\"[]{},|>&*!?%\\x";
    uint64_t state = 1;
    for (int round = 0; round < 1000; round++) {
        char *text = arena_copy_text(&scratch, original, sizeof original - 1);
        for (int i = 0; i < 3; i++) {
            char *byte = &text[seeded_below(&state, sizeof original - 1)];
            if ((unsigned char)*byte < 0x80)
                *byte = damage[seeded_below(&state, sizeof damage - 1)];
        }
        const char *messages = NULL;
        YamlDocument *document = load(text, &messages);
        ck_assert_msg(document || strchr("123456789", messages[2]), "%s", messages);
        yaml_document_free(document);
    }
}
END_TEST

Suite *yaml_suite(void) {
    Suite *suite = suite_create("yaml");
    TCase *tests = scratch_case(suite);
    tcase_add_test(tests, loads_every_kind_of_value);
    tcase_add_test(tests, values_know_their_places);
    tcase_add_loop_test(tests, accepts, 0, COUNT_OF(sound_files));
    tcase_add_loop_test(tests, points_at_the_slip, 0, COUNT_OF(slips));
    tcase_add_test(tests, reports_every_mistake);
    tcase_add_test(tests, bounds_aliases_and_nesting);
    tcase_add_test(tests, any_damage_is_loaded_or_placed);
    return suite;
}
