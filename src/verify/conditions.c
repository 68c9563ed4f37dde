/* Reads a built-in side condition that an outline spells out. The parser has no forms for these, so
 * the text is cut at the literals of each such premise in the rules, and its parts are parsed. */
#include "verify/reader.h"

/* How many occurrences of a literal are tried as the end of one part. */
enum { MOST_CUTS = 4 };

/* Takes the literal at `*item`, or the sign that stands for it and the next, and moves past. */
static bool take_literal(Place *text, const Form *form, size_t *item) {
    const char *literal = form->items.items[(*item)++].text;
    if (strcmp(literal, "not") == 0 && outline_take(text, "∉")) {
        ++*item;
        return true;
    }
    return outline_take(text, literal) || (strcmp(literal, "!=") == 0 && outline_take(text, "≠"));
}

/* Reads the text up to the literal at `item`, outside brackets, and leaves the rest. */
static Term *read_until(const OutlineReader *reader, Place *text, const Sort *sort,
                        const Form *form, size_t item) {
    ptrdiff_t depth = 0;
    size_t cuts = 0;
    for (Place rest = *text; place_length(rest) && cuts < MOST_CUTS; rest.span.start++) {
        Place after = rest;
        size_t next = item;
        char byte = *place_text(rest);
        bool ends_element = byte == ',' && !sort->binding;
        if (depth == 0 && (ends_element || take_literal(&after, form, &next))) {
            Place part = place_of(text->source, text->span.start, rest.span.start);
            Term *term = reader_try(reader, part, sort);
            if (term) {
                *text = rest;
                return term;
            }
            cuts++;
        }
        depth += (strchr("([{", byte) != NULL) - (strchr(")]}", byte) != NULL);
    }
    return NULL;
}

static Term *read_list(const OutlineReader *reader, Place *text, const Sort *sort, const Form *form,
                       size_t next) {
    TermVector elements = {0};
    bool more = place_length(*text) > 1;
    bool readable = true;
    while (more) {
        Term *element = read_until(reader, text, sort, form, next);
        VECTOR_PUSH(elements, element);
        readable = element != NULL;
        more = readable && outline_take(text, ",");
    }
    Term *list = readable ? term_list(reader->reading.arena, elements.items, elements.count) : NULL;
    VECTOR_FREE(elements);
    return list;
}

static Term *read_part(const OutlineReader *reader, Place *text, const Term *model,
                       const Form *form, size_t next) {
    const Term *element = model->kind == TERM_LIST && model->count ? model->args[0] : model;
    const Sort *sort = reader->reading.grammar->sorts.items[element->sort];
    if (model->kind == TERM_LIST)
        return read_list(reader, text, sort, form, next);
    if (next < form->items.count)
        return read_until(reader, text, sort, form, next);
    Term *term = reader_try(reader, *text, sort);
    text->span.start = text->span.end;
    return term;
}

static Term *read_like(const OutlineReader *reader, Place text, const Term *model) {
    const Form *form = model->form;
    Term *args[MAX_JUDGMENT_ARITY];
    size_t count = 0;
    for (size_t item = 0; item < form->items.count;) {
        if (form->items.items[item].kind == ITEM_LITERAL) {
            if (!take_literal(&text, form, &item))
                return NULL;
            continue;
        }
        args[count] = read_part(reader, &text, model->args[count], form, ++item);
        if (!args[count++])
            return NULL;
    }
    return place_length(text) ? NULL : term_node(reader->reading.arena, form, args);
}

bool written_condition_read(const OutlineReader *reader, Place text, WrittenStep *step) {
    const Language *language = reader->engine->store.language;
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        for (size_t j = 0; j < rule->premise_count; j++) {
            const Premise *premise = &rule->premises[j];
            step->statement = premise->judgment ? NULL : read_like(reader, text, premise->written);
            if (step->statement) {
                step->kind = WRITTEN_CONDITION;
                step->built_in = premise;
                return true;
            }
        }
    }
    return false;
}
