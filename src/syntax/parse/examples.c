/* Sorts and forms as a syntax error shows them to someone who has not seen the rule file. */
#include "base/memory.h"
#include "base/text.h"
#include "syntax/parse/parse_stack.h"

enum { DEEPEST_EXAMPLE = 4, LONGEST_EXAMPLE = 60, MOST_CHOICES = 9 };

static bool add_if_token(const Sort *sort, const char *text, Buffer *out) {
    bool is_token = sort->grammar->is_token(sort->grammar, sort, text);
    if (is_token)
        buffer_add(out, text);
    return is_token;
}

static bool add_token(const Sort *sort, Buffer *out) {
    static const char *const USUAL[] = {"1", "x", "X", "\"text\"", "'a"};
    bool added = sort->samples.count && add_if_token(sort, sort->samples.items[0], out);
    added = added || (sort->vars.count && add_if_token(sort, sort->vars.items[0].text, out));
    for (size_t i = 0; !added && i < COUNT_OF(USUAL); i++)
        added = add_if_token(sort, USUAL[i], out);
    return added;
}

static bool is_shown(const Form *form) {
    return form->role != FORM_GROUPING && (form->place.source || form->sort->is_element);
}

static bool add_simplest(const Sort *sort, size_t depth, Buffer *out);

static bool add_filled(const Form *form, size_t depth, Buffer *out) {
    size_t start = out->length;
    for (size_t i = 0; i < form->items.count; i++) {
        const Item *item = &form->items.items[i];
        buffer_add(out, i && item->space_before ? " " : "");
        if (item->kind == ITEM_LITERAL) {
            buffer_add(out, item->text);
        } else if (!add_simplest(item->sort, depth + 1, out) ||
                   out->length > start + LONGEST_EXAMPLE) {
            buffer_truncate(out, start);
            return false;
        }
    }
    return true;
}

/* A token or a constant if there is one, though a type is better shown by no variable. */
static bool add_simplest(const Sort *sort, size_t depth, Buffer *out) {
    const Grammar *grammar = sort->grammar;
    if (depth > DEEPEST_EXAMPLE)
        return false;
    if (sort->token && add_token(sort, out))
        return true;
    for (size_t i = 0; i < sort->parts.count; i++)
        if (sort->parts.items[i]->token && add_if_token(sort->parts.items[i], "1", out))
            return true;
    for (size_t i = 0; sort_includes(grammar->phrases, sort->id) && i < sort->parts.count; i++)
        if (sort->parts.items[i]->token && add_token(sort->parts.items[i], out))
            return true;
    for (size_t i = 0; i < sort->forms.count; i++)
        if (sort->forms.items[i]->arity == 0 && is_shown(sort->forms.items[i]))
            return add_filled(sort->forms.items[i], depth, out);
    for (size_t i = 0; i < sort->parts.count && i < MOST_CHOICES; i++)
        if (!sort->parts.items[i]->built_in && add_simplest(sort->parts.items[i], depth + 1, out))
            return true;
    for (size_t i = 0; i < sort->forms.count; i++)
        if (is_shown(sort->forms.items[i]) && !sort->forms.items[i]->open_left)
            return add_filled(sort->forms.items[i], depth, out);
    return false;
}

bool describe_example(const Sort *sort, Buffer *out) {
    return !sort->is_union && !sort->binding && add_simplest(sort, 0, out);
}

static void add_sort_name(const Sort *sort, Buffer *out) {
    if (sort->is_element) {
        describe_form(sort->forms.items[0], out);
        return;
    }
    for (const char *at = sort->name; *at; at++)
        buffer_add_char(out, (char)(*at == ' '                 ? '-'
                                    : *at >= 'a' && *at <= 'z' ? *at - 'a' + 'A'
                                                               : *at));
}

void describe_form(const Form *form, Buffer *out) {
    for (size_t i = 0; i < form->items.count; i++) {
        const Item *item = &form->items.items[i];
        bool follows_sign =
            i && item->kind != ITEM_LITERAL && text_is_word(buffer_text(out)[out->length - 1]);
        buffer_add(out, follows_sign || (i && item->space_before) ? " " : "");
        if (item->kind == ITEM_LITERAL)
            buffer_add(out, item->text);
        else
            add_sort_name(item->sort, out);
        if (item->kind == ITEM_SEQUENCE)
            buffer_format(out, "%s%s ...",
                          item->separator && item->space_before_separator ? " " : "",
                          item->separator ? item->separator : "");
    }
}

bool describe_choices(const Sort *sort, Buffer *out) {
    const Grammar *grammar = sort->grammar;
    size_t start = out->length;
    size_t count = 0;
    for (size_t i = 0; i < grammar->forms.count && count <= MOST_CHOICES; i++) {
        const Form *form = grammar->forms.items[i];
        if (form->removed || !sort_includes(sort, form->sort->id) || !is_shown(form) ||
            form->role > FORM_SUGAR)
            continue;
        buffer_add(out, count++ ? ",  " : "");
        describe_form(form, out);
    }
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Sort *token = grammar->sorts.items[i];
        if (token->token && !token->built_in && sort_includes(sort, i)) {
            buffer_add(out, count++ ? ",  " : "");
            add_sort_name(token, out);
        }
    }
    if (count < 2 || count > MOST_CHOICES)
        buffer_truncate(out, start);
    return count >= 2 && count <= MOST_CHOICES;
}
