#include "base/memory.h"
#include "logic/match.h"
#include "support/rule_sets.h"
#include "support/scratch.h"

#define OPERATORS "tests/rules/operators.yaml"

static bool same_term(const Language *language, const Term *a, const Term *b) {
    Store store = {.language = language};
    bool same = unifiable(&store, a, b);
    store_free(&store);
    return same;
}

/* Each text, which is also how it prints, and the same with every group in parentheses. */
static const char *const groupings[][2] = {
    {"a + b - c", "(a + b) - c"},
    {"a + (b - c)", "a + (b - c)"},
    {"a ^ b ^ c", "a ^ (b ^ c)"},
    {"(a < b) < c", "(a < b) < c"},
    {"-a ^ b + c", "(-(a ^ b)) + c"},
    {"f a b + g c !", "((f a) b) + (g (c !))"},
    {"f - a", "(f) - (a)"},
    {"a + f - b", "(a + f) - b"},
    {"f (-a)", "f (-a)"},
    {"a ? b : c ? d : e", "a ? b : (c ? d : e)"},
    {"a + fn x => x + b", "a + (fn x => (x + b))"},
    {"a + (fn x => x) + b", "(a + (fn x => x)) + b"},
    {"if a then if b then c else d", "if a then (if b then c else d)"},
    {"if a then (if b then c) else d", "if a then (if b then c) else d"},
    {"f [] [a, fn x => x, b]", "(f []) [a, (fn x => x), b]"},
    {"iffy thenar", "(iffy) (thenar)"},
};

START_TEST(operators_group_by_level_and_print_only_needed_parentheses) {
    Language *language = must_load(OPERATORS);
    const Term *term = must_parse(language, "expression", groupings[_i][1]);
    const Term *bare = must_parse(language, "expression", groupings[_i][0]);
    ck_assert(same_term(language, term, bare));

    ck_assert_str_eq(printed(language, term), groupings[_i][0]);
    language_free(language);
}
END_TEST

static const char *const unreadable[] = {"a < b < c", "a +", "fn if => a", "[a,]",
                                         "(a]",       "",    "a ?"};

START_TEST(text_outside_the_grammar_is_refused) {
    Language *language = must_load(OPERATORS);
    ck_assert_ptr_null(try_parse(language, "expression", unreadable[_i]));
    language_free(language);
}
END_TEST

static Term *random_expression(Language *language, uint64_t *seed, size_t depth) {
    const Sort *sort = grammar_find_sort(&language->grammar, "expression");
    const Form *form = sort->forms.items[seeded_below(seed, sort->forms.count)];
    if (depth == 0 || form->role == FORM_GROUPING) {
        const Name *name = name_intern(&language->names, &"abc"[seeded_below(seed, 3)], 1);
        return term_token(&scratch, &language->grammar,
                          grammar_find_sort(&language->grammar, "name"), name);
    }
    Term *args[MAX_FORM_ITEMS];
    for (size_t i = 0; i < form->arity; i++) {
        const Item *item = form_argument(form, i);
        args[i] = random_expression(language, seed, item->sort == sort ? depth - 1 : 0);
        if (item->kind == ITEM_SEQUENCE)
            args[i] = term_list(&scratch, (Term *[]){args[i], args[i]}, seeded_below(seed, 3));
    }
    return term_node(&scratch, form, args);
}

START_TEST(printing_then_parsing_gives_the_same_term) {
    Language *language = must_load(OPERATORS);
    uint64_t seed = 1;
    for (size_t i = 0; i < 3000; i++) {
        const Term *term = random_expression(language, &seed, 1 + i % 4);
        const char *text = printed(language, term);
        ck_assert_msg(same_term(language, term, must_parse(language, "expression", text)), "%s",
                      text);
    }
    language_free(language);
}
END_TEST

/* The scanner remembers words, and reads the first ones and the last ones by another way. */
START_TEST(a_word_reads_the_same_wherever_it_stands) {
    static const char *const words[] = {
        "-",       "-3",      "-3a",   "1/2",     "1e3",     "1e",       "number",
        "lambda2", "\"a b\"", "\"a\"", "\"a (\"", "abcdefg", "abcdefgh", "abcdefghijklmnopq",
        "'a",      "#t"};
    Language *language = must_load("l5");
    uint64_t seed = 2;
    Buffer text = {0};
    size_t chosen[400];
    buffer_add(&text, "(f");
    for (size_t i = 0; i < COUNT_OF(chosen); i++) {
        chosen[i] = seeded_below(&seed, COUNT_OF(words));
        buffer_format(&text, "%s%s",
                      (const char *[]){" ", "\n", " ;x \"\n"}[seeded_below(&seed, 3)],
                      words[chosen[i]]);
    }
    buffer_add(&text, ")");
    const Term *operands = must_parse(language, "expression", text.data)->args[1];
    ck_assert_uint_eq(operands->count, COUNT_OF(chosen));
    for (size_t i = 0; i < COUNT_OF(chosen); i++) {
        ck_assert_str_eq(printed(language, operands->args[i]), words[chosen[i]]);
        ck_assert_uint_eq(operands->args[i]->sort,
                          must_parse(language, "expression", words[chosen[i]])->sort);
    }
    buffer_free(&text);
    language_free(language);
}
END_TEST

Suite *parser_suite(void) {
    Suite *suite = suite_create("parser");
    TCase *tests = scratch_case(suite);
    tcase_add_loop_test(tests, operators_group_by_level_and_print_only_needed_parentheses, 0,
                        COUNT_OF(groupings));
    tcase_add_loop_test(tests, text_outside_the_grammar_is_refused, 0, COUNT_OF(unreadable));
    tcase_add_test(tests, printing_then_parsing_gives_the_same_term);
    tcase_add_test(tests, a_word_reads_the_same_wherever_it_stands);
    return suite;
}
