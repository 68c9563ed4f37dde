/* Slips in a form that would silently turn a part of it into a keyword. */
#include "language/load/loader.h"
#include "syntax/grammar/grammar_builder.h"

Place form_word_place(const Form *form, size_t item) {
    size_t start = form->place.span.start;
    const char *at = form->text;
    for (size_t i = 0; at && i <= item; i++) {
        at = strstr(at, form->items.items[i].text);
        if (at && i < item)
            at += strlen(form->items.items[i].text);
    }
    if (!at)
        return form->place;
    start += (size_t)(at - form->text);
    return place_of(form->place.source, start, start + strlen(form->items.items[item].text));
}

/* `a | b | c`, as in a textbook's grammar; `e | e` is an operator. */
static bool is_list_of_alternatives(const Form *form) {
    const Item *items = form->items.items;
    for (size_t i = 1; i < form->items.count; i += 2)
        if (strcmp(items[i].text, "|") != 0)
            return false;
    return form->items.count >= 3 && form->items.count % 2 == 1 &&
           (!items[0].sort || items[0].sort != items[2].sort);
}

Form *loader_read_form(const Loader *loader, Place text) {
    Form *form = form_read(loader->grammar, text, loader->diagnostics);
    bool sound = form != NULL;
    if (sound && is_list_of_alternatives(form)) {
        diagnostics_error(loader->diagnostics, form_word_place(form, 1),
                          "`|` does not part alternatives: write each form on a line of its own");
        sound = false;
    }
    return sound ? form : NULL;
}
