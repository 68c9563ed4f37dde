#include "view/article.h"

#include "base/diagnostic.h"
#include "base/text.h"

enum { MOST_QUOTED = 200 };

Block *article_add(Article *article, BlockKind kind, Styled text) {
    ARENA_PUSH(article->arena, article->blocks, (Block){.kind = kind, .text = text});
    return &VECTOR_LAST(article->blocks);
}

Block *article_add_paragraph(Article *article, const char *prose) {
    return article_add(article, BLOCK_PARAGRAPH, styled_prose(article->arena, prose, 0));
}

Block *article_add_display(Article *article, const char *label, Styled formula) {
    Block *block = article_add(article, BLOCK_TABLE, (Styled){0});
    block->indented = !label;
    article_add_entry(article, (Entry){.sign = styled_prose(article->arena, label ? label : "", 0),
                                       .text = formula});
    return block;
}

void article_add_entry(Article *article, Entry entry) {
    ARENA_PUSH(article->arena, VECTOR_LAST(article->blocks).entries, entry);
}

void article_add_field(Article *article, AnswerField field) {
    ARENA_PUSH(article->arena, VECTOR_LAST(article->blocks).fields, field);
}

void article_keep(Article *article, size_t first) {
    for (size_t i = first; i + 1 < article->blocks.count; i++)
        article->blocks.items[i].keeps_with_next = true;
}

void article_add_legend(Article *article, const View *view) {
    if (view->legend.count || view->renamings.count)
        article_add(article, BLOCK_TABLE, (Styled){0})->name = "legend";
    Styled lead = styled_prose(article->arena, "where", 0);
    for (size_t i = 0; i < view->legend.count + view->renamings.count; i++)
        article_add_entry(article,
                          (Entry){.sign = i ? (Styled){0} : lead,
                                  .text = i < view->legend.count
                                              ? view->legend.items[i]
                                              : view->renamings.items[i - view->legend.count]});
}

/* If it must be wrapped, it is best wrapped where the blame ends and the sentence begins. */
static Styled headline_of(Arena *arena, const Explanation *explanation) {
    Styled text = styled_prose(arena, explanation->blame, MARK_STRONG);
    size_t sentence = text.count;
    styled_add_prose(arena, &text, explanation->headline + strlen(explanation->blame));
    for (size_t i = 0; i < text.count; i++) {
        bool starts_index = i < sentence && strcmp(text.items[i].text, "for") == 0;
        text.items[i].depth = i == sentence ? 0 : i > sentence || starts_index ? 1 : 2;
    }
    return text;
}

void article_add_explanation(Article *article, const Explanation *explanation) {
    Arena *arena = article->arena;
    size_t first = article->blocks.count;
    if (explanation->rule.name) {
        Block *rule = article_add(article, BLOCK_RULE, (Styled){0});
        rule->rule = explanation->rule;
        rule->name = "blamed";
    }
    Block *error = article_add(article, BLOCK_ERROR, headline_of(arena, explanation));
    error->aside = styled_word(arena, explanation->location, (Style){ROLE_TOKEN, 0});
    error->place = explanation->place;
    if (explanation->details.count) {
        Block *table = article_add(article, BLOCK_TABLE, (Styled){0});
        table->name = "details";
        table->joined = table->indented = table->shortens = true;
    }
    for (size_t i = 0; i < explanation->details.count; i++) {
        const Detail *detail = &explanation->details.items[i];
        article_add_entry(article, (Entry){.label = styled_prose(arena, detail->label, MARK_STRONG),
                                           .text = detail->text});
    }
    article_keep(article, first);
}

void article_add_view(Article *article, const View *view) {
    size_t first = article->blocks.count;
    if (view->root)
        article_add(article, BLOCK_TREE, (Styled){0})->tree = view->root;
    article_add_legend(article, view);
    article_keep(article, first);
    if (view->explanation)
        article_add_explanation(article, view->explanation);
}

void article_add_divider(Article *article, size_t number, Place phrase) {
    Arena *arena = article->arena;
    size_t length = place_length(phrase) < MOST_QUOTED ? place_length(phrase) : MOST_QUOTED;
    while (text_is_continuation(place_text(phrase)[length]))
        length--;
    char *start = arena_copy_text(arena, place_text(phrase), length);
    for (char *tab = strchr(start, '\t'); tab; tab = strchr(tab, '\t'))
        *tab = ' ';
    Block *block = article_add(article, BLOCK_DIVIDER, (Styled){0});
    styled_add_words(arena, &block->text, start, (Style){ROLE_TOKEN, 0});
    if (length < place_length(phrase))
        styled_add(arena, &block->text, ELISION_TEXT, (Style){ROLE_ELISION, 0});
    block->aside = styled_word(arena,
                               arena_format(arena, "%s:%zu", place_in_file(phrase).source->name,
                                            place_position(phrase).line),
                               (Style){ROLE_PROSE, 0});
    block->count = number;
}

Styled excerpt_styled(Arena *arena, Place place) {
    Span marked;
    char *line = excerpt_copy_line(place, &marked);
    size_t length = strlen(line);
    size_t end = marked.end < length ? marked.end : length;
    size_t start = marked.start < end ? marked.start : end;
    size_t indent = strspn(line, " \t");
    Styled code = {0};
    if (indent < start)
        styled_add_code(arena, &code, line + indent, start - indent, 0);
    styled_add_code(arena, &code, line + start, end - start, MARK_DIFFERS);
    styled_add_code(arena, &code, line + end, length - end, 0);
    free(line);
    return code;
}
