#include "base/memory.h"
#include "classroom/running/soundness.h"
#include "support/rule_sets.h"
#include "support/scratch.h"

typedef struct {
    const char *rules, *program;
    const char *kept; /* the text that a smaller program must still hold */
    const char *smallest;
} Case;

static const Case cases[] = {
    {"l5", "(if (< 10 2) (+ 7 (car pairs)) 5)", "(car ", "(car 0)"},
    {"l5", "(f 10 20 (g 30) 40)", "(f ", "(f 0)"},
    {"msdscript", "_let k = 5 _in (k + 10) * (7 + k)", ") *", "(0 + 0) * 0"},
    {"sub", "{a = 10, b = \\x : Bool -> Bool. x, c = true}", "b = \\", "{b = \\x : Nat. 0}"},
};

static bool holds_text(void *kept, const char *program) {
    return strstr(program, kept) != NULL;
}

START_TEST(all_that_the_test_does_not_need_is_taken_away) {
    const Case *example = &cases[_i];
    Language *language = must_load(example->rules);
    Buffer program = {0};
    buffer_add(&program, example->program);
    shrink_program(&program, language, &DEFAULT_LIMITS, holds_text, (void *)example->kept);
    ck_assert_str_eq(program.data, example->smallest);
    buffer_free(&program);
    language_free(language);
}
END_TEST

Suite *shrink_suite(void) {
    Suite *suite = suite_create("shrink");
    tcase_add_loop_test(scratch_case(suite), all_that_the_test_does_not_need_is_taken_away, 0,
                        COUNT_OF(cases));
    return suite;
}
