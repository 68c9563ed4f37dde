/* Uses vdash.h alone, on a host in memory. */
#include "vdash.h"

#include <check.h>
#include <string.h>

#define FILE_OF(name, text)                                                                        \
    { name, text, sizeof(text) - 1 }

static const VdashText files[] = {
    FILE_OF("course/base.yaml", "vdash: 1\n"
                                "name: base\n"
                                "extends: l5\n"),
    FILE_OF("course/week/mine.yaml", "vdash: 1\n"
                                     "name: mine\n"
                                     "extends: ../base.yaml\n"),
    FILE_OF("course/sum.l5", "(+ 1 2)\n(if 1 2 3)\n"),
    FILE_OF("course/quiz.yaml", "vdash: 1\n"
                                "rules: week/mine.yaml\n"
                                "problems:\n"
                                "  - {task: type, input: (+ 1 2), points: 2}\n"
                                "  - {task: type, input: (< 1 2), points: 1}\n"),
    FILE_OF("returns/1.txt", "Name: One\n"
                             "=== Problem 1 (2 points) ===\nType: number\n"
                             "=== Problem 2 (1 point) ===\nType: number\n"),
    {0},
};

static VdashLanguage *language;
static VdashResult *result;

static VdashText text(const char *bytes) {
    return (VdashText){"input", bytes, strlen(bytes)};
}

static void take(VdashResult *next, VdashStatus status) {
    vdash_result_free(result);
    result = next;
    ck_assert_msg(result->status == status, "status %d: %s", result->status,
                  result->diagnostic_count ? result->diagnostics[0].message : result->output);
}

static void set_up(void) {
    VdashHost host = vdash_memory_host(files);
    vdash_use_host(&host);
    take(vdash_load(&language, (VdashText){.name = "./course/week/mine.yaml"}, NULL), VDASH_OK);
}

static void tear_down(void) {
    vdash_result_free(result);
    result = NULL;
    vdash_language_free(language);
    vdash_use_host(vdash_posix_host());
}

START_TEST(derives_each_phrase_of_a_file) {
    take(vdash_derive(language, (VdashText){.name = "course/sum.l5"}, NULL), VDASH_FAILS);
    ck_assert_uint_eq(result->item_count, 2);
    ck_assert_str_eq(result->items[0].text, "number");
    ck_assert_ptr_nonnull(strstr(result->output, "(+ 1 2) : number"));
    const VdashItem *failure = &result->items[1];
    ck_assert_int_eq(failure->verdict, VDASH_WRONG);
    ck_assert_str_eq(failure->rule, "If");
    ck_assert_uint_eq(failure->premise, 1);
    ck_assert_str_eq(failure->blamed.file, "course/sum.l5");
    ck_assert(failure->blamed.start == 12 && failure->blamed.end == 13);
    ck_assert(failure->blamed.line == 2 && failure->blamed.column == 5);
}
END_TEST

START_TEST(takes_a_format_and_an_environment) {
    take(vdash_derive(language, text("x"),
                      &(VdashOptions){.format = "line", .environment = "{x : boolean}"}),
         VDASH_OK);
    ck_assert_str_eq(result->output, "boolean\n");
    take(vdash_derive(language, text("1"), &(VdashOptions){.format = "pdf"}), VDASH_UNUSABLE);
    ck_assert_ptr_nonnull(strstr(result->diagnostics[0].message, "pdflatex"));
    take(vdash_derive(language, text("1"), &(VdashOptions){.format = "odd"}), VDASH_UNUSABLE);
}
END_TEST

START_TEST(errors_are_data) {
    take(vdash_derive(language, text("1\n (+ 1 2))"), NULL), VDASH_UNUSABLE);
    ck_assert_uint_eq(result->item_count, 2);
    ck_assert_uint_eq(result->diagnostic_count, 1);
    VdashSpan span = result->diagnostics[0].span;
    ck_assert(span.start == 10 && span.end == 11 && span.line == 2 && span.column == 9);

    take(vdash_derive(language, (VdashText){.name = "course/sum.l5"},
                      &(VdashOptions){.limits[VDASH_LIMIT_FILE_SIZE] = 6}),
         VDASH_UNUSABLE);
    ck_assert_int_eq(result->diagnostics[0].limit, VDASH_LIMIT_FILE_SIZE);
}
END_TEST

START_TEST(the_real_files_are_out_of_reach) {
    take(vdash_derive(language, (VdashText){.name = "/dev/null"}, NULL), VDASH_UNUSABLE);
    ck_assert_str_eq(result->diagnostics[0].message, "no such file");
    take(vdash_derive(language, (VdashText){.name = "course/week"}, NULL), VDASH_UNUSABLE);
    ck_assert_ptr_nonnull(strstr(result->diagnostics[0].message, "folder"));
}
END_TEST

static void note_name(void *names, const char *name, size_t length) {
    strncat(names, name, length);
    strncat(names, " ", 2);
}

START_TEST(a_folder_in_memory_lists_each_name_once) {
    VdashHost host = vdash_memory_host(files);
    char names[100] = "";
    host.list(host.context, ".", note_name, names);
    host.list(host.context, "course/", note_name, names);
    ck_assert_str_eq(names, "course returns base.yaml week sum.l5 quiz.yaml ");
}
END_TEST

START_TEST(runs) {
    take(vdash_run(language, text("(define (x : number) 20) (+ x 22)"), NULL), VDASH_OK);
    ck_assert_str_eq(result->items[1].text, "42");
}
END_TEST

START_TEST(traces) {
    VdashLanguage *counting = NULL;
    take(vdash_load(&counting,
                    text("vdash: 1\nname: counting\nsyntax:\n"
                         "  - {sort: term, vars: [t], forms: \"done\\nwait t\\nhalt\"}\n"
                         "  - {sort: value, vars: [v], within: term, forms: done}\n"
                         "judgments: [{form: \"t --> t'\", outputs: [\"t'\"], final: v}]\n"
                         "rules: [{name: Wait, rule: \"---\\nwait t --> t\"}]\n"),
                    NULL),
         VDASH_OK);
    take(vdash_trace(counting, text("wait wait done"), NULL), VDASH_OK);
    ck_assert_uint_eq(result->item_count, 3);
    ck_assert_str_eq(result->items[1].text, "wait done");
    ck_assert_str_eq(result->items[1].rule, "Wait");
    take(vdash_trace(counting, text("wait halt"), NULL), VDASH_FAILS);
    ck_assert(result->item_count == 2 && result->items[1].verdict == VDASH_WRONG);
    take(vdash_trace(language, text("1"), NULL), VDASH_UNUSABLE);
    vdash_language_free(counting);
}
END_TEST

START_TEST(steps) {
    take(vdash_step(language, text("(if #t 1 2)"), NULL), VDASH_OK);
    size_t at_the_test = 0;
    for (size_t i = 0; i < result->item_count; i++)
        at_the_test += result->items[i].depth == 1 && result->items[i].span.start == 4;
    ck_assert_uint_gt(at_the_test, 0);
    ck_assert_str_eq(result->items[result->item_count - 1].text,
                     "The derivation is complete: the type is number.");
}
END_TEST

START_TEST(verifies_what_it_derives_and_nothing_else) {
    VdashResult *outline =
        vdash_derive(language, text("(if #t 1 2)"), &(VdashOptions){.format = "outline"});
    take(vdash_verify(language, text(outline->output), NULL), VDASH_OK);
    ck_assert_uint_eq(result->item_count, 4);
    ck_assert(result->items[0].depth == 0 && result->items[3].depth == 1);
    vdash_result_free(outline);

    take(vdash_verify(language, text("{} |- 1 : boolean by Number"), NULL), VDASH_FAILS);
    ck_assert_int_eq(result->items[0].verdict, VDASH_WRONG);
    ck_assert_ptr_nonnull(result->items[0].reason);
    take(vdash_verify(language, text(""), NULL), VDASH_UNUSABLE);
}
END_TEST

START_TEST(lints_and_refuses_a_rule_file) {
    take(vdash_lint((VdashText){.name = "l5"}, NULL), VDASH_OK);
    VdashText broken = text("vdash: 1\nname: broken\nextends: l5\nrulez: []\n");
    take(vdash_lint(broken, NULL), VDASH_FAILS);
    ck_assert_uint_eq(result->diagnostics[0].span.line, 4);
    VdashLanguage *none = language;
    take(vdash_load(&none, broken, NULL), VDASH_UNUSABLE);
    ck_assert_ptr_null(none);
}
END_TEST

START_TEST(generates_programs_that_fail_where_it_says) {
    VdashResult *made =
        vdash_generate(language, &(VdashProblems){.count = 3, .seed = 7, .failing = true}, NULL);
    ck_assert_uint_eq(made->item_count, 3);
    take(vdash_derive(language, text(made->output), NULL), VDASH_FAILS);
    for (size_t i = 0; i < made->item_count; i++)
        ck_assert_pstr_eq(result->items[i].rule, made->items[i].rule);
    vdash_result_free(made);
}
END_TEST

START_TEST(marks_each_form_that_it_can) {
    const VdashText forms[] = {{.name = "returns/lost.txt"}, {.name = "returns/1.txt"}};
    take(vdash_mark(language, &(VdashCourse){.worksheet.name = "course/quiz.yaml"}, forms, 2,
                    &(VdashOptions){.format = "csv"}),
         VDASH_UNUSABLE);
    ck_assert_uint_eq(result->item_count, 4);
    const VdashItem *items = result->items;
    ck_assert_str_eq(items[0].reason, "no such file");
    ck_assert_str_eq(items[1].text, "One");
    ck_assert(items[1].earned == 2 && items[1].possible == 3);
    ck_assert(items[2].depth == 1 && items[2].verdict == VDASH_RIGHT && items[2].earned == 2);
    ck_assert(items[3].verdict == VDASH_WRONG && items[3].earned == 0 && items[3].possible == 1);
    ck_assert_ptr_nonnull(strstr(result->output, "returns/1.txt,One,"));
}
END_TEST

Suite *library_suite(void) {
    Suite *suite = suite_create("library");
    TCase *tests = tcase_create("library");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, derives_each_phrase_of_a_file);
    tcase_add_test(tests, takes_a_format_and_an_environment);
    tcase_add_test(tests, errors_are_data);
    tcase_add_test(tests, the_real_files_are_out_of_reach);
    tcase_add_test(tests, a_folder_in_memory_lists_each_name_once);
    tcase_add_test(tests, runs);
    tcase_add_test(tests, traces);
    tcase_add_test(tests, steps);
    tcase_add_test(tests, verifies_what_it_derives_and_nothing_else);
    tcase_add_test(tests, lints_and_refuses_a_rule_file);
    tcase_add_test(tests, generates_programs_that_fail_where_it_says);
    tcase_add_test(tests, marks_each_form_that_it_can);
    suite_add_tcase(suite, tests);
    return suite;
}
