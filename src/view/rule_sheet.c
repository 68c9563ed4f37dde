/* A rule set as a course's handout gives it. */
#include "view/grammar_text.h"
#include "view/signs.h"

static Block *add_subheading(Article *article, const char *text) {
    return article_add(article, BLOCK_SUBHEADING, styled_prose(article->arena, text, MARK_STRONG));
}

static void add_table(Article *article, const char *heading, GrammarLines lines) {
    if (!lines.count)
        return;
    add_subheading(article, heading);
    Block *table = article_add(article, BLOCK_TABLE, (Styled){0});
    table->name = "grammar";
    table->indented = true;
    for (size_t i = 0; i < lines.count; i++) {
        styled_mark_signs(article->language, lines.items[i].sign);
        styled_mark_signs(article->language, lines.items[i].text);
        styled_mark_signs(article->language, lines.items[i].note);
        article_add_entry(article, lines.items[i]);
    }
}

static void add_rule(Article *article, Styler *styler, const Rule *rule, bool indented) {
    Arena *arena = article->arena;
    Styled about = styled_prose(arena, rule->about ? rule->about : "", MARK_FAINT);
    if (rule->error)
        styled_add_prose(arena, &about, arena_format(arena, "Run-time error: %s", rule->error));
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
    for (size_t i = 0; i < selection->rules.count; i++) {
        if (selection->rules.items[i]->judgment != judgment)
            continue;
        if (!headed)
            add_subheading(article, heading_for(judgment))->aside =
                form_text(styler, judgment->form);
        headed = true;
        add_rule(article, styler, selection->rules.items[i], true);
    }
}

bool selection_add(RuleSelection *selection, Arena *arena, Stage stage, const char *name) {
    size_t before = selection->rules.count;
    for (size_t i = 0; i < selection->language->rules.count; i++) {
        const Rule *rule = selection->language->rules.items[i];
        if (rule->judgment->stage == stage && (!name || rule_answers_to(rule, name, strlen(name))))
            ARENA_PUSH(arena, selection->rules, rule);
    }
    return selection->rules.count > before;
}

void article_add_rules(Article *article, Styler *styler, const RuleSelection *selection) {
    if (!selection->with_grammar) {
        for (size_t i = 0; i < selection->rules.count; i++)
            add_rule(article, styler, selection->rules.items[i], false);
        return;
    }
    const Language *language = selection->language;
    GrammarText grammar = grammar_text(
        styler, selection->rules.count ? selection->rules.items[0]->judgment->stage : STAGE_TYPING);
    article_add(article, BLOCK_TITLE,
                styled_prose(article->arena, language->title ? language->title : language->name,
                             MARK_STRONG));
    add_table(article, "Syntax", grammar.syntax);
    add_table(article, "Substitution", grammar.substitutions);
    add_table(article, "Judgments", grammar.judgments);
    add_table(article, "Primitives", grammar.primitives);
    for (int side = 0; side <= 1; side++)
        for (size_t i = 0; i < language->judgments.count; i++)
            if (judgment_is_side(language->judgments.items[i]) == side)
                add_section(article, styler, selection, language->judgments.items[i]);
}
