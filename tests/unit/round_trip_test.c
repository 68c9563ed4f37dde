/* Random grammars: every term that prints reads back as itself, and every outline verifies. */
#include "base/memory.h"
#include "logic/match.h"
#include "support/messages.h"
#include "support/rule_sets.h"
#include "support/scratch.h"
#include "syntax/parse/parser.h"

#include <stdio.h>

enum { GRAMMARS = 400, TERMS = 150 };

/* $ is the sort itself, & and % any sorts, K a new keyword, and O one of a few signs. */
static const char *const OPERATORS[] = {
    "$ O $",     "$ O $",   "$ O $",     "O $",
    "$ O",       "$ $",     "K $ $",     "K $",
    "$ K &",     "$ [ & ]", "$ K & K $", "$ K $ O $",
    "K [ & ] $", "$ . x",   "K x . $",   "$ { &_1, ..., &_n }",
};

static const char *const PLAIN[] = {
    "K",
    "K x . &",
    "K & K &",
    "K & K",
    "K &_0 ; ... ; &_n",
    "K x = & K %",
    "K & O %",
    "K & %",
    "K",
    "{ x_1 = &_1, ..., x_n = &_n }",
    "K & K x_0 => %_0 | ... | x_n => %_n",
    "< & >",
    "K [&_1, ..., &_n]",
    "K & & K",
};

typedef struct {
    uint64_t seed;
    Buffer yaml;
    size_t sorts, keywords;
    char used[64][64]; /* the operators' shapes, since two alike would be ambiguous */
    size_t used_count;
} Maker;

static size_t draw(Maker *maker, size_t bound) {
    return seeded_below(&maker->seed, bound);
}

static void spell(Maker *maker, const char *shape, size_t sort, Buffer *out) {
    static const char *const SIGNS[] = {"+", "-", "*", "!", ">", ":"};
    char one = "efg"[draw(maker, maker->sorts)];
    char other = "efg"[draw(maker, maker->sorts)];
    for (const char *at = shape; *at; at++) {
        if (*at == 'K')
            buffer_format(out, "k%zu", maker->keywords++);
        else if (*at == 'O')
            buffer_add(out, SIGNS[draw(maker, COUNT_OF(SIGNS))]);
        else
            buffer_add_char(out, (char)(*at == '$'   ? "efg"[sort]
                                        : *at == '&' ? one
                                        : *at == '%' ? other
                                                     : *at));
    }
}

/* A sign means one thing after an operand and one before, in all sorts together. */
static bool is_new(Maker *maker, const char *form) {
    char start[64];
    ck_assert_ptr_nonnull(form);
    bool leads = strchr("efg", form[0]);
    const char *word = leads ? form + 2 : form;
    snprintf(start, sizeof start, "%s%.*s", leads ? "$" : "",
             strchr("efg", *word) ? 0 : (int)strcspn(word, " "), word);
    for (size_t i = 0; i < maker->used_count; i++)
        if (strcmp(maker->used[i], start) == 0)
            return false;
    memcpy(maker->used[maker->used_count++], start, sizeof start);
    return true;
}

static void add_sort(Maker *maker, size_t sort) {
    Buffer *yaml = &maker->yaml;
    Buffer form = {0};
    bool holds_next = sort + 1 < maker->sorts && draw(maker, 3);
    buffer_format(
        yaml, "  - sort: s%zu\n    vars: [%c]\n    parentheses: %s\n    forms: |\n      k%zu\n",
        sort, "efg"[sort], sort == 0 || draw(maker, 3) ? "true" : "false", maker->keywords++);
    if (holds_next)
        buffer_format(yaml, "      %c\n", "efg"[sort + 1]);
    else
        buffer_add(yaml, "      x\n      n\n");
    for (size_t i = draw(maker, 4); i > 0; i--, buffer_truncate(&form, 0)) {
        spell(maker, PLAIN[draw(maker, COUNT_OF(PLAIN))], sort, &form);
        if (!is_new(maker, form.data))
            continue;
        buffer_format(yaml, "      %s\n", form.data);
        if (draw(maker, 4) == 0)
            buffer_format(yaml, "      %s k%zu %c\n", form.data, maker->keywords++, "efg"[sort]);
    }
    buffer_add(yaml, "    operators:\n");
    for (size_t i = draw(maker, 6); i > 0; i--, buffer_truncate(&form, 0)) {
        spell(maker, OPERATORS[draw(maker, COUNT_OF(OPERATORS))], sort, &form);
        size_t level = draw(maker, 4);
        const char *assoc = (const char *[]){"left", "left", "right", "none"}[draw(maker, 4)];
        if (is_new(maker, form.data))
            buffer_format(yaml, "      - {form: '%s', level: %zu, assoc: %s}\n", form.data, level,
                          assoc);
    }
    buffer_free(&form);
}

static Language *random_language(Maker *maker) {
    maker->sorts = 1 + draw(maker, 3);
    buffer_format(&maker->yaml,
                  "vdash: 1\ncomment: '--'\nblock_comments: [{from: '(*', to: '*)'}]\n"
                  "judgments: [{form: 'e ==> e2', outputs: [e2]}]\nsyntax:\n"
                  "  - {sort: name, vars: [x], token: '[a-c]'}\n"
                  "  - {sort: numeral, vars: [n], token: '%s'}\n",
                  (const char *[]){"[0-9]+", "-?[0-9]+", "[0-9]+(\\.[a-c0-9])?"}[draw(maker, 3)]);
    for (size_t i = 0; i < maker->sorts; i++)
        add_sort(maker, i);
    Diagnostics diagnostics = {0};
    Language *language = language_load_source(scratch_source("random.yaml", maker->yaml.data),
                                              LOAD_TYPING, &DEFAULT_LIMITS, &diagnostics);
    ck_assert_msg(language, "%s\n%s", maker->yaml.data, messages_take(&scratch, &diagnostics));
    return language;
}

static Term *random_term(Maker *maker, const Sort *sort, size_t depth) {
    const Grammar *grammar = sort->grammar;
    if (sort == grammar->unknowns)
        return term_token(&scratch, grammar, sort, name_intern(grammar->names, "T1", 2));
    if (sort->token) {
        const char *text = sort->name[1] == 'a' ? &"abc"[draw(maker, 3)] : &"12"[draw(maker, 2)];
        return term_token(&scratch, grammar, sort, name_intern(grammar->names, text, 1));
    }
    size_t choice = draw(maker, sort->parts.count + sort->forms.count);
    if (sort->parts.count && (choice >= sort->forms.count || depth == 0))
        return random_term(maker, sort->parts.items[draw(maker, sort->parts.count)], depth);
    const Form *form = sort->forms.items[choice];
    if (form->role == FORM_GROUPING)
        return random_term(maker, sort, depth);
    Term *args[MAX_FORM_ITEMS];
    for (size_t i = 0; i < form->arity; i++) {
        const Item *item = form_argument(form, i);
        size_t count = item->kind == ITEM_SEQUENCE ? item->minimum + draw(maker, 3) : 1;
        Term *elements[4];
        for (size_t j = 0; j < count; j++)
            elements[j] = random_term(maker, item->sort, depth ? depth - 1 : 0);
        args[i] = item->kind == ITEM_SEQUENCE ? term_list(&scratch, elements, count) : elements[0];
    }
    return term_node(&scratch, form, args);
}

/* The term with a space between all its words, and parentheses wherever the grammar has them. */
static void write_in_full(const Term *term, const Item *place, Buffer *out) {
    if (term->kind == TERM_TOKEN)
        buffer_format(out, "%s ", term->name->text);
    for (size_t i = 0; term->kind == TERM_LIST && i < term->count; i++) {
        buffer_format(out, "%s ", i ? place->separator : "");
        write_in_full(term->args[i], place, out);
    }
    if (term->kind != TERM_NODE)
        return;
    bool groups = false;
    for (size_t i = 0;
         place && term->form->items.count > 1 && i < place->sort->grammar->sorts.count; i++) {
        const Sort *sort = place->sort->grammar->sorts.items[i];
        groups |=
            sort->parentheses && sort_includes(place->sort, i) && sort_includes(sort, term->sort);
    }
    buffer_add(out, groups ? "( " : "");
    for (size_t i = 0, argument = 0; i < term->form->items.count; i++) {
        const Item *item = &term->form->items.items[i];
        if (item->kind == ITEM_LITERAL)
            buffer_format(out, "%s ", item->text);
        else
            write_in_full(term->args[argument++], item, out);
    }
    buffer_add(out, groups ? ") " : "");
}

static bool reads_as(const Language *language, const char *text, const Term *term) {
    Reading reading = {.grammar = &language->grammar,
                       .arena = &scratch,
                       .limits = &DEFAULT_LIMITS,
                       .notation = NOTATION_OUTLINE};
    Term *read =
        parse_term(&reading, place_whole(scratch_source("text", text)), language->grammar.premises);
    Store store = {.language = language};
    bool same = read && unifiable(&store, read, term);
    store_free(&store);
    return same;
}

START_TEST(a_printed_term_reads_back_as_itself) {
    size_t unwritable = 0;
    for (size_t seed = 1; seed <= GRAMMARS; seed++) {
        Maker maker = {.seed = seed};
        Language *language = random_language(&maker);
        const Form *judgment = language->judgments.items[0]->form;
        for (size_t i = 0; i < TERMS; i++) {
            Term *sides[2];
            for (size_t j = 0; j < 2; j++)
                sides[j] = random_term(&maker, form_argument(judgment, j)->sort, j ? 1 : 1 + i % 3);
            const Term *term = term_node(&scratch, judgment, sides);
            const char *text = printed(language, term);
            if (reads_as(language, text, term))
                continue;
            Buffer full = {0};
            write_in_full(term, NULL, &full);
            ck_assert_msg(!reads_as(language, full.data, term), "%s\nis printed\n%s\nby\n%s",
                          full.data, text, maker.yaml.data);
            unwritable++;
            buffer_free(&full);
        }
        language_free(language);
        buffer_free(&maker.yaml);
        arena_release(&scratch, 0);
    }
    /* Where a sort has no parentheses, or forms are ambiguous, no text may stand for a term. */
    ck_assert_uint_lt(unwritable, GRAMMARS * TERMS / 50);
}
END_TEST

Suite *round_trip_suite(void) {
    Suite *suite = suite_create("round_trip");
    tcase_add_test(scratch_case(suite), a_printed_term_reads_back_as_itself);
    return suite;
}
