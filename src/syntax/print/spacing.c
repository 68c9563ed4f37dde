#include "syntax/print/spacing.h"

#include "base/buffer.h"
#include "base/memory.h"
#include "base/text.h"
#include "syntax/parse/lexicon.h"

/* Stand-ins for whatever token may be the neighbour. */
static const char *const NEIGHBOURS[] = {"a ", "A ", "1 "};

/* Whether the first token of `left` + `right` would reach into `right`, or begin a comment. */
static bool runs_together(const Grammar *grammar, const char *left, size_t left_length,
                          const char *right) {
    Buffer joined = {0};
    buffer_add_bytes(&joined, left, left_length);
    buffer_add(&joined, right);
    bool together = lexicon_longest(grammar->lexicon, joined.data, joined.length) > left_length ||
                    grammar_begins_comment(grammar, joined.data, joined.length);
    buffer_free(&joined);
    return together;
}

static bool can_lead(const Grammar *grammar, const char *mark, const Sort *next) {
    size_t length = strlen(mark);
    for (size_t i = 0; i < COUNT_OF(NEIGHBOURS); i++)
        if (runs_together(grammar, mark, length, NEIGHBOURS[i]))
            return false;
    for (size_t i = 0; i < grammar->forms.count; i++) {
        const Form *form = grammar->forms.items[i];
        const Item *first = &form->items.items[0];
        if (sort_includes(next, form->sort->id) && first->kind == ITEM_LITERAL &&
            runs_together(grammar, mark, length, first->text))
            return false;
    }
    return true;
}

static bool can_follow(const Grammar *grammar, const char *mark) {
    for (size_t i = 0; i < COUNT_OF(NEIGHBOURS); i++)
        if (runs_together(grammar, NEIGHBOURS[i], 1, mark))
            return false;
    return true;
}

static bool is_sign(const Item *item) {
    return item->kind == ITEM_LITERAL && text_characters(item->text, strlen(item->text)) == 1 &&
           !text_is_word(item->text[0]) && !strchr("([{<|", item->text[0]);
}

static bool is_stop(const char *text) {
    return strcmp(text, ".") == 0 || strcmp(text, ";") == 0;
}

static void tighten_form(const Grammar *grammar, Form *form) {
    Item *items = form->items.items;
    size_t count = form->items.count;
    if (count > 1 && is_sign(&items[0]) && items[1].kind == ITEM_SLOT &&
        can_lead(grammar, items[0].text, items[1].sort))
        items[1].space_before = false;
    for (size_t i = 0; i < count; i++) {
        if (items[i].separator && is_stop(items[i].separator) &&
            can_follow(grammar, items[i].separator))
            items[i].space_before_separator = false;
        if (i == 0 || items[i].kind != ITEM_LITERAL || items[i - 1].kind == ITEM_LITERAL ||
            !is_stop(items[i].text) || !can_follow(grammar, items[i].text))
            continue;
        items[i].space_before = false;
        bool selects = i == 1 && count > 2 && items[1].text[0] == '.' &&
                       items[2].kind == ITEM_SLOT && items[2].sort->token;
        if (selects && can_lead(grammar, ".", items[2].sort) &&
            !runs_together(grammar, "1", 1, ".1"))
            items[2].space_before = false;
    }
}

void spacing_tighten(Grammar *grammar) {
    for (size_t i = 0; i < grammar->forms.count; i++)
        if (grammar->forms.items[i]->role != FORM_JUDGMENT)
            tighten_form(grammar, grammar->forms.items[i]);
}
