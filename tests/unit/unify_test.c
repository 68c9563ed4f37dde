#include "logic/match.h"
#include "support/rule_sets.h"
#include "support/scratch.h"
#include "term/environment.h"

enum { UNKNOWNS = 4 };

typedef struct {
    Language *language;
    Store store;
    Term *leaves[2 + UNKNOWNS]; /* two base types, then the unknowns */
    const Form *arrow;
    uint64_t seed;
} Types;

static Types types;

static void start(void) {
    Language *language = must_load("stlc");
    Term *arrow = must_parse(language, "type", "Nat -> Bool");
    types =
        (Types){language, {.language = language}, {arrow->args[0], arrow->args[1]}, arrow->form, 7};
    for (size_t i = 0; i < UNKNOWNS; i++)
        types.leaves[2 + i] = term_unknown(&scratch, arrow->sort);
}

static void finish(void) {
    store_free(&types.store);
    language_free(types.language);
}

static Term *arrow(Term *from, Term *to) {
    return term_node(&scratch, types.arrow, (Term *[]){from, to});
}

static Term *random_type(size_t depth, size_t leaves) {
    if (depth == 0 || seeded_below(&types.seed, 3) == 0)
        return types.leaves[seeded_below(&types.seed, leaves)];
    Term *from = random_type(depth - 1, leaves);
    return arrow(from, random_type(depth - 1, leaves));
}

static const char *shown(const Term *term) {
    return printed(types.language, term);
}

START_TEST(success_makes_both_equal_and_failure_changes_nothing) {
    start();
    size_t successes = 0;
    for (size_t i = 0; i < 2000; i++) {
        Term *a = random_type(3, 2 + UNKNOWNS);
        Term *b = random_type(3, 2 + UNKNOWNS);
        const char *before = shown(arrow(a, b));
        bool other_way = unifiable(&types.store, b, a);
        bool equal = unify(&types.store, a, b) == FAULT_NONE;
        ck_assert_int_eq(equal, other_way);
        if (equal) {
            ck_assert_str_eq(shown(arrow(a, b)), shown(arrow(b, a)));
            store_undo(&types.store, 0);
        }
        ck_assert_str_eq(shown(arrow(a, b)), before);
        successes += equal;
    }
    ck_assert_uint_gt(successes, 200);
    ck_assert_uint_lt(successes, 1800);
    finish();
}
END_TEST

/* Some parts of a ground type become unknowns, each standing for one type only. */
static Term *with_unknowns(Term *type, Term **stands_for) {
    size_t which = seeded_below(&types.seed, (size_t)3 * UNKNOWNS);
    if (which < UNKNOWNS && (!stands_for[which] || stands_for[which] == type)) {
        stands_for[which] = type;
        return types.leaves[2 + which];
    }
    if (type->count == 0)
        return type;
    Term *from = with_unknowns(type->args[0], stands_for);
    return arrow(from, with_unknowns(type->args[1], stands_for));
}

START_TEST(the_solution_is_the_most_general) {
    start();
    for (size_t i = 0; i < 2000; i++) {
        Term *stands_for[UNKNOWNS] = {NULL};
        Term *common = random_type(4, 2);
        Term *a = with_unknowns(common, stands_for);
        Term *b = with_unknowns(common, stands_for);
        ck_assert_int_eq(unify(&types.store, a, b), FAULT_NONE);
        ck_assert_int_eq(unify(&types.store, a, common), FAULT_NONE);
        store_undo(&types.store, 0);
    }
    finish();
}
END_TEST

START_TEST(an_unknown_cannot_contain_itself) {
    start();
    Term *unknown = types.leaves[2];
    ck_assert_int_eq(unify(&types.store, types.leaves[3], unknown), FAULT_NONE);
    ck_assert_int_eq(unify(&types.store, unknown, arrow(types.leaves[0], types.leaves[3])),
                     FAULT_CIRCULAR);
    finish();
}
END_TEST

/* A large type is noted to be free of unknowns once they are solved, and that must be undone. */
START_TEST(the_occurs_check_survives_an_undo) {
    start();
    Term *large = types.leaves[2];
    for (size_t i = 0; i < 20; i++)
        large = arrow(types.leaves[0], large);
    ck_assert_int_eq(unify(&types.store, types.leaves[2], types.leaves[0]), FAULT_NONE);
    ck_assert_int_eq(unify(&types.store, types.leaves[3], large), FAULT_NONE);
    store_undo(&types.store, 0);
    ck_assert_int_eq(unify(&types.store, types.leaves[2], large), FAULT_CIRCULAR);
    finish();
}
END_TEST

START_TEST(shared_parts_are_compared_once) {
    start();
    Term *a = types.leaves[2];
    Term *b = types.leaves[0];
    for (size_t i = 0; i < 80; i++) {
        a = arrow(a, a);
        b = arrow(b, b);
    }
    ck_assert_int_eq(unify(&types.store, types.leaves[3], a), FAULT_NONE);
    ck_assert_int_eq(unify(&types.store, a, b), FAULT_NONE);
    ck_assert_str_eq(shown(types.leaves[2]), "Nat");
    finish();
}
END_TEST

static bool read_the_same(const char *rules, const char *sort, const char *a, const char *b) {
    Language *language = must_load(rules);
    Store store = {.language = language};
    bool same = unifiable(&store, must_parse(language, sort, a), must_parse(language, sort, b));
    store_free(&store);
    language_free(language);
    return same;
}

START_TEST(environments_are_equal_as_maps) {
    ck_assert(read_the_same("stlc", "environment", "{a : Nat, b : Bool}",
                            "{b : Nat} o {b : Bool}, a : Nat"));
    ck_assert(!read_the_same("stlc", "environment", "{a : Nat, b : Bool}", "{a : Nat}"));
    ck_assert(!read_the_same("stlc", "environment", "{a : Nat}", "{a : Nat, a : Bool}"));
}
END_TEST

START_TEST(schemes_are_equal_up_to_renaming) {
    const char *scheme = "(forall (T1 T2) (T1 * T3 -> T2))";
    ck_assert(read_the_same("l5-poly", "type scheme", scheme, "(forall (Tb Ta) (Ta * T3 -> Tb))"));
    ck_assert(!read_the_same("l5-poly", "type scheme", scheme, "(forall (T1 T3) (T1 * T2 -> T3))"));
    ck_assert(!read_the_same("l5-poly", "type scheme", scheme, "(forall (T1) (T1 * T3 -> T1))"));
}
END_TEST

/* Long chains are looked up through an index, which branches of the chain share. */
START_TEST(a_lookup_finds_the_newest_binding) {
    enum { LINKS = 1500, NAMES = 300 };
    start();
    const Grammar *grammar = &types.language->grammar;
    Term *keys[NAMES];
    for (size_t i = 0; i < NAMES; i++)
        keys[i] = must_parse(types.language, "variable", arena_format(&scratch, "v%zu", i));
    Term *links[LINKS] = {grammar_find_sort(grammar, "environment")->empty};
    for (size_t i = 1; i < LINKS; i++) {
        Term *parent = links[i - 1 - seeded_below(&types.seed, i < 3 ? i : 3)];
        links[i] = environment_extend(&scratch, parent, keys[seeded_below(&types.seed, NAMES)],
                                      types.leaves[0]);
    }
    for (size_t i = 0; i < 3000; i++) {
        const Term *environment = links[seeded_below(&types.seed, LINKS)];
        const Name *name = keys[seeded_below(&types.seed, NAMES)]->name;
        const Term *newest = environment;
        while (newest->count && link_key(newest)->name != name)
            newest = link_parent(newest);
        ck_assert_ptr_eq(environment_find(environment, name), newest->count ? newest : NULL);
    }
    finish();
}
END_TEST

Suite *unify_suite(void) {
    Suite *suite = suite_create("unify");
    TCase *tests = scratch_case(suite);
    tcase_add_test(tests, success_makes_both_equal_and_failure_changes_nothing);
    tcase_add_test(tests, the_solution_is_the_most_general);
    tcase_add_test(tests, an_unknown_cannot_contain_itself);
    tcase_add_test(tests, the_occurs_check_survives_an_undo);
    tcase_add_test(tests, shared_parts_are_compared_once);
    tcase_add_test(tests, environments_are_equal_as_maps);
    tcase_add_test(tests, schemes_are_equal_up_to_renaming);
    tcase_add_test(tests, a_lookup_finds_the_newest_binding);
    return suite;
}
