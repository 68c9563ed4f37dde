/* The lines of an outline that name environments: `where G = {x : t}`. */
#include "verify/reader.h"

static bool take_keyword(Place *text, const char *keyword) {
    Place rest = *text;
    Place word = outline_take_name(&rest);
    if (!outline_take(&word, keyword) || place_length(word))
        return false;
    *text = rest;
    return true;
}

/* The sort that the first judgment with an environment gives it, or NULL. */
static const Sort *usual_sort(const OutlineReader *reader) {
    const Language *language = reader->engine->store.language;
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (judgment->environment != NO_ARGUMENT)
            return form_argument(judgment->form, (size_t)judgment->environment)->sort;
    }
    return NULL;
}

void definition_recognize(OutlineReader *reader, size_t root_indentation) {
    OutlineEntry *entry = &VECTOR_LAST(reader->entries);
    if (!usual_sort(reader))
        return;
    Place text = entry->line.text;
    entry->looks_up = take_keyword(&text, "where");
    bool has_keyword = entry->looks_up || take_keyword(&text, "and");
    entry->name = outline_take_name(&text);
    bool is_equation = place_length(entry->name) && outline_take(&text, "=");
    entry->body = text;
    if (!is_equation) {
        entry->defines = entry->looks_up && !place_length(entry->name) && !place_length(text);
        return;
    }
    /* Without a keyword it could be a side condition, but those stand under a step. */
    bool continues = reader->entries.count > 1 && entry[-1].defines;
    bool stands_apart = entry->line.indentation <= root_indentation && !entry->line.by_count;
    entry->defines = has_keyword || stands_apart || (continues && !entry->line.by_count);
}

static void define(OutlineReader *reader, OutlineEntry *entry) {
    const Grammar *grammar = reader->reading.grammar;
    Term *environment = reader_try(reader, entry->body, usual_sort(reader));
    for (size_t i = 0; !environment && i < grammar->sorts.count; i++)
        if (grammar->sorts.items[i]->binding)
            environment = reader_try(reader, entry->body, grammar->sorts.items[i]);
    const Name *name = reader_name_at(reader, entry->name);
    if (!environment) {
        complain_of_environment(reader, entry->body, usual_sort(reader));
        map_put(&reader->faulty, name, entry);
        reader_reject(reader, entry, WRITTEN_DEFINITION);
        return;
    }
    map_put(&reader->environments, name, environment);
    if (environment->count)
        map_put(&reader->outline->environment_names, environment, name->text);
}

/* Defines the entry after the chain of waiting ones that it extends. */
static void define_in_turn(OutlineReader *reader, Map *waiting, const Name *name) {
    VECTOR(OutlineEntry *) chain = {0};
    for (OutlineEntry *entry; (entry = map_get(waiting, name));) {
        map_put(waiting, name, NULL);
        VECTOR_PUSH(chain, entry);
        Place body = entry->body;
        name = reader_name_at(reader, outline_take_name(&body));
    }
    while (chain.count)
        define(reader, VECTOR_POP(chain));
    VECTOR_FREE(chain);
}

void definitions_read(OutlineReader *reader, OutlineEntry *entries, size_t count) {
    Map waiting = {0};
    for (size_t i = 0; i < count; i++) {
        if (!place_length(entries[i].name))
            continue;
        const Name *name = reader_name_at(reader, entries[i].name);
        const OutlineEntry *earlier = map_get(&waiting, name);
        if (earlier) {
            diagnostics_error(reader->reading.diagnostics, entries[i].name,
                              "`%s` is already defined on line %zu", name->text,
                              place_position(earlier->name).line);
            reader_reject(reader, &entries[i], WRITTEN_DEFINITION);
            continue;
        }
        map_put(&waiting, name, &entries[i]);
        map_put(&reader->environments, name, NULL);
    }
    for (size_t i = 0; i < count; i++)
        define_in_turn(reader, &waiting, reader_name_at(reader, entries[i].name));
    map_free(&waiting);
}
