/* What a client such as the command needs of vdash.h: many inputs, output as it is made, its own
 * names for settings, a terminal, and files that are written. All of it is in memory. */
#include "vdash.h"

#include <check.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FILES = 32, ROOM = 16384, ROWS = 24, COLUMNS = 80 };

#define ASSERT_HAS(text, part) ck_assert_msg(strstr(text, part), "no `%s` in: %s", part, text)

static VdashText files[MOST_FILES];
static VdashResult *result;
static char heard[ROOM];
static const char *const *lines;
static const char *keys;
static char screen[ROWS][COLUMNS + 1];

static VdashText *file_named(const char *path) {
    VdashText *file = files;
    while (file->name && strcmp(file->name, path) != 0)
        file++;
    return file;
}

static const char *write_file(void *context, const char *path, const char *bytes, size_t length) {
    (void)context;
    VdashText *file = file_named(path);
    ck_assert(file < files + MOST_FILES - 1);
    char *copy = strndup(bytes, length);
    free((char *)file->bytes);
    *file = (VdashText){file->name ? file->name : strdup(path), copy, length};
    return NULL;
}

static void put_file(const char *path, const char *text) {
    write_file(NULL, path, text, strlen(text));
}

static const char *make_folder(void *context, const char *path) {
    (void)context;
    (void)path;
    return NULL;
}

static void hear(void *to, const char *bytes, size_t length) {
    ck_assert_uint_lt(strlen(to) + length, ROOM);
    strncat(to, bytes, length);
}

static VdashLineStatus read_line(void *context, const char *prompt, bool continues, size_t most,
                                 VdashSink *sink, void *to) {
    (void)context;
    (void)continues;
    (void)most;
    hear(heard, prompt, strlen(prompt));
    if (!*lines)
        return VDASH_NO_LINE;
    sink(to, *lines, strlen(*lines));
    lines++;
    return VDASH_LINE;
}

static void *open_screen(void) {
    return screen;
}

static void clear(void *handle, size_t *rows, size_t *columns) {
    memset(handle, 0, sizeof screen);
    *rows = ROWS;
    *columns = COLUMNS;
}

static void put(void *handle, size_t row, size_t column, const VdashCell *cell) {
    (void)handle;
    ck_assert(row < ROWS && column < COLUMNS);
    screen[row][column] = cell->text[0];
}

static int read_key(void *handle) {
    (void)handle;
    return *keys ? *keys++ : VDASH_KEY_QUIT;
}

static void close_screen(void *handle) {
    (void)handle;
    hear(heard, "closed ", strlen("closed "));
}

static void set_up(void) {
    static const VdashTerminal terminal = {
        read_line, .open_screen = open_screen, clear, put, read_key, close_screen};
    VdashHost host = vdash_memory_host(files);
    host.write = write_file;
    host.make_folder = make_folder;
    host.terminal = &terminal;
    vdash_use_host(&host);
    heard[0] = '\0';
    put_file("quiz.yaml", "vdash: 1\nrules: l5\nproblems:\n"
                          "  - {task: type, input: (+ 1 2), points: 2}\n");
    put_file("class.csv", "id,name\ns1,First\ns2,Second\n");
}

static void tear_down(void) {
    vdash_result_free(result);
    result = NULL;
    for (VdashText *file = files; file->name; *file++ = (VdashText){0}) {
        free((char *)file->name);
        free((char *)file->bytes);
    }
    vdash_use_host(vdash_posix_host());
}

static VdashText named(const char *name, const char *bytes) {
    return (VdashText){name, bytes, strlen(bytes)};
}

static void take(VdashResult *next, VdashStatus status) {
    vdash_result_free(result);
    result = next;
    ck_assert_msg(result->status == status, "status %d: %s", result->status,
                  result->diagnostic_count ? result->diagnostics[0].message : result->output);
}

static bool hear_output(void *allowed, const char *bytes, size_t length) {
    hear(heard, bytes, length);
    return --*(int *)allowed > 0;
}

static void hear_diagnostic(void *context, const VdashDiagnostic *diagnostic) {
    (void)context;
    hear(heard, diagnostic->span.file, strlen(diagnostic->span.file));
}

START_TEST(each_input_has_the_language_of_its_suffix) {
    put_file("b.stlc", "\\x:Bool. x");
    const VdashText inputs[] = {named("a", "(+ 1 2)"), {.name = "b.stlc"}};
    take(vdash_process(VDASH_DERIVE, NULL, inputs, 2, &(VdashOptions){.format = "line"}), VDASH_OK);
    ck_assert_str_eq(result->output, "number\nBool -> Bool\n");
    ck_assert_uint_eq(result->file_count, 1);
    ck_assert_str_eq(result->files[0], "b.stlc");
    take(vdash_process(VDASH_DERIVE, NULL, inputs, 2, &(VdashOptions){.rules = "l5"}),
         VDASH_UNUSABLE);
    take(vdash_rules_for("c.stlc", NULL), VDASH_OK);
    ck_assert_str_eq(result->output, "stlc");
}
END_TEST

START_TEST(a_listener_hears_all_in_order_and_can_end_the_work) {
    const VdashText inputs[] = {named("a", "1 ("), named("b", "#t \"s\" 2")};
    int allowed = 3;
    VdashListener listener = {&allowed, hear_output, .diagnostic = hear_diagnostic};
    take(vdash_process(VDASH_DERIVE, NULL, inputs, 2,
                       &(VdashOptions){.format = "line", .listener = &listener}),
         VDASH_UNUSABLE);
    ck_assert_str_eq(heard, "number\naboolean\nstring\n");
    ck_assert_uint_eq(result->output_length + result->item_count + result->diagnostic_count, 0);
}
END_TEST

START_TEST(advice_names_a_setting_as_the_client_does) {
    VdashOptions options = {.limits[VDASH_LIMIT_STEPS] = 1};
    take(vdash_derive(NULL, named("a", "(+ 1 (+ 2 3))"), &options), VDASH_UNUSABLE);
    vdash_describe(result->diagnostics, &options, hear, heard);
    ASSERT_HAS(heard, "\n  (+ 1 (+ 2 3))\n");
    ck_assert_ptr_null(strstr(heard, "raises"));
    options.names = &(VdashNames){.limits[VDASH_LIMIT_STEPS] = "Effort"};
    vdash_describe(result->diagnostics, &options, hear, heard);
    ASSERT_HAS(heard, "  help: Effort raises the limit\n");
}
END_TEST

START_TEST(a_clients_own_diagnostic_cannot_control_the_terminal) {
    vdash_describe(&(VdashDiagnostic){.span.file = "\033f", .message = "\033m", .help = "\033a\nb"},
                   NULL, hear, heard);
    ck_assert_str_eq(heard, "\\x1bf: error: \\x1bm\n  help: \\x1ba\n  help: b\n");
}
END_TEST

START_TEST(tests_a_rule_set_that_is_given_as_text) {
    VdashText rules = named("mine", "vdash: 1\nname: mine\nextends: l5\n"
                                    "examples: [{input: '1', type: boolean}]\n");
    take(vdash_process(VDASH_TEST, NULL, &rules, 1, NULL), VDASH_FAILS);
    ASSERT_HAS(result->output, "mine: 1 example, 1 wrong\n");
    ck_assert_uint_eq(result->diagnostics[0].span.line, 4);
    take(vdash_process(VDASH_SOUNDNESS, NULL, &rules, 1, &(VdashOptions){.programs = 5}), VDASH_OK);
    ASSERT_HAS(result->output, "tried 5 well-typed programs");
}
END_TEST

START_TEST(converses_at_the_hosts_terminal) {
    lines = (const char *const[]){"(+ x", "2)", NULL};
    VdashText definition = named("a", "(define x 40)");
    take(vdash_converse(&definition, 1, NULL), VDASH_OK);
    ck_assert_str_eq(heard, "l5> ..> l5> ");
    ASSERT_HAS(result->output, "42 : number\n");
}
END_TEST

START_TEST(steps_on_the_hosts_screen_until_the_user_quits) {
    keys = "  q";
    take(vdash_step(NULL, named("a", "(if #t 1 2) 3"), &(VdashOptions){.on_screen = true}),
         VDASH_OK);
    ASSERT_HAS(screen[0], "Step 3 of ");
    ck_assert_str_eq(heard, "closed ");
    ck_assert_uint_eq(result->output_length, 0);
}
END_TEST

START_TEST(issues_to_a_class_and_marks_it) {
    VdashCourse course = {
        .worksheet.name = "quiz.yaml", .roster.name = "class.csv", .folder = "out"};
    take(vdash_issue(NULL, &course, NULL), VDASH_OK);
    ck_assert_ptr_nonnull(file_named("quiz.issued.csv")->name);
    const char *handout = file_named("out/handouts/handout-s2.txt")->bytes;
    const char *field = strstr(handout, "\nType:");
    ck_assert_ptr_nonnull(field);
    char form[ROOM];
    (void)snprintf(form, sizeof form, "%.*s\nType: number\n", (int)(field - handout), handout);
    put_file("back/form.txt", form);

    course.folder = "feedback";
    take(vdash_mark(NULL, &course, &(VdashText){.name = "back"}, 1, NULL), VDASH_FAILS);
    ck_assert_uint_eq(result->item_count, 3);
    ck_assert_str_eq(result->items[0].reason, "missing: nothing was returned");
    ck_assert_str_eq(result->items[1].text, "Second");
    ck_assert(result->items[1].verdict == VDASH_RIGHT && result->items[1].earned == 2);
    ck_assert_ptr_nonnull(file_named("feedback/feedback-s2.txt")->name);
    VdashText given = named("form", form);
    take(vdash_mark(NULL, NULL, &given, 1, NULL), VDASH_OK);
    ASSERT_HAS(result->output, "form:\n");
}
END_TEST

START_TEST(refuses_a_course_that_it_cannot_serve) {
    VdashCourse course = {.worksheet.name = "quiz.yaml", .variants = 2};
    take(vdash_issue(NULL, &course, NULL), VDASH_UNUSABLE);
    ASSERT_HAS(result->diagnostics[0].message, "need a folder");
    take(vdash_mark(NULL, &course, NULL, 0, &(VdashOptions){.format = "canvas"}), VDASH_UNUSABLE);
    ASSERT_HAS(result->diagnostics[0].message, "needs a roster");

    put_file("out/key-2.txt", "(+ 1 2)");
    course = (VdashCourse){.worksheet.name = "out/key-2.txt", .variants = 2, .folder = "out"};
    take(vdash_issue(NULL, &course, NULL), VDASH_UNUSABLE);
    ASSERT_HAS(result->diagnostics[result->diagnostic_count - 1].message, "one of the inputs");
    ck_assert_ptr_null(file_named("out/handout-1.txt")->name);

    VdashHost unwritable = vdash_memory_host(files);
    vdash_use_host(&unwritable);
    course.worksheet.name = "quiz.yaml";
    take(vdash_issue(NULL, &course, NULL), VDASH_UNUSABLE);
    ASSERT_HAS(result->diagnostics[result->diagnostic_count - 1].message, "cannot write this file");
}
END_TEST

START_TEST(worksheets_given_as_text_keep_their_own_records) {
    VdashCourse course = {named("a/one.l5", "1"), .roster.name = "class.csv", .folder = "out"};
    take(vdash_issue(NULL, &course, NULL), VDASH_OK);
    course.worksheet = named("two.l5", "#t");
    take(vdash_issue(NULL, &course, NULL), VDASH_OK);
    ck_assert_ptr_nonnull(file_named("a/one.issued.csv")->name);
    ck_assert_ptr_nonnull(file_named("two.issued.csv")->name);
}
END_TEST

START_TEST(marks_a_class_on_a_host_that_cannot_write) {
    VdashHost host = vdash_memory_host(files);
    vdash_use_host(&host);
    VdashText form = named("s1.txt", "Name: First\n=== Problem 1 ===\nI think number\n");
    take(vdash_mark(NULL, &(VdashCourse){.worksheet.name = "quiz.yaml", .roster.name = "class.csv"},
                    &form, 1, NULL),
         VDASH_FAILS);
    ck_assert_int_eq(result->items[1].verdict, VDASH_OPEN);
}
END_TEST

START_TEST(a_slip_in_a_call_is_refused) {
    VdashText one = named("a", "1");
    take(vdash_process((VdashTask)-1, NULL, &one, 1, NULL), VDASH_UNUSABLE);
    take(vdash_issue(NULL, NULL, NULL), VDASH_UNUSABLE);
    take(vdash_issue(NULL, &(VdashCourse){one, .variants = 1, .folder = ""}, NULL), VDASH_UNUSABLE);
    ck_assert_ptr_null(file_named("/handout-1.txt")->name);
    take(vdash_step(NULL, one, &(VdashOptions){.format = "json"}), VDASH_UNUSABLE);
    take(vdash_generate(NULL, NULL, &(VdashOptions){.format = "json"}), VDASH_UNUSABLE);
    int allowed = 1;
    take(vdash_derive(
             NULL, one,
             &(VdashOptions){.listener = &(VdashListener){&allowed, .output = hear_output}}),
         VDASH_UNUSABLE);
    VdashHost host = vdash_memory_host(NULL);
    host.terminal = &(VdashTerminal){.open_screen = open_screen};
    vdash_use_host(&host);
    take(vdash_derive(NULL, (VdashText){.name = "a"}, NULL), VDASH_UNUSABLE);
    take(vdash_step(NULL, one, &(VdashOptions){.on_screen = true}), VDASH_OK);
    ASSERT_HAS(result->output, "the type is number");
}
END_TEST

Suite *client_suite(void) {
    Suite *suite = suite_create("client");
    TCase *tests = tcase_create("client");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, each_input_has_the_language_of_its_suffix);
    tcase_add_test(tests, a_listener_hears_all_in_order_and_can_end_the_work);
    tcase_add_test(tests, advice_names_a_setting_as_the_client_does);
    tcase_add_test(tests, a_clients_own_diagnostic_cannot_control_the_terminal);
    tcase_add_test(tests, tests_a_rule_set_that_is_given_as_text);
    tcase_add_test(tests, converses_at_the_hosts_terminal);
    tcase_add_test(tests, steps_on_the_hosts_screen_until_the_user_quits);
    tcase_add_test(tests, issues_to_a_class_and_marks_it);
    tcase_add_test(tests, refuses_a_course_that_it_cannot_serve);
    tcase_add_test(tests, worksheets_given_as_text_keep_their_own_records);
    tcase_add_test(tests, marks_a_class_on_a_host_that_cannot_write);
    tcase_add_test(tests, a_slip_in_a_call_is_refused);
    suite_add_tcase(suite, tests);
    return suite;
}
