/* A rule set as a course's handout gives it. */
#include "view/article.h"
#include "view/grammar_text.h"
#include "view/signs.h"

static void add_subheading(Article *article, const char *text) {
    article_add(article, BLOCK_SUBHEADING, styled_prose(article->arena, text, MARK_STRONG));
}

static void add_table(Article *article, const char *heading) {
    add_subheading(article, heading);
    Block *table = article_add(article, BLOCK_TABLE, (Styled){0});
    table->name = "grammar";
    table->indented = true;
}

static void add_entry(Article *article, Entry entry) {
    styled_mark_signs(article->language, entry.sign);
    styled_mark_signs(article->language, entry.text);
    styled_mark_signs(article->language, entry.note);
    article_add_entry(article, entry);
}

static void add_lines(Article *article, const char *heading, GrammarLines lines) {
    if (lines.count)
        add_table(article, heading);
    for (size_t i = 0; i < lines.count; i++)
        add_entry(article, (Entry){.text = lines.items[i].text, .note = lines.items[i].note});
}

static bool is_word(GrammarLine line) {
    return line.text.count == 1 && !line.note.count;
}

/* Alternatives of one word share a line. */
static void add_sort(Article *article, const SortText *sort) {
    Arena *arena = article->arena;
    Styled bar = styled_prose(arena, "|", 0);
    GrammarLines lines = sort->alternatives;
    Entry entry = {.label = sort->name, .sign = styled_marked(arena, sort->vars, 0)};
    styled_add(arena, &entry.sign, "::=", (Style){ROLE_PROSE, 0});
    for (size_t i = 0; i < lines.count; i++) {
        styled_append(arena, &entry.text, lines.items[i].text, 0);
        if (i + 1 < lines.count && is_word(lines.items[i]) && is_word(lines.items[i + 1])) {
            styled_append(arena, &entry.text, bar, 0);
            continue;
        }
        entry.note = lines.items[i].note;
        add_entry(article, entry);
        entry = (Entry){.sign = bar};
    }
}

static void add_rule(Article *article, Styler *styler, const Rule *rule, bool indented) {
    Arena *arena = article->arena;
    Styled about = styled_prose(arena, rule->about ? rule->about : "", MARK_FAINT);
    if (rule->error)
        styled_add_words(arena, &about, arena_format(arena, "Run-time error: %s", rule->error),
                         (Style){ROLE_PROSE, 0});
    Block *block = article_add(article, BLOCK_RULE, about);
    block->rule = rule_text(styler, rule, NULL);
    block->indented = indented;
}

/* A colon between a phrase and its result is how every book writes typing. */
static const char *heading_for(const Judgment *judgment) {
    if (judgment_is_side(judgment))
        return "Rules of a side condition";
    if (judgment->role == JUDGMENT_STEP || judgment->stage == STAGE_EVALUATION)
        return "Evaluation rules";
    for (size_t i = 0; judgment->takes_phrases && i < judgment->form->items.count; i++)
        if (strcmp(judgment->form->items.items[i].text, ":") == 0)
            return "Typing rules";
    return "Rules";
}

/* The rules of one judgment, under its form. */
static void add_section(Article *article, Styler *styler, const RuleSelection *selection,
                        const Judgment *judgment) {
    bool headed = false;
    for (size_t i = 0; i < selection->count; i++) {
        if (selection->rules[i]->judgment != judgment)
            continue;
        if (!headed) {
            add_subheading(article, heading_for(judgment));
            VECTOR_LAST(article->blocks).aside = form_text(styler, judgment->form);
        }
        headed = true;
        add_rule(article, styler, selection->rules[i], true);
    }
}

void article_add_rules(Article *article, Styler *styler, const RuleSelection *selection) {
    if (!selection->with_grammar) {
        for (size_t i = 0; i < selection->count; i++)
            add_rule(article, styler, selection->rules[i], false);
        return;
    }
    const Language *language = selection->language;
    GrammarText grammar = grammar_text(
        styler, selection->count ? selection->rules[0]->judgment->stage : STAGE_TYPING);
    article_add(article, BLOCK_TITLE,
                styled_prose(article->arena, language->title ? language->title : language->name,
                             MARK_STRONG));
    if (grammar.sorts.count)
        add_table(article, "Syntax");
    for (size_t i = 0; i < grammar.sorts.count; i++)
        add_sort(article, &grammar.sorts.items[i]);
    add_lines(article, "Substitution", grammar.substitutions);
    add_lines(article, "Judgments", grammar.judgments);
    add_lines(article, "Primitives", grammar.primitives);
    for (int side = 0; side <= 1; side++)
        for (size_t i = 0; i < language->judgments.count; i++)
            if (judgment_is_side(language->judgments.items[i]) == side)
                add_section(article, styler, selection, language->judgments.items[i]);
}
