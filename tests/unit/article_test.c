/* Every format says all that an article says, in its order. */
#include "base/text.h"
#include "formats/html/html.h"
#include "support/scratch.h"

#include <locale.h>

static Styled say(const char *words) {
    return styled_prose(&scratch, words, 0);
}

/* Its words are W01, W02, … in the order in which they are read. */
static Article every_kind_of_block(void) {
    Article article = {.arena = &scratch};
    article_add(&article, BLOCK_TITLE, say("W01"));
    article_add(&article, BLOCK_HEADING, say("W02"))->aside = say("W03");
    article_add(&article, BLOCK_SUBHEADING, say("W04"))->aside = say("W05");
    article_add_paragraph(&article, "W06 `W07` <b>\\input{x}");
    article_add(&article, BLOCK_ERROR, say("W08"));
    article_add(&article, BLOCK_TABLE, (Styled){0});
    article_add_entry(&article, (Entry){say("W09"), say("W10"), say("W11"), say("W12")});
    article_add_display(&article, "W13", say("W14"));
    article_add(&article, BLOCK_LISTING, (Styled){0})->code = "W15\n  W16\n";
    ViewNode *nodes = ARENA_ARRAY(&scratch, ViewNode, 2);
    nodes[0] = (ViewNode){.judgment = say("W17"), .parent = &nodes[1]};
    nodes[1] = (ViewNode){.judgment = say("W19"), .rule = say("W18"), .first_premise = nodes};
    article_add(&article, BLOCK_TREE, (Styled){0})->tree = &nodes[1];
    Block *rule = article_add(&article, BLOCK_RULE, (Styled){0});
    rule->rule = (RuleText){.name = "W22", .conclusion = say("W23")};
    ARENA_PUSH(&scratch, rule->rule.premises,
               (PremiseText){.text = say("W20"), .range = say("W21")});
    article_add(&article, BLOCK_ROOM, (Styled){0})->count = 2;
    article_add(&article, BLOCK_PAGE_BREAK, (Styled){0});
    article_add(&article, BLOCK_FIELDS, (Styled){0});
    article_add_field(&article, (AnswerField){.label = "W24", .percent = 30});
    article_add_field(&article, (AnswerField){.label = "W25", .answer = say("W26")});
    return article;
}

static void check_words(const char *format, const char *text) {
    for (int number = 1; number <= 26; number++) {
        /* A typeset range sets letters and digits apart. */
        const char *word = number == 21 ? "21" : arena_format(&scratch, "W%02d", number);
        text = strstr(text, word);
        ck_assert_msg(text != NULL, "%s lacks %s, or has it too early", format, word);
    }
}

START_TEST(the_formats_agree) {
    static const char *const formats[] = {"tree", "latex", "svg"};
    Article article = every_kind_of_block();
    FormatOptions options = {.limits = DEFAULT_LIMITS, .width = 80};
    for (size_t i = 0; i <= 3; i++) {
        Buffer out = {0};
        Diagnostics diagnostics = {0};
        if (i == 3)
            html_article(&out, &article);
        else
            ck_assert(
                article_write(&out, &article, format_named(formats[i]), &options, &diagnostics));
        check_words(i == 3 ? "html" : formats[i], out.data);
        ck_assert(i == 0 || !strstr(out.data, i == 1 ? "\\input" : "<b>\\"));
        buffer_free(&out);
    }
}
END_TEST

/* A client of the library may have set a locale with a decimal comma, where one is installed. */
START_TEST(lengths_have_a_point_in_any_locale) {
    Article article = every_kind_of_block();
    FormatOptions options = {.limits = DEFAULT_LIMITS, .width = 80};
    Buffer out = {0};
    (void)setlocale(LC_NUMERIC, "de_DE.UTF-8");
    bool written = article_write(&out, &article, format_named("svg"), &options, &(Diagnostics){0});
    (void)setlocale(LC_NUMERIC, "C");
    ck_assert(written && strstr(out.data, "<svg x=\"10.00\" y=\"10.00\""));
    for (const char *at = out.data; (at = strchr(at + 1, ','));)
        ck_assert(!text_is_digit(at[-1]) || !text_is_digit(at[1]));
    buffer_free(&out);
}
END_TEST

Suite *article_suite(void) {
    Suite *suite = suite_create("article");
    TCase *tests = scratch_case(suite);
    tcase_add_test(tests, the_formats_agree);
    tcase_add_test(tests, lengths_have_a_point_in_any_locale);
    return suite;
}
