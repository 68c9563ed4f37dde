#include "base/memory.h"
#include "base/text.h"
#include "support/messages.h"
#include "support/scratch.h"

static Place find(const char *name, const char *text, const char *part) {
    size_t start = (size_t)(strstr(text, part) - text);
    return place_of(scratch_source(name, text), start, start + strlen(part));
}

static const char *excerpt(Place place, size_t width) {
    Buffer out = {0};
    diagnostics_print_excerpt(&out, place, width, false);
    return arena_adopt(&scratch, &out);
}

START_TEST(prints_place_line_caret_and_help) {
    Diagnostics diagnostics = {0};
    diagnostics_error(&diagnostics, find("a", "one\né tow x\n", "tow"), "unknown %s", "word");
    diagnostics_suggest(&diagnostics, "two");
    diagnostics_suggest(&diagnostics, NULL);
    diagnostics_help(&diagnostics, "or count again");
    diagnostics_file_error(&diagnostics, "b", "whole");
    diagnostics_add(&diagnostics, SEVERITY_WARNING, (Place){0}, "nowhere");
    ck_assert_uint_eq(diagnostics.errors, 2);
    ck_assert_str_eq(messages_take(&scratch, &diagnostics), "a:2:3: error: unknown word\n"
                                                            "  é tow x\n"
                                                            "    ^~~\n"
                                                            "  help: did you mean `two`?\n"
                                                            "  help: or count again\n"
                                                            "b: error: whole\n"
                                                            "vdash: warning: nowhere\n");
}
END_TEST

static const struct {
    const char *text, *part;
    size_t width;
    const char *printed;
} excerpts[] = {
    {"\ta\tbc", "bc", 80, "      a   bc\n          ^~\n"},
    {"漢字 e\u0301 漢", " 漢", 80, "  漢字 e\u0301 漢\n        ^~~\n"},
    {"\x1b[0m x", "x", 80, "  \\x1b[0m x\n          ^\n"},
    {"(a b\n c)", "b\n c", 80, "  (a b\n     ^\n"},
    {"ab\n", "\n", 80, "  ab\n    ^\n"},
    {"", "", 80, "  \n  ^\n"},
    {"abcdefghijklmnopqrstuvwxyz", "c", 20, "  abcdefghijklmno...\n    ^\n"},
    {"abcdefghijklmnopqrstuvwxyz", "y", 20, "  ...lmnopqrstuvwxyz\n                  ^\n"},
    {"abcdefghijklmnopqrstuvwxyz", "jklmnopqrstuvw", 20,
     "  ...fghijklmnopq...\n         ^~~~~~~~\n"},
};

START_TEST(keeps_the_caret_true) {
    Place place = find("a", excerpts[_i].text, excerpts[_i].part);
    ck_assert_str_eq(excerpt(place, excerpts[_i].width), excerpts[_i].printed);
}
END_TEST

START_TEST(any_excerpt_fits_and_points_at_its_place) {
    static const char *const pieces[] = {"a", " ", "\t", "漢", "é", "\x01", "\u202f", "e\u0301"};
    uint64_t state = 1;
    for (int round = 0; round < 500; round++) {
        Buffer text = {0};
        size_t count = 1 + seeded_below(&state, round % 10 ? 60 : 3000);
        size_t marked = seeded_below(&state, count);
        for (size_t i = 0; i < count; i++)
            buffer_add(&text, i == marked ? "@" : pieces[seeded_below(&state, COUNT_OF(pieces))]);
        size_t width = 16 + seeded_below(&state, 80);
        Place place = find("a", buffer_text(&text), "@");
        place.span.end += (uint32_t)seeded_below(&state, text.length - place.span.start);
        const char *line = excerpt(place, width);
        const char *caret = strchr(line, '\n') + 1;
        ck_assert_uint_le(text_width(line, strcspn(line, "\n")), width);
        ck_assert_uint_le(strcspn(caret, "\n"), width);
        ck_assert_uint_eq(text_width(line, strcspn(line, "@")), strcspn(caret, "^"));
        buffer_free(&text);
    }
}
END_TEST

START_TEST(keeps_little_of_a_huge_line) {
    Buffer text = {0};
    buffer_repeat(&text, "λ", 500000);
    Diagnostics diagnostics = {0};
    diagnostics_error(&diagnostics, place_of(scratch_source("a", text.data), 600000, 900000),
                      "`%s` is unknown", text.data);
    buffer_free(&text);
    const char *messages = messages_take(&scratch, &diagnostics);
    ASSERT_CONTAINS(messages, "a:1:300001: error: `λ");
    ASSERT_CONTAINS(messages, "λ` is unknown\n  ...λ");
    ck_assert_uint_lt(strlen(messages), 5000);
}
END_TEST

START_TEST(shows_control_characters) {
    Diagnostics diagnostics = {0};
    diagnostics_file_error(&diagnostics, "a\x1b", "b\n");
    diagnostics_help(&diagnostics, "c\a");
    ck_assert_str_eq(messages_take(&scratch, &diagnostics),
                     "a\\x1b: error: b\\n\n  help: c\\x07\n");
}
END_TEST

START_TEST(lists_a_repeat_once_but_counts_it) {
    Diagnostics diagnostics = {0};
    diagnostics_error(&diagnostics, find("a", "x y", "x"), "bad");
    diagnostics_error(&diagnostics, find("a", "x y", "y"), "bad");
    diagnostics_error(&diagnostics, find("a", "x y", "x"), "bad");
    diagnostics_help(&diagnostics, "about x");
    ck_assert_uint_eq(diagnostics.list.count, 2);
    ck_assert_uint_eq(diagnostics.errors, 3);
    ck_assert_ptr_null(diagnostics.list.items[1].help);
    diagnostics_free(&diagnostics);
}
END_TEST

START_TEST(sorts_by_place_and_keeps_notes_with_their_errors) {
    Diagnostics diagnostics = {0};
    diagnostics_error(&diagnostics, find("b", "x y\nz", "z"), "2");
    diagnostics_add(&diagnostics, SEVERITY_NOTE, find("b", "x y\nz", "x"), "3");
    diagnostics_error(&diagnostics, find("a", "x", "x"), "4");
    diagnostics_error(&diagnostics, find("b", "x y\nz", "y"), "1");
    diagnostics_sort(&diagnostics);
    for (int i = 0; i < 4; i++)
        ck_assert_int_eq(diagnostics.list.items[i].message[0], '1' + i);
    diagnostics_free(&diagnostics);
}
END_TEST

Suite *diagnostic_suite(void) {
    Suite *suite = suite_create("diagnostic");
    TCase *tests = scratch_case(suite);
    tcase_add_test(tests, prints_place_line_caret_and_help);
    tcase_add_loop_test(tests, keeps_the_caret_true, 0, COUNT_OF(excerpts));
    tcase_add_test(tests, any_excerpt_fits_and_points_at_its_place);
    tcase_add_test(tests, keeps_little_of_a_huge_line);
    tcase_add_test(tests, shows_control_characters);
    tcase_add_test(tests, lists_a_repeat_once_but_counts_it);
    tcase_add_test(tests, sorts_by_place_and_keeps_notes_with_their_errors);
    return suite;
}
