/* Check runs each test in a process of its own, so these may change folder, limits and streams. */
#include "base/input.h"
#include "cli/host/output.h"
#include "support/messages.h"
#include "support/scratch.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[] = "/tmp/vdash-test-XXXXXX";

static void enter_folder(void) {
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
}

/* The tests make only `a` and `b`, so the folder cannot be removed if a temporary file is left. */
static void leave_folder(void) {
    unlink("a");
    unlink("b");
    ck_assert_int_eq(rmdir(folder), 0);
}

static const char *put(const char *path, const char *text) {
    return output_write_file(NULL, path, text, strlen(text));
}

static const char *content(const char *path) {
    Diagnostics diagnostics = {0};
    const Source *source = input_from_path(&scratch, path, &DEFAULT_LIMITS, &diagnostics);
    return source ? source->text : messages_take(&scratch, &diagnostics);
}

static mode_t mode_of(const char *path) {
    struct stat file;
    ck_assert_int_eq(lstat(path, &file), 0);
    return file.st_mode;
}

START_TEST(a_new_file_obeys_the_umask_and_an_old_one_keeps_its_permissions) {
    umask(027);
    put("a", "old");
    ck_assert_uint_eq(mode_of("a") & 0777, 0640);
    chmod("a", 0664);
    put("a", "new");
    ck_assert_uint_eq(mode_of("a") & 0777, 0664);
    ck_assert_str_eq(content("a"), "new");
}
END_TEST

START_TEST(nothing_changes_until_the_commit) {
    put("a", "old");
    Output output;
    ck_assert_int_eq(output_open(&output, "a"), 0);
    fputs("new", output.stream);
    fflush(output.stream);
    ck_assert_str_eq(content("a"), "old");
    ck_assert_int_eq(access(output.temporary, F_OK), 0);
    output_remove_temporary(&output);
    ck_assert_int_eq(access(output.temporary, F_OK), -1);
    output_discard(&output);
    ck_assert_str_eq(content("a"), "old");
}
END_TEST

START_TEST(a_failed_write_leaves_the_old_file) {
    put("a", "old");
    Buffer text = {0};
    buffer_repeat(&text, "0123456789", 200000);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){MEBIBYTE, MEBIBYTE});
    ck_assert_str_eq(put("a", text.data), "File too large");
    ck_assert_str_eq(content("a"), "old");
    buffer_free(&text);
}
END_TEST

START_TEST(writes_through_a_link) {
    ck_assert_int_eq(symlink("a", "b"), 0);
    put("b", "dangling");
    ck_assert_str_eq(content("a"), "dangling");
    put("b", "again");
    ck_assert_str_eq(content("a"), "again");
    ck_assert(S_ISLNK(mode_of("b")));
}
END_TEST

START_TEST(writes_into_a_pipe) {
    ck_assert_int_eq(mkfifo("a", 0600), 0);
    int reader = open("a", O_RDONLY | O_NONBLOCK);
    put("a", "text");
    char received[8] = "";
    ck_assert_int_eq(read(reader, received, sizeof received), 4);
    ck_assert_str_eq(received, "text");
    ck_assert(S_ISFIFO(mode_of("a")));
    close(reader);
}
END_TEST

START_TEST(a_redirected_standard_output_is_added_to) {
    put("a", "one ");
    ck_assert_ptr_nonnull(freopen("a", "a", stdout));
    ck_assert_int_eq(symlink("/dev/stdout", "b"), 0);
    put("b", "two");
    ck_assert_str_eq(content("a"), "one two");
}
END_TEST

START_TEST(says_why_it_cannot_write) {
    ck_assert_str_eq(put(".", ""), "it is a folder");
    ck_assert_str_eq(put("a/b", ""), "its folder does not exist");
}
END_TEST

START_TEST(knows_an_input_under_another_name) {
    put("a", "text");
    ck_assert(output_overwrites("./a", "a"));
    ck_assert(!output_overwrites("b", "a"));
    ck_assert_int_eq(link("a", "b"), 0);
    ck_assert(output_overwrites("b", "a"));
    ck_assert(!output_overwrites("/dev/null", "/dev/null"));
    ck_assert(!output_overwrites("a", "-"));
    ck_assert_ptr_nonnull(freopen("b", "r", stdin));
    ck_assert(output_overwrites("a", "-"));
}
END_TEST

Suite *output_suite(void) {
    Suite *suite = suite_create("output");
    TCase *tests = scratch_case(suite);
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
    tcase_add_test(tests, a_new_file_obeys_the_umask_and_an_old_one_keeps_its_permissions);
    tcase_add_test(tests, nothing_changes_until_the_commit);
    tcase_add_test(tests, a_failed_write_leaves_the_old_file);
    tcase_add_test(tests, writes_through_a_link);
    tcase_add_test(tests, writes_into_a_pipe);
    tcase_add_test(tests, a_redirected_standard_output_is_added_to);
    tcase_add_test(tests, says_why_it_cannot_write);
    tcase_add_test(tests, knows_an_input_under_another_name);
    return suite;
}
