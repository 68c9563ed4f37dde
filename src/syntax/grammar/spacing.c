/* A form may be written with spaces between all its pieces, as in `λ x : t . e`, but is printed as
 * people write it, `λx:t. e`. A space stays where it is usually needed, as before the dot of
 * `(a . b)` if a name may hold a dot; the printer puts back any other that a term does need. */
#include "base/text.h"
#include "syntax/grammar/grammar_builder.h"
#include "syntax/parse/lexicon.h"

#include <stdio.h>

enum { LONGEST_MARK = 8 };

/* Whether the mark and a name or a numeral stay two tokens. */
static bool can_touch(const Grammar *grammar, const char *mark, bool mark_is_first) {
    if (strlen(mark) > LONGEST_MARK)
        return false;
    for (const char *name = "aA1"; *name; name++) {
        char text[LONGEST_MARK + sizeof "a "];
        int length = mark_is_first ? snprintf(text, sizeof text, "%s%c ", mark, *name)
                                   : snprintf(text, sizeof text, "%c%s", *name, mark);
        if (lexicon_longest(grammar->lexicon, text, (size_t)length) >
            (mark_is_first ? strlen(mark) : 1))
            return false;
    }
    return true;
}

static bool is_literal(const Item *item, const char *text) {
    return item->kind == ITEM_LITERAL && strcmp(item->text, text) == 0;
}

static bool is_sign(const Item *item) {
    return item->kind == ITEM_LITERAL && text_characters(item->text, strlen(item->text)) == 1 &&
           !text_is_word(item->text[0]) && !strchr("([{<|", item->text[0]);
}

static bool is_stop(const Grammar *grammar, const char *text) {
    return text && (strcmp(text, ".") == 0 || strcmp(text, ";") == 0) &&
           can_touch(grammar, text, false);
}

static bool is_name(const Item *item) {
    return item->kind == ITEM_SLOT && item->sort->token;
}

/* The `x : t` at these items. */
static void tighten_declaration(const Grammar *grammar, Item *items) {
    if (is_name(items) && items[1].kind == ITEM_LITERAL && strchr(items[1].text, ':') &&
        items[2].kind == ITEM_SLOT && can_touch(grammar, items[1].text, false) &&
        can_touch(grammar, items[1].text, true))
        items[1].space_before = items[2].space_before = false;
}

static void tighten_punctuation(const Grammar *grammar, Item *item, bool is_first) {
    if (item->separator && (is_stop(grammar, item->separator) || item->separator[0] == ','))
        item->space_before_separator = false;
    if (is_first)
        return;
    const Item *before = item - 1;
    if (is_literal(before, "(") || is_literal(before, "[") || is_literal(before, "⟨") ||
        is_literal(item, ")") || is_literal(item, "]") || is_literal(item, "⟩") ||
        is_literal(item, ",") ||
        (item->kind == ITEM_LITERAL && before->kind != ITEM_LITERAL &&
         is_stop(grammar, item->text)))
        item->space_before = false;
}

static void tighten_form(const Grammar *grammar, Form *form) {
    Item *items = form->items.items;
    size_t count = form->items.count;
    for (size_t i = 0; i < count; i++)
        tighten_punctuation(grammar, &items[i], i == 0);
    if (count > 1 && is_sign(items) && items[1].kind == ITEM_SLOT &&
        can_touch(grammar, items->text, true))
        items[1].space_before = false;
    if (count > 4 && is_sign(items) && strlen(items->text) > 1 && is_literal(&items[4], "."))
        tighten_declaration(grammar, &items[1]);
    const Sort *context = form->sort->entries_of;
    if (count == 3 && context && context->notation == CONTEXT_WITH_COMMAS)
        tighten_declaration(grammar, items);
    if (count > 2 && items->kind == ITEM_SLOT && is_literal(&items[1], ".") &&
        !items[1].space_before && is_name(&items[2]))
        items[2].space_before = false;
    if (form->role == FORM_SUBSTITUTION && form->open_right && is_literal(&items[count - 2], "]"))
        items[count - 1].space_before = false;
}

void spacing_tighten(const Grammar *grammar) {
    for (size_t i = 0; i < grammar->forms.count; i++)
        if (grammar->forms.items[i]->role != FORM_JUDGMENT)
            tighten_form(grammar, grammar->forms.items[i]);
}
