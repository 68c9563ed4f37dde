#include "language/load/loader.h"

#include "syntax/grammar/grammar_builder.h"

void for_each_sort(const Loader *loader, SortStage *stage) {
    for (size_t i = 0; i < loader->file->syntax_count; i++)
        if (loader->sorts[i])
            stage(loader, loader->sorts[i], &loader->file->syntax[i]);
}

void loader_error(const Loader *loader, const char *loaded, const char *format, ...) {
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    diagnostics_error(loader->diagnostics, layer_text(loader->layer, loaded), "%s", message.data);
    buffer_free(&message);
}

bool loader_has_room(const Loader *loader, const char *loaded) {
    if (loader->grammar->sorts.count < MAX_SORTS)
        return true;
    loader_error(loader, loaded, "a language may have at most %d sorts", MAX_DECLARED_SORTS);
    return false;
}

const char *nearest_sort(const Grammar *grammar, const char *name) {
    Suggestion suggestion = suggestion_for(name, strlen(name));
    for (size_t i = 0; i < grammar->sorts.count; i++)
        if (sort_is_visible(grammar, grammar->sorts.items[i]))
            suggestion_offer(&suggestion, grammar->sorts.items[i]->name);
    return suggestion.nearest;
}

void loader_report_unknown_sort(const Loader *loader, const char *loaded) {
    const Grammar *grammar = loader->grammar;
    const char *nearest = nearest_sort(grammar, loaded);
    Buffer names = {0};
    for (size_t i = 0; i < grammar->sorts.count; i++)
        if (sort_is_visible(grammar, grammar->sorts.items[i]))
            buffer_format(&names, "%s%s", names.length ? ", " : "; the sorts are ",
                          grammar->sorts.items[i]->name);
    loader_error(loader, loaded, "unknown sort `%s`", loaded);
    if (nearest)
        diagnostics_suggest(loader->diagnostics, nearest);
    else
        diagnostics_help(loader->diagnostics, "a new sort needs `vars`%s", buffer_text(&names));
    buffer_free(&names);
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

/* `a | b | c`, as in a textbook's grammar; `e | e` is an operator. */
static bool is_list_of_alternatives(const Form *form) {
    const Item *items = form->items.items;
    for (size_t i = 1; i < form->items.count; i += 2)
        if (strcmp(items[i].text, "|") != 0)
            return false;
    return form->items.count >= 3 && form->items.count % 2 == 1 &&
           (!items[0].sort || items[0].sort != items[2].sort);
}

Form *loader_read_line(const Loader *loader, Place line) {
    Form *form = form_read(loader->grammar, line, loader->diagnostics);
    if (!form || !is_list_of_alternatives(form))
        return form;
    diagnostics_error(loader->diagnostics, form_word_place(form, 1),
                      "`|` does not part alternatives: write each form on a line of its own");
    return NULL;
}

Form *loader_read_form(const Loader *loader, const char *loaded) {
    return loader_read_line(loader, layer_text(loader->layer, loaded));
}

Form *sort_form_like(const Sort *sort, const Form *form) {
    for (size_t i = 0; i < sort->forms.count; i++)
        if (form_same(sort->forms.items[i], form))
            return sort->forms.items[i];
    return NULL;
}

Form *loader_find_form(const Loader *loader, const Sort *sort, const char *loaded) {
    Diagnostics ignored = {0};
    const Form *form = form_read(loader->grammar, layer_text(loader->layer, loaded), &ignored);
    diagnostics_free(&ignored);
    Form *found = NULL;
    for (size_t i = 0; form && !found && i < loader->grammar->sorts.count; i++) {
        const Sort *each = loader->grammar->sorts.items[i];
        if (sort ? each == sort : sort_is_visible(loader->grammar, each))
            found = sort_form_like(each, form);
    }
    return found;
}

Form *loader_existing_form(const Loader *loader, const Sort *sort, const char *loaded) {
    Form *form = loader_find_form(loader, sort, loaded);
    if (form)
        return form;
    Suggestion suggestion = suggestion_for(loaded, strlen(loaded));
    for (size_t i = 0; i < loader->grammar->forms.count; i++)
        if (!sort || loader->grammar->forms.items[i]->sort == sort)
            suggestion_offer(&suggestion, loader->grammar->forms.items[i]->text);
    loader_error(loader, loaded, "%s has no such form", sort ? sort->name : "the language");
    diagnostics_suggest(loader->diagnostics, suggestion.nearest);
    return NULL;
}

bool take_line(Place *text, Place *line) {
    while (place_length(*text)) {
        const char *newline = memchr(place_text(*text), '\n', place_length(*text));
        size_t length = newline ? (size_t)(newline - place_text(*text)) : place_length(*text);
        *line = place_trim(place_of(text->source, text->span.start, text->span.start + length));
        text->span.start += (uint32_t)length + (newline != NULL);
        if (place_length(*line))
            return true;
    }
    return false;
}
