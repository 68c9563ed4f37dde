#include "term/grammar.h"

#include "base/text.h"

const BlockComment *grammar_block_comment(const Grammar *grammar, const char *text, size_t length) {
    for (size_t i = 0; i < grammar->block_comments.count; i++)
        if (text_starts_with(text, length, grammar->block_comments.items[i].from))
            return &grammar->block_comments.items[i];
    return NULL;
}

bool grammar_begins_comment(const Grammar *grammar, const char *text, size_t length) {
    return (grammar->comment && text_starts_with(text, length, grammar->comment)) ||
           grammar_block_comment(grammar, text, length);
}

Sort *grammar_find_sort(const Grammar *grammar, const char *name) {
    for (size_t i = grammar->sorts.count; i > 0; i--) {
        Sort *sort = grammar->sorts.items[i - 1];
        if (sort_is_visible(grammar, sort) && strcmp(sort->name, name) == 0)
            return sort;
    }
    return NULL;
}

const Form *sort_find_form(const Sort *sort, FormRole role) {
    for (size_t i = 0; i < sort->forms.count; i++)
        if (sort->forms.items[i]->role == role)
            return sort->forms.items[i];
    return NULL;
}

const Item *form_argument(const Form *form, size_t argument) {
    if (form->environment_last)
        argument = (argument + form->arity - 1) % form->arity;
    for (size_t i = 0; i < form->items.count; i++)
        if (form->items.items[i].kind != ITEM_LITERAL && argument-- == 0)
            return &form->items.items[i];
    return NULL;
}

Turn form_precedence(const Form *earlier, const Form *later) {
    if (earlier->level == NO_LEVEL || later->level == NO_LEVEL)
        return TURN_LATER;
    if (earlier->level != later->level)
        return earlier->level > later->level ? TURN_EARLIER : TURN_LATER;
    if (!earlier->open_left) /* a prefix operator has no side to group to */
        return later->assoc == ASSOC_RIGHT ? TURN_LATER : TURN_EARLIER;
    if (earlier->assoc != later->assoc || earlier->assoc == ASSOC_NONE)
        return TURN_NEITHER;
    return earlier->assoc == ASSOC_LEFT ? TURN_EARLIER : TURN_LATER;
}

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool same_item(const Item *a, const Item *b) {
    if (a->kind != b->kind)
        return false;
    if (a->kind == ITEM_LITERAL)
        return same_text(a->text, b->text);
    bool same_sort =
        a->element && b->element ? form_same(a->element, b->element) : a->sort == b->sort;
    return same_sort && a->minimum == b->minimum && same_text(a->separator, b->separator);
}

bool form_same_start(const Form *a, const Form *b, size_t count) {
    if (count > a->items.count || count > b->items.count)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!same_item(&a->items.items[i], &b->items.items[i]))
            return false;
    return true;
}

bool form_same(const Form *a, const Form *b) {
    return a->items.count == b->items.count && form_same_start(a, b, a->items.count);
}

bool form_is_juxtaposition(const Form *form) {
    return form->open_left && form->items.items[1].kind != ITEM_LITERAL;
}
