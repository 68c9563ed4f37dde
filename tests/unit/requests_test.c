/* The page's requests, answered natively, so that the sanitizers see them. */
#include "suites.h"
#include "web/requests.h"

static Buffer reply;

/* Asserts that the reply to the fields, which are parted by tabs, holds the text. */
static void expect(const char *fields, const char *text) {
    Buffer request = {0};
    buffer_format(&request, "request\t%s\t", fields);
    for (size_t i = 0; i < request.length; i++)
        if (request.data[i] == '\t')
            request.data[i] = '\0';
    buffer_truncate(&reply, 0);
    requests_answer(&reply, request.data, request.length);
    buffer_free(&request);
    ck_assert_msg(strstr(reply.data, text), "%s: no %s in %.1500s", fields, text, reply.data);
}

static void forget(void) {
    buffer_free(&reply);
    requests_forget();
}

START_TEST(a_program_is_derived_stepped_run_and_exported) {
    expect("derive\trules\tl5\tprogram\t1 (if 1 2 3) 4", "\"shown\":1");
    expect("derive\trules\tl5\tprogram\t1 (if 1 2 3) 4\tcursor\t14", "\"shown\":2");
    expect("derive\trules\tl5\tprogram\t(+ 1 x)\tsteps\t1\tcolumns\t0", "\"coarse\":[");
    expect("derive\trules\tl5\tprogram\t(+ 1 2)\taction\trun", "3 : number");
    expect("derive\trules\tl5\tprogram\t(+ 1", "\"file\":\"program\",\"line\":1");
    expect("export\trules\tl5\tprogram\tk\tenvironment\t{k : string}\tformat\tline", "string\\n");
    expect("export\trules\tl5\tprogram\t1\tformat\tpdf", "cannot write");
    expect("unheard\trules\tl5", "no such request");
    forget();
}
END_TEST

START_TEST(a_derivation_is_grown) {
    expect("goal\trules\tl5\tprogram\t(define k 1) k\tphrase\t1", "{k : number} |- k : ?");
    expect("premises\trules\tl5\toutline\t{} |- (if #t 1 2) : ? by If", "{} |- #t : boolean");
    expect("hint\trules\tl5\toutline\t{} |- 1 : string by ?", "{} |- 1 : number");
    expect("practice\trules\tl5\tseed\t3", " : ?\"");
    expect("check\trules\tl5\toutline\t", "the input is empty");
    forget();
}
END_TEST

START_TEST(an_input_is_settled_by_what_is_written_and_by_nothing_else) {
#define LET_WITH(type)                                                                             \
    "check\trules\tl5\toutline\t{} |- (let ((x 1)) x) : ? by Let\n"                                \
    "  {} |- 1 : " type " by Number\n  {x : ?} |- x : ? by Variable"
    expect(LET_WITH("number"), "\"settled\":\"{x : number} |- x : ?\"");
    expect(LET_WITH("?"), "\"steps\":[");
    ck_assert_ptr_null(strstr(reply.data, "settled"));
    forget();
}
END_TEST

START_TEST(a_course_has_its_own_files_and_they_can_be_edited) {
    expect("file\tpath\ta/base.yaml\ttext\tvdash: 1\nname: base\nextends: l5\n", "[]");
    expect("describe\trules\t./a/base.yaml", "\"title\":\"base\"");
    expect("sheet\trules\tmine.yaml\tfile\tvdash: 1\nname: m\nextends: base\n", "Letrec");
    expect("lint\trules\tl5\tfile\tvdash: 1\nnam: m\n", "\"file\":\"file\",\"line\":2");
    forget();
}
END_TEST

Suite *requests_suite(void) {
    Suite *suite = suite_create("requests");
    TCase *tests = tcase_create("requests");
    tcase_add_test(tests, a_program_is_derived_stepped_run_and_exported);
    tcase_add_test(tests, a_derivation_is_grown);
    tcase_add_test(tests, an_input_is_settled_by_what_is_written_and_by_nothing_else);
    tcase_add_test(tests, a_course_has_its_own_files_and_they_can_be_edited);
    suite_add_tcase(suite, tests);
    return suite;
}
