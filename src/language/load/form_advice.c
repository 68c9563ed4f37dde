/* Slips in a form that would silently turn a part of it into a keyword. */
#include "base/text.h"
#include "language/load/loader.h"
#include "syntax/grammar/form_reader.h"
#include "syntax/parse/metavariable.h"

static const char SIGNS[] = ";:.-!=<>+*\\&|~^";

/* A longer name with a sign is more likely a keyword that happens to begin as a `vars` does. */
enum { LONGEST_GLUED_STEM = 2 };

/* Whether the word is all signs and metavariables, with some of each. `spaced` has them apart. */
static bool is_glued(const Grammar *grammar, const char *word, Buffer *spaced) {
    bool has_meta = false;
    for (const char *at = word; *at;) {
        size_t length = strspn(at, SIGNS);
        MetaSpelling meta;
        if (!length) {
            length = strcspn(at, SIGNS);
            if (!metavariable_read(grammar, at, length, &meta) || meta.length != length ||
                (length > LONGEST_GLUED_STEM && text_is_letter(at[LONGEST_GLUED_STEM])))
                return false;
            has_meta = true;
        }
        buffer_format(spaced, "%s%.*s", at == word ? "" : " ", (int)length, at);
        at += length;
    }
    return has_meta;
}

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

static bool check_glue(const Loader *loader, const Form *form, size_t item) {
    const char *word = form->items.items[item].text;
    Buffer spaced = {0};
    bool glued =
        form->items.items[item].kind == ITEM_LITERAL && is_glued(loader->grammar, word, &spaced);
    if (glued) {
        diagnostics_error(loader->diagnostics, form_word_place(form, item),
                          "`%s` would be one keyword, since a form is split only at spaces, "
                          "brackets and commas",
                          word);
        diagnostics_help(loader->diagnostics,
                         "write `%s` here; rules and programs can leave the space out",
                         spaced.data);
    }
    buffer_free(&spaced);
    return !glued;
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
    for (size_t i = 0; form && i < form->items.count; i++)
        sound &= check_glue(loader, form, i);
    if (sound && is_list_of_alternatives(form)) {
        diagnostics_error(loader->diagnostics, form_word_place(form, 1),
                          "`|` does not part alternatives: write each form on a line of its own");
        sound = false;
    }
    return sound ? form : NULL;
}
