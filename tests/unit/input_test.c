#include "base/input.h"
#include "base/memory.h"
#include "support/messages.h"
#include "support/scratch.h"

#include <unistd.h>

#define BYTES(literal) literal, sizeof(literal) - 1

typedef struct {
    const char *bytes;
    size_t length;
    const char *expected;
} Sample;

static const Sample texts[] = {
    {BYTES(""), ""},
    {BYTES("\xEF\xBB\xBF"), ""},
    {BYTES("\xEF\xBB\xBFλ"), "λ"},
    {BYTES("a\r\nb\rc\n\r\r\n"), "a\nb\nc\n\n\n"},
    {BYTES("a\r\n\x1A"), "a\n"},
    {BYTES("a\x1B[0m"), "a\x1B[0m"},
    {BYTES("\x93x\x94 \xE9 \x80"), "“x” é €"},
    {BYTES("\x93\xC9\x94 \xE9"), "“É” é"},
    {BYTES("λ ⊢ \xE9"), "λ ⊢ é"},
    {BYTES("\xFF\xFE\xBB\x03\r\0\n\0\x35\xD8\xAF\xDC"), "λ\n𝒯"},
    {BYTES("\xFE\xFF\x03\xBB\0x"), "λx"},
    {BYTES("\xFF\xFE\x35\xD8x\0y"), "\uFFFDx\uFFFD"},
    {BYTES("(\0\xBB\x03)\0"), "(λ)"},
    {BYTES("\0(\x03\xBB\0)"), "(λ)"},
    {BYTES("\xFF\xFE\0\0\xAF\xD4\x01\0"), "𝒯"},
    {BYTES("\0\0\xFE\xFF\0\0\0x"), "x"},
    {BYTES("x\0\0\0y\0\0\0"), "xy"},
};

START_TEST(decodes) {
    Diagnostics diagnostics = {0};
    const Source *source =
        input_from_bytes(&scratch, "f", texts[_i].bytes, texts[_i].length, &diagnostics);
    ck_assert_str_eq(messages_take(&scratch, &diagnostics), "");
    ck_assert_str_eq(source->text, texts[_i].expected);
    ck_assert_uint_eq(source->length, strlen(texts[_i].expected));
}
END_TEST

static const Sample other_data[] = {
    {BYTES("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0"), "f: error: this is a binary file"},
    {BYTES("(a b\0 c)"), "f: error: this is a binary file"},
    {BYTES("\1\2\3\4\5\6\7\x10\x90"), "f: error: this is a binary file"},
    {BYTES("%PDF-1.7\n"), "it is a PDF document"},
    {BYTES("{\\rtf1\\ansi (a b)}"), "save it as plain text"},
};

START_TEST(refuses_what_is_not_text) {
    Diagnostics diagnostics = {0};
    const Sample *sample = &other_data[_i];
    ck_assert_ptr_null(
        input_from_bytes(&scratch, "f", sample->bytes, sample->length, &diagnostics));
    const char *messages = messages_take(&scratch, &diagnostics);
    ASSERT_CONTAINS(messages, sample->expected);
}
END_TEST

static const struct {
    const char *path, *message;
} unreadable[] = {
    {"/dev/null/f", "/dev/null/f: error: cannot read this file: Not a directory"},
    {"no-such-file", "no-such-file: error: no such file"},
    {".", ".: error: this is a folder"},
    {"/dev/zero", "limit of 100 bytes"},
};

START_TEST(says_why_a_path_cannot_be_read) {
    Diagnostics diagnostics = {0};
    Limits limits = {.file_size = 100};
    ck_assert_ptr_null(input_from_path(&scratch, unreadable[_i].path, &limits, &diagnostics));
    const char *messages = messages_take(&scratch, &diagnostics);
    ASSERT_CONTAINS(messages, unreadable[_i].message);
}
END_TEST

START_TEST(the_size_limit_is_exact) {
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    ck_assert_int_eq(write(ends[1], "abc", 3), 3);
    close(ends[1]);
    Diagnostics diagnostics = {0};
    Limits limits = {.file_size = (size_t)_i};
    const Source *source = input_from_path(&scratch, arena_format(&scratch, "/dev/fd/%d", ends[0]),
                                           &limits, &diagnostics);
    ck_assert((source != NULL) == (_i >= 3));
    diagnostics_free(&diagnostics);
    close(ends[0]);
}
END_TEST

Suite *input_suite(void) {
    Suite *suite = suite_create("input");
    TCase *tests = scratch_case(suite);
    tcase_add_loop_test(tests, decodes, 0, COUNT_OF(texts));
    tcase_add_loop_test(tests, refuses_what_is_not_text, 0, COUNT_OF(other_data));
    tcase_add_loop_test(tests, says_why_a_path_cannot_be_read, 0, COUNT_OF(unreadable));
    tcase_add_loop_test(tests, the_size_limit_is_exact, 2, 4);
    return suite;
}
