#include "base/random.h"
#include "derive/session.h"
#include "generate/generate.h"
#include "generate/problem.h"

#include "language/catalog.h"
#include "support/messages.h"
#include "support/rule_sets.h"
#include "support/scratch.h"

static Generator *start(const Language *language, ProgramRequest request, uint64_t seed) {
    Diagnostics diagnostics = {0};
    Generator *generator = generator_new(language, &DEFAULT_LIMITS, seed);
    ck_assert_msg(generator_request(generator, &request, &diagnostics), "%s",
                  messages_take(&scratch, &diagnostics));
    return generator;
}

static GeneratedProgram next(Generator *generator) {
    Diagnostics diagnostics = {0};
    GeneratedProgram program = {0};
    ck_assert_msg(generator_next(generator, &program, &diagnostics), "%s",
                  messages_take(&scratch, &diagnostics));
    return program;
}

START_TEST(the_random_sequence_is_that_of_splitmix64) {
    Random random = {1234567};
    ck_assert(random_next(&random) == UINT64_C(6457827717110365317));
    ck_assert(random_next(&random) == UINT64_C(3203168211198807973));
    ck_assert(random_next(&random) == UINT64_C(9817491932198370423));
}
END_TEST

START_TEST(draws_follow_their_weights) {
    Random random = {1};
    const unsigned weights[] = {0, 1, 0, 3};
    size_t drawn[5] = {0};
    for (size_t i = 0; i < 4000; i++)
        drawn[random_weighted(&random, weights, 4)]++;
    ck_assert_uint_eq(drawn[0] + drawn[2] + drawn[4], 0);
    ck_assert(drawn[1] > 900 && drawn[1] < 1100);
    ck_assert_uint_eq(random_weighted(&random, weights, 1), 1);
}
END_TEST

/* Sugar that leaves out an annotation means a new unknown each time, so it is compared as written.
 */
static bool same_as_written(const Term *a, const Term *b) {
    if (a->kind != b->kind) /* preferred sugar is printed where it was not written */
        b = term_meaning(b);
    if (a->kind != b->kind || a->count != b->count)
        return false;
    if (a->kind == TERM_TOKEN)
        return a->name == b->name && a->sort == b->sort;
    bool same = term_has_arguments(a) && (a->kind == TERM_LIST || a->form == b->form);
    for (size_t i = 0; same && i < a->count; i++)
        same = same_as_written(a->args[i], b->args[i]);
    return same;
}

static void expect_round_trip(const Language *language, const Term *term) {
    Diagnostics diagnostics = {0};
    Reading reading = {.grammar = &language->grammar,
                       .arena = &scratch,
                       .limits = &DEFAULT_LIMITS,
                       .diagnostics = &diagnostics};
    const char *text = printed(language, term);
    Term *parsed = parse_term(&reading, place_whole(scratch_source("printed", text)),
                              language->grammar.phrases);
    ck_assert_msg(parsed != NULL, "%s", messages_take(&scratch, &diagnostics));
    ck_assert_msg(same_as_written(term, parsed), "%s reads differently: %s", language->name, text);
}

/* It takes drafts straight from the search, since the generator drops what does not read back. */
static void expect_round_trips(const Language *language, size_t count) {
    DraftSearch search = {.most_steps = 40};
    search_start(&search, language, &DEFAULT_LIMITS);
    for (size_t i = 0; i < language->grammar.sorts.count; i++)
        search.environments[i] = language->grammar.sorts.items[i]->empty;
    while (count) {
        Term *subject = search_draft(&search, 1 + count % 25);
        if (!subject || !finish_draft(&search, subject))
            continue;
        expect_round_trip(language, word_program(&search, subject));
        count--;
    }
    search_free(&search);
}

static bool is_served(const Language *language) {
    Diagnostics diagnostics = {0};
    Generator *generator = generator_new(language, &DEFAULT_LIMITS, 1);
    bool served = generator_request(generator, &(ProgramRequest){0}, &diagnostics);
    generator_free(generator);
    diagnostics_free(&diagnostics);
    return served;
}

START_TEST(printing_then_parsing_gives_the_same_term) {
    Catalog catalog = catalog_list(&scratch);
    ck_assert_uint_ge(catalog.count, 7);
    for (size_t i = 0; i < catalog.count; i++) {
        Language *language = must_load(catalog.items[i].name);
        bool in_book = strchr(catalog.items[i].location.path + strlen("rules/"), '/');
        if (!in_book || is_served(language))
            expect_round_trips(language, in_book ? 25 : 300);
        language_free(language);
    }
}
END_TEST

START_TEST(a_restart_is_a_new_generator) {
    Language *language = must_load("l5");
    for (ProgramKind kind = PROGRAMS_WELL_TYPED; kind <= PROGRAMS_UNPOLISHED; kind++) {
        Generator *fresh = start(language, (ProgramRequest){.kind = kind}, 2);
        Generator *used = start(language, (ProgramRequest){.kind = kind}, 1);
        for (size_t i = 0; i < 5; i++)
            next(used);
        generator_restart(used, 2);
        for (size_t i = 0; i < 5; i++)
            ck_assert_str_eq(next(used).text, next(fresh).text);
        generator_free(fresh);
        generator_free(used);
    }
    language_free(language);
}
END_TEST

static bool holds(const Language *language, const char *text) {
    Session *session = session_new(language, &DEFAULT_LIMITS);
    Diagnostics diagnostics = {0};
    Phrase phrase;
    session_open(session, scratch_source("generated", text));
    ck_assert_int_eq(session_read(session, &phrase, &diagnostics), READ_PHRASE);
    Verdict verdict = session_derive(session, &phrase, &(DeriveOptions){0}, &diagnostics).verdict;
    session_free(session);
    return verdict == VERDICT_HOLDS;
}

static const struct {
    const char *parent, *name, *rule;
} FAULTS[] = {
    {"l5", "If", "Tenv |- e1 : boolean\\nTenv |- e2 : t\\n---\\nTenv |- (if e1 e2 e3) : t"},
    {"stlc", "T-App", "Tenv |- e1 : t1 -> t2\\nTenv |- e2 : t3\\n---\\nTenv |- e1 e2 : t2"},
    {"sub", "S-Arrow", "t1 <: u1\\nt2 <: u2\\n---\\nt1 -> t2 <: u1 -> u2"},
};

START_TEST(unpolished_programs_exploit_a_faulty_rule) {
    const char *text = arena_format(
        &scratch, "vdash: 1\nname: faulty\nextends: %s\nrules: [{name: %s, rule: \"%s\"}]",
        FAULTS[_i].parent, FAULTS[_i].name, FAULTS[_i].rule);
    Diagnostics diagnostics = {0};
    Language *faulty = language_load_source(scratch_source("faulty.yaml", text), LOAD_TYPING,
                                            &DEFAULT_LIMITS, &diagnostics);
    ck_assert_msg(faulty != NULL, "%s", messages_take(&scratch, &diagnostics));
    Language *sound = must_load(FAULTS[_i].parent);
    Generator *generator = start(faulty, (ProgramRequest){.kind = PROGRAMS_UNPOLISHED}, 1);
    size_t exploits = 0;
    for (size_t i = 0; i < 1000 && exploits < 3; i++) {
        const char *program = next(generator).text;
        ck_assert(holds(faulty, program));
        exploits += !holds(sound, program);
    }
    ck_assert_uint_eq(exploits, 3);
    generator_free(generator);
    language_free(faulty);
    language_free(sound);
    diagnostics_free(&diagnostics);
}
END_TEST

START_TEST(a_typing_rule_may_ask_for_a_step) {
    const char *text =
        "vdash: 1\nsyntax:\n"
        "  - {sort: expression, vars: [e], forms: \"z\\ns ( e )\\nid ( e )\\ncheck ( e )\"}\n"
        "  - {sort: value, vars: [v], within: expression, forms: z}\n"
        "  - {sort: type, vars: [t], forms: A}\n"
        "judgments: [{form: '|- e : t', outputs: [t]}, {form: e1 --> e2, outputs: [e2], final: "
        "v}]\n"
        "rules:\n"
        "  - {name: Zero, rule: \"---\\n|- z : A\"}\n"
        "  - {name: Succ, rule: \"|- e : t\\n---\\n|- s(e) : t\"}\n"
        "  - {name: Check, rule: \"e1 --> e2\\n|- e2 : t\\n---\\n|- check(e1) : t\"}\n"
        "  - {name: Id, rule: \"---\\nid(e) --> e\"}\n"
        "  - {name: Inside, rule: \"e1 --> e2\\n---\\ns(e1) --> s(e2)\"}\n";
    Diagnostics diagnostics = {0};
    Language *language = language_load_source(scratch_source("steps.yaml", text), LOAD_TYPING,
                                              &DEFAULT_LIMITS, &diagnostics);
    ck_assert_msg(language != NULL, "%s", messages_take(&scratch, &diagnostics));
    Generator *generator =
        start(language, (ProgramRequest){.rules = (const char *[]){"Check"}, .rule_count = 1}, 1);
    const char *program = next(generator).text;
    ASSERT_CONTAINS(program, "check");
    ck_assert(holds(language, program));
    generator_free(generator);
    language_free(language);
}
END_TEST

Suite *generate_suite(void) {
    Suite *suite = suite_create("generate");
    TCase *tests = scratch_case(suite);
    tcase_add_test(tests, the_random_sequence_is_that_of_splitmix64);
    tcase_add_test(tests, draws_follow_their_weights);
    tcase_add_test(tests, printing_then_parsing_gives_the_same_term);
    tcase_add_test(tests, a_restart_is_a_new_generator);
    tcase_add_test(tests, a_typing_rule_may_ask_for_a_step);
    tcase_add_loop_test(tests, unpolished_programs_exploit_a_faulty_rule, 0, 3);
    return suite;
}
