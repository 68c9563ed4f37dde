/* Routines must answer as the loop does, or not at all. */
#include "base/memory.h"
#include "derive/routine.h"
#include "derive/session.h"
#include "generate/generate.h"
#include "support/messages.h"
#include "support/rule_sets.h"
#include "support/scratch.h"

/* Whether the routines derived the text's first phrase. If so, the loop must give the same outputs.
 */
static bool routines_answer(const Language *language, const Source *text, const Limits *limits) {
    Session *session = session_new(language, limits);
    Engine *engine = session_engine(session);
    Diagnostics diagnostics = {0};
    Phrase phrase = {0};
    session_open(session, text);
    const Judgment *judgment =
        session_read(session, &phrase, &diagnostics) == READ_PHRASE
            ? language_judgment_for(language, phrase.term->sort, STAGE_TYPING)
            : NULL;
    bool answered = false;
    if (judgment && !judgment->searched) {
        Term *args[MAX_JUDGMENT_ARITY];
        session_pose(session, judgment, phrase.term, args);
        EngineMark before = engine_mark(engine);
        answered = routines_derive(engine, judgment, args);
        if (answered) {
            const char *quick = printed(language, term_node(&scratch, judgment->form, args));
            engine_rewind(engine, before);
            const Derivation *derived =
                engine_derive(engine, judgment, args, &(DeriveOptions){.keep_tree = true});
            ck_assert(derived && derived->holds);
            ck_assert_str_eq(quick, printed(language, derived->statement));
        } else {
            EngineMark after = engine_mark(engine);
            ck_assert_mem_eq(&before, &after, sizeof after);
            ck_assert_uint_eq(engine->store.work, 0);
        }
    }
    diagnostics_free(&diagnostics);
    session_free(session);
    return answered;
}

/* The random programs of the last all hold a binder, which routines leave to the loop. */
static const char *const rule_sets[] = {"l5",        "l5-poly",        "tapl-simplebool",
                                        "l5-unions", "stlc",           "tapl-tyarith",
                                        "msdscript", "tapl-fullsimple"};

START_TEST(routines_agree_with_the_loop_on_examples) {
    Language *language = must_load(rule_sets[_i]);
    size_t answered = 0;
    for (size_t i = 0; i < language->examples.count; i++)
        answered += routines_answer(language, language->examples.items[i].input, &DEFAULT_LIMITS);
    ck_assert_uint_gt(answered, 0);
    language_free(language);
}
END_TEST

/* Half of the programs have one error planted, which the routines must not pass. */
START_TEST(routines_agree_with_the_loop_on_random_programs) {
    enum { PROGRAMS = 40 };
    Language *language = must_load(rule_sets[_i]);
    Generator *generator = generator_new(language, &DEFAULT_LIMITS, (uint64_t)_i);
    Diagnostics diagnostics = {0};
    size_t answered = 0;
    for (ProgramKind kind = PROGRAMS_FAILING; kind <= PROGRAMS_UNPOLISHED; kind++) {
        ck_assert(generator_request(generator, &(ProgramRequest){.kind = kind}, &diagnostics));
        for (size_t i = 0; i < PROGRAMS; i++) {
            GeneratedProgram program;
            ck_assert(generator_next(generator, &program, &diagnostics));
            answered +=
                routines_answer(language, scratch_source("text", program.text), &DEFAULT_LIMITS);
        }
    }
    ck_assert_uint_gt(answered, 0);
    diagnostics_free(&diagnostics);
    generator_free(generator);
    language_free(language);
}
END_TEST

static const struct {
    const char *text;
    bool answered;
} phrases[] = {
    {"(lambda () : number 1)", true},
    {"((lambda ((a : number) (b : boolean)) : boolean a 2 b) 1 #t)", true},
    {"(let (((+ : boolean) #t) ((b : number) (+ 1 2))) b +)", true},
    {"(letrec (((f : (number -> number)) (lambda ((k : number)) : number (f k)))) (f 1))", true},
    {"(lambda (k) (cons k (+ k 1)))", true},
    {"(define (k : number) 2)", true},
    {"(lambda (g) (g 1))", false}, /* it holds, but only by solving the operator's type */
    {"(if 1 2 3)", false},
    {"(+ 1)", false},
    {"(lambda (k k) k)", false},
    {"nowhere", false},
};

START_TEST(routines_answer_what_needs_no_going_back) {
    Language *language = must_load("l5");
    const Source *text = scratch_source("text", phrases[_i].text);
    ck_assert_int_eq(routines_answer(language, text, &DEFAULT_LIMITS), phrases[_i].answered);
    language_free(language);
}
END_TEST

START_TEST(routines_leave_depth_and_limits_to_the_loop) {
    Language *language = must_load("l5");
    Buffer deep = {0};
    buffer_repeat(&deep, "(+ 1 ", 2000);
    buffer_add(&deep, "1");
    buffer_repeat(&deep, ")", 2000);
    ck_assert(!routines_answer(language, scratch_source("deep", deep.data), &DEFAULT_LIMITS));
    const Source *sum = scratch_source("sum", "(+ 1 2)");
    Limits few_steps = DEFAULT_LIMITS;
    Limits little_memory = DEFAULT_LIMITS;
    few_steps.steps = 10;
    little_memory.memory = 1000;
    ck_assert(routines_answer(language, sum, &DEFAULT_LIMITS));
    ck_assert(!routines_answer(language, sum, &few_steps));
    ck_assert(!routines_answer(language, sum, &little_memory));
    buffer_free(&deep);
    language_free(language);
}
END_TEST

Suite *routine_suite(void) {
    Suite *suite = suite_create("routine");
    TCase *tests = scratch_case(suite);
    tcase_add_loop_test(tests, routines_agree_with_the_loop_on_examples, 0, COUNT_OF(rule_sets));
    tcase_add_loop_test(tests, routines_agree_with_the_loop_on_random_programs, 0,
                        COUNT_OF(rule_sets) - 1);
    tcase_add_loop_test(tests, routines_answer_what_needs_no_going_back, 0, COUNT_OF(phrases));
    tcase_add_test(tests, routines_leave_depth_and_limits_to_the_loop);
    return suite;
}
