#include "base/embedded.h"
#include "base/map.h"
#include "base/memory.h"
#include "base/name.h"
#include "base/text.h"
#include "support/scratch.h"

START_TEST(an_arena_keeps_what_is_below_a_mark) {
    uint64_t state = 1;
    for (int round = 0; round < 200; round++) {
        size_t size = 1 + seeded_below(&state, 30000);
        char *kept = memset(arena_take(&scratch, size), 'k', size);
        ck_assert_uint_eq((uintptr_t)kept % ARENA_ALIGNMENT, 0);
        size_t mark = arena_mark(&scratch);
        for (int i = 0; i < 3; i++)
            arena_zeroed(&scratch, seeded_below(&state, 90000));
        arena_release(&scratch, mark);
        ck_assert_uint_eq(arena_mark(&scratch), mark);
        arena_zeroed(&scratch, 64);
        ck_assert_ptr_null(memchr(kept, 0, size));
    }
}
END_TEST

START_TEST(a_buffer_is_always_a_string) {
    Buffer buffer = {0};
    ck_assert_str_eq(buffer_text(&buffer), "");
    buffer_repeat(&buffer, "ab", 2);
    buffer_format(&buffer, "%0500d", 7);
    ck_assert_uint_eq(strlen(buffer.data), 504);
    buffer_truncate(&buffer, 5);
    buffer_add_char(&buffer, '!');
    char *taken = buffer_take(&buffer);
    ck_assert_str_eq(taken, "abab0!");
    ck_assert_uint_eq(buffer.length, 0);
    free(taken);
}
END_TEST

START_TEST(vectors_grow) {
    VECTOR(int) heap = {0};
    VECTOR(int) pooled = {0};
    for (int i = 0; i < 100; i++) {
        VECTOR_PUSH(heap, i);
        ARENA_PUSH(&scratch, pooled, -i);
    }
    for (int i = 99; i >= 0; i--)
        ck_assert(VECTOR_POP(heap) == i && pooled.items[i] == -i);
    VECTOR_FREE(heap);
}
END_TEST

START_TEST(a_map_finds_what_was_put) {
    static const char keys[300];
    Map map = {0};
    ck_assert_ptr_null(map_get(&map, keys));
    for (size_t i = 0; i < sizeof keys; i += 2)
        map_put(&map, &keys[i], &keys[i + 1]);
    for (size_t i = 0; i < sizeof keys; i++)
        ck_assert(map_get(&map, &keys[i]) == (i % 2 ? NULL : &keys[i + 1]));
    ck_assert(!map_add(&map, &keys[0]));
    ck_assert(map_add(&map, &keys[1]));
    ck_assert_uint_eq(map.count, sizeof keys / 2 + 1);
    map_free(&map);
}
END_TEST

START_TEST(equal_names_are_one) {
    NameTable table = {0};
    ck_assert_ptr_null(name_find(&table, "n1", 2));
    for (unsigned i = 0; i < 1000; i++) {
        const char *text = arena_format(&scratch, "n%u", i % 500);
        ck_assert_uint_eq(name_intern(&table, text, strlen(text))->id, i % 500);
    }
    ck_assert_str_eq(name_find(&table, "n123", 3)->text, "n12");
    name_table_free(&table);
}
END_TEST

START_TEST(positions_hold_across_a_long_text) {
    Buffer text = {0};
    buffer_repeat(&text, "aλ⊢b\n", 3000);
    const Source *source = scratch_source("f", text.data);
    for (size_t line = 0; line < 3000; line += 7) {
        Position position = place_position(place_of(source, 8 * line + 6, 8 * line + 7));
        ck_assert(position.line == line + 1 && position.column == 4);
    }
    buffer_free(&text);
}
END_TEST

START_TEST(an_excerpt_leads_back_to_its_file) {
    const Source *file = scratch_source("f", "k: |\n    a b\n    a c\n");
    const Source *excerpt = source_excerpt(&scratch, place_of(file, 5, file->length), "a b\na c\n");
    Place place = place_in_file(place_of(excerpt, 4, 8));
    ck_assert_ptr_eq(place.source, file);
    ck_assert_uint_eq(place.span.start, 17);
    ck_assert_uint_eq(place.span.end, 20);
}
END_TEST

static const char *nearest(const char *text) {
    Suggestion suggestion = suggestion_for(text, strlen(text));
    suggestion_offer(&suggestion, "premise");
    suggestion_offer(&suggestion, "promise");
    return suggestion.nearest;
}

START_TEST(suggests_only_what_is_near) {
    ck_assert_str_eq(nearest("premsie"), "premise");
    ck_assert_str_eq(nearest("PROMISE"), "promise");
    ck_assert_ptr_null(nearest("rule"));
}
END_TEST

START_TEST(text_is_measured_and_made_visible) {
    const char *text = "a漢e\u0301";
    ck_assert_uint_eq(text_characters(text, strlen(text)), 4);
    ck_assert_uint_eq(text_width(text, strlen(text)), 4);
    ck_assert_uint_eq(text_width("漢", strlen("漢")), 2);
    Buffer visible = {0};
    text = "λ\t\x7f\xc2\x9b\u2028\xff";
    text_add_visible(&visible, text, strlen(text));
    ck_assert_str_eq(visible.data, "λ\\t\\x7f\\u009b\\u2028\\xff");
    buffer_free(&visible);
}
END_TEST

START_TEST(embedded_files_are_found_by_path) {
    ck_assert_uint_gt(embedded_file_count, 0);
    for (size_t i = 0; i < embedded_file_count; i++) {
        ck_assert_ptr_eq(embedded_find(embedded_files[i].path), &embedded_files[i]);
        ck_assert_uint_eq(strlen(embedded_files[i].text), embedded_files[i].length);
    }
    ck_assert_ptr_null(embedded_find("rules"));
}
END_TEST

Suite *base_suite(void) {
    Suite *suite = suite_create("base");
    TCase *tests = scratch_case(suite);
    tcase_add_test(tests, an_arena_keeps_what_is_below_a_mark);
    tcase_add_test(tests, a_buffer_is_always_a_string);
    tcase_add_test(tests, vectors_grow);
    tcase_add_test(tests, a_map_finds_what_was_put);
    tcase_add_test(tests, equal_names_are_one);
    tcase_add_test(tests, positions_hold_across_a_long_text);
    tcase_add_test(tests, an_excerpt_leads_back_to_its_file);
    tcase_add_test(tests, suggests_only_what_is_near);
    tcase_add_test(tests, text_is_measured_and_made_visible);
    tcase_add_test(tests, embedded_files_are_found_by_path);
    return suite;
}
