#include "language/condition_reader.h"

#include "base/memory.h"
#include "base/text.h"
#include "syntax/grammar/grammar_builder.h"
#include "syntax/parse/metavariable.h"

#include <assert.h>

#define AS_CONDITION(kind, check, ...) [PREMISE_##kind] = {__VA_ARGS__},
const Condition CONDITION_TABLE[PREMISE_KINDS] = {CONDITIONS(AS_CONDITION)};

/* How many occurrences of a word are tried as the end of one part. */
enum { MOST_PARTS = 3, MOST_CUTS = 4 };

typedef struct {
    const Language *language; /* NULL for a written derivation */
    const Premise *model;     /* NULL for a rule */
    Reading reading;
    Place whole;
    PremiseKind kind;
    bool reads_parts; /* else any cut is taken, unread */
    Place parts[MOST_PARTS];
    Term *args[MOST_PARTS];
    const Form *entry;
} ConditionReader;

static bool read_parts(ConditionReader *reader);

static bool is_end(char byte) {
    return byte == '\0' || byte == '|';
}

/* Takes the spelling's next word, and the spaces around it, off both. */
static bool take_word(const char **spelling, Place *text, Place whole) {
    const char *word = *spelling + strspn(*spelling, " ");
    size_t length = strchr("(),", *word) ? 1 : strcspn(word, " $@(),|");
    const char *at = place_text(*text = place_trim(*text));
    if (place_length(*text) < length || memcmp(at, word, length) != 0 ||
        (text_is_word(*word) && ((text->span.start > whole.span.start && text_is_word(at[-1])) ||
                                 (place_length(*text) > length && text_is_word(at[length])))))
        return false;
    text->span.start += (uint32_t)length;
    *spelling = word + length + strspn(word + length, " ");
    return true;
}

/* Tries the ways to cut the text by the spelling, outside brackets and quotations, until the parts
 * can be read. */
static bool cut(ConditionReader *reader, const char *spelling, Place text, size_t part) {
    while (!is_end(*spelling) && *spelling != '$' && *spelling != '@')
        if (!take_word(&spelling, &text, reader->whole))
            return false;
    text = place_trim(text);
    if (is_end(*spelling))
        return !place_length(text) && (!reader->reads_parts || read_parts(reader));
    bool may_be_empty = *spelling == '@' && reader->model;
    if (is_end(*++spelling)) {
        reader->parts[part] = text;
        return place_length(text) && (!reader->reads_parts || read_parts(reader));
    }
    ptrdiff_t depth = 0;
    bool quoted = false;
    size_t cuts = 0;
    char sign = spelling[strspn(spelling, " ")];
    for (Place rest = text; place_length(rest) && depth >= 0 && cuts < MOST_CUTS;
         rest.span.start++) {
        char byte = *place_text(rest);
        const char *next = spelling;
        Place after = rest;
        if (byte == sign && !depth && !quoted &&
            (may_be_empty || rest.span.start > text.span.start) &&
            take_word(&next, &after, reader->whole)) {
            reader->parts[part] =
                place_trim(place_of(text.source, text.span.start, rest.span.start));
            if (cut(reader, next, after, part + 1))
                return true;
            cuts++;
        }
        quoted ^= byte == '"';
        if (!quoted)
            depth += (byte == '(' || byte == '[' || byte == '{') -
                     (byte == ')' || byte == ']' || byte == '}');
    }
    return false;
}

static bool cut_any_way(ConditionReader *reader, PremiseKind kind) {
    reader->kind = kind;
    for (const char *spelling = CONDITION_TABLE[kind].spellings; spelling;) {
        if (cut(reader, spelling, reader->whole, 0))
            return true;
        spelling = strchr(spelling, '|');
        spelling += spelling != NULL;
    }
    return false;
}

static const Sort *sort_of(const ConditionReader *reader, const Term *term) {
    return sort_widened(reader->reading.grammar->sorts.items[term->sort]);
}

static Term *read_quietly(const ConditionReader *reader, Place text, const Sort *sort) {
    Reading quiet = reader->reading;
    quiet.diagnostics = NULL;
    return parse_term(&quiet, text, sort);
}

/* The sort of a text that is a single metavariable, or NULL. */
static const Sort *bare_sort(const ConditionReader *reader, Place text) {
    MetaSpelling meta;
    bool bare =
        !reader->model &&
        metavariable_read(reader->reading.grammar, place_text(text), place_length(text), &meta) &&
        meta.length == place_length(text);
    return bare ? sort_widened(meta.sort) : NULL;
}

/* A part that is likely, but not sure, to be of the sort, which may be NULL. */
static Term *read_term(const ConditionReader *reader, Place text, const Sort *likely) {
    const Sort *anything = reader->reading.grammar->anything;
    const Sort *bare = bare_sort(reader, text);
    likely = bare ? bare : likely;
    Term *term = likely ? read_quietly(reader, text, likely) : NULL;
    if (!term && !reader->model)
        term = read_quietly(reader, text, anything);
    if (!term && reader->reading.diagnostics)
        parse_term(&reader->reading, text, likely ? likely : anything);
    return term;
}

static Term *read_list(const ConditionReader *reader, Place text, const Sort *likely) {
    Arena *arena = reader->reading.arena;
    TermVector elements = {0};
    for (bool more = place_length(text) > 0; more;) {
        ConditionReader splitter = {.whole = text};
        more = cut(&splitter, "$, $", text, 0);
        Place element = more ? splitter.parts[0] : text;
        text = splitter.parts[1];
        bool ellipsis =
            !reader->model && text_equals(place_text(element), place_length(element), "...");
        Term *term =
            ellipsis ? term_new(arena, TERM_ELLIPSIS, 0, 0) : read_term(reader, element, likely);
        if (!term)
            return NULL;
        term->span = element.span;
        ARENA_PUSH(arena, elements, term);
    }
    return term_list(arena, elements.items, elements.count);
}

static const Sort *model_sort(const ConditionReader *reader, size_t part) {
    const Term *written = reader->model->written;
    bool is_lookup = reader->model->kind == PREMISE_LOOKUP;
    const Term *model = written->args[is_lookup ? 0 : part];
    return sort_of(reader, model->kind == TERM_LIST && model->count ? model->args[0] : model);
}

static Term *read_environment(const ConditionReader *reader, size_t part) {
    const Grammar *grammar = reader->reading.grammar;
    if (reader->model)
        return read_quietly(reader, reader->parts[part], model_sort(reader, part));
    Term *environment = NULL;
    for (size_t i = grammar->sorts.count; !environment && i > 0; i--)
        if (grammar->sorts.items[i - 1]->binding &&
            sort_is_visible(grammar, grammar->sorts.items[i - 1]))
            environment = read_quietly(reader, reader->parts[part], grammar->sorts.items[i - 1]);
    if (!environment && reader->reading.diagnostics)
        diagnostics_error(reader->reading.diagnostics, reader->parts[part],
                          "expected an environment");
    return environment;
}

/* It also settles which kind of entry is meant. */
static Term *read_key(ConditionReader *reader, Place text, const Sort *context) {
    const Sort *entries = context->binding->sort;
    reader->entry = NULL;
    for (size_t i = 0; i < entries->forms.count; i++) {
        const Form *entry = entries->forms.items[i];
        if (reader->kind == PREMISE_LOOKUP
                ? !entry->is_pair || (reader->model && reader->model->written->form->entry != entry)
                : !entry->is_keyed)
            continue;
        reader->entry = entry;
        Term *key = read_quietly(reader, text, form_argument(entry, 0)->sort);
        if (key)
            return key;
    }
    if (reader->reading.diagnostics && reader->entry)
        parse_term(&reader->reading, text, form_argument(reader->entry, 0)->sort);
    else if (reader->reading.diagnostics)
        diagnostics_error(reader->reading.diagnostics, text,
                          "the entries of %s %s are not looked up by name: write `%s ∈ %s`",
                          text_article(context->name), context->name, context->binding->text,
                          context->vars.items[0].text);
    return NULL;
}

static const Sort *likely_sort(const ConditionReader *reader, size_t part) {
    const Condition *condition = &CONDITION_TABLE[reader->kind];
    if (reader->model)
        return model_sort(reader, part);
    if (condition->parts[part] == 'y')
        return language_type_sort(reader->language);
    return condition->traits & CONDITION_COMPARES ? bare_sort(reader, reader->parts[1 - part])
                                                  : NULL;
}

static Term *read_part(ConditionReader *reader, size_t part, const Sort *context) {
    Place text = reader->parts[part];
    switch (CONDITION_TABLE[reader->kind].parts[part]) {
    case 'k':
        return context ? read_key(reader, text, context) : NULL;
    case 'v':
        return parse_term(&reader->reading, text, form_argument(reader->entry, 1)->sort);
    case 'e':
        return context ? parse_term(&reader->reading, text, context->binding->sort) : NULL;
    case 'l':
        return read_list(reader, text, likely_sort(reader, part));
    default:
        return read_term(reader, text, likely_sort(reader, part));
    }
}

/* What is wrong with parts that could each be read, or NULL. */
static const char *misfit(const ConditionReader *reader) {
    assert(reader->args[0]);
    const Grammar *grammar = reader->reading.grammar;
    if (reader->kind == PREMISE_GENERALIZE && !grammar->scheme)
        return "generalize needs the file's `scheme` key, which names the form that quantifies";
    if (CONDITION_TABLE[reader->kind].parts[0] == 'n' && !sort_of(reader, reader->args[0])->token)
        return "this condition is about a name: a metavariable of a sort that has a `token`";
    if (!(CONDITION_TABLE[reader->kind].traits & CONDITION_COMPARES) || !reader->args[1])
        return NULL;
    const Sort *a = sort_of(reader, reader->args[0]);
    const Sort *b = sort_of(reader, reader->args[1]);
    return a->includes & b->includes
               ? NULL
               : arena_format(reader->reading.arena,
                              "this compares %s %s with %s %s, and they are never equal",
                              text_article(a->name), a->name, text_article(b->name), b->name);
}

static bool read_parts(ConditionReader *reader) {
    const char *parts = CONDITION_TABLE[reader->kind].parts;
    const Sort *context = NULL;
    if (strchr(parts, 'c')) {
        size_t part = (size_t)(strchr(parts, 'c') - parts);
        reader->args[part] = read_environment(reader, part);
        if (!reader->args[part])
            return false;
        context = sort_of(reader, reader->args[part]);
    }
    for (size_t part = 0; parts[part]; part++) {
        if (parts[part] != 'c')
            reader->args[part] = read_part(reader, part, context);
        if (!reader->args[part])
            return false;
    }
    const char *problem = reader->model ? NULL : misfit(reader);
    if (problem && reader->reading.diagnostics)
        diagnostics_error(reader->reading.diagnostics, reader->whole, "%s", problem);
    return !problem;
}

/* `x : t ∈ Tenv` is `Tenv(x) = t`, where a name has but one entry. */
static bool becomes_lookup(ConditionReader *reader) {
    Term *entry = reader->args[0];
    if (reader->kind != PREMISE_MEMBER || !entry->form->is_pair ||
        entry->form->sort->entries_of->structure != STRUCTURE_MAP)
        return false;
    reader->kind = PREMISE_LOOKUP;
    reader->entry = entry->form;
    reader->args[0] = reader->args[1];
    reader->args[1] = entry->args[0];
    reader->args[2] = entry->args[1];
    return true;
}

Term *condition_read_like(const Reading *reading, Place text, const Premise *model) {
    ConditionReader reader = {
        .model = model, .reading = *reading, .whole = text, .reads_parts = true};
    reader.reading.diagnostics = NULL;
    bool read = !model->implied &&
                (cut_any_way(&reader, model->kind) ||
                 (model->kind == PREMISE_LOOKUP && cut_any_way(&reader, PREMISE_MEMBER) &&
                  becomes_lookup(&reader) && reader.entry == model->written->form->entry));
    return read ? term_node(reading->arena, model->written->form, reader.args) : NULL;
}

Form *condition_form(const Grammar *grammar, PremiseKind kind) {
    const char *spellings = CONDITION_TABLE[kind].spellings;
    return grammar_make_form(grammar, FORM_CONDITION,
                             arena_copy_text(grammar->arena, spellings, strcspn(spellings, "|")),
                             grammar->anything, grammar->anything);
}

/* The entry's own words take the place of the first slot. */
static Form *membership_form(const Grammar *grammar, const Form *entry) {
    Form *form = condition_form(grammar, PREMISE_MEMBER);
    const Item *items = form->items.items;
    form->items.items = NULL;
    form->items.count = form->items.capacity = 0;
    for (size_t i = 0; i < entry->items.count + 2; i++)
        ARENA_PUSH(grammar->arena, form->items,
                   i < entry->items.count ? entry->items.items[i]
                                          : items[i + 1 - entry->items.count]);
    form->arity = entry->arity + 1;
    form->environment_last = true;
    return form;
}

static void fill_premise(ConditionReader *reader, Premise *premise) {
    const Grammar *grammar = reader->reading.grammar;
    Form *form = becomes_lookup(reader) ? membership_form(grammar, reader->entry)
                                        : condition_form(grammar, reader->kind);
    form->entry = reader->kind == PREMISE_LOOKUP ? reader->entry : NULL;
    Term *statement = term_node(reader->reading.arena, form, reader->args);
    statement->span = reader->whole.span;
    premise->kind = reader->kind;
    premise->written = statement;
    premise->outputs = premise_is(premise, CONDITION_GIVES) ? 1U << (form->arity - 1)
                                                            : reader->kind == PREMISE_MEMBER;
}

/* The condition that a text of the shape `name(…)` or `name(…) = …` calls; else PREMISE_JUDGMENT,
 * and `nearest` may be set. */
static PremiseKind called(Place text, bool yielding, Place *name, const char **nearest,
                          Arena *arena) {
    ConditionReader splitter = {.whole = text};
    if (!cut(&splitter, "$($)", text, 0) && !cut(&splitter, "$($) = $", text, 0))
        return PREMISE_JUDGMENT;
    *name = splitter.parts[0];
    Suggestion suggestion = suggestion_for(place_text(*name), place_length(*name));
    for (size_t kind = PREMISE_JUDGMENT + 1; kind < PREMISE_KINDS; kind++) {
        const char *spelling = CONDITION_TABLE[kind].spellings;
        size_t length = strcspn(spelling, "($");
        if (!length || spelling[length] != '(' ||
            (!yielding && (CONDITION_TABLE[kind].traits & CONDITION_YIELDS)))
            continue;
        if (length == place_length(*name) && memcmp(spelling, place_text(*name), length) == 0)
            return (PremiseKind)kind;
        if (!(CONDITION_TABLE[kind].traits & CONDITION_YIELDS))
            suggestion_offer(&suggestion, arena_copy_text(arena, spelling, length));
    }
    *nearest = suggestion.nearest;
    return PREMISE_JUDGMENT;
}

/* `entry ∉ Tenv` */
static bool read_nonmember(ConditionReader *reader) {
    reader->kind = PREMISE_MEMBER;
    return cut(reader, "$ ∉ $", reader->whole, 0) || cut(reader, "$ not in $", reader->whole, 0);
}

/* The likeliest cut is read again, aloud. A sign is surer than a word, and `=` least sure. */
static void complain(ConditionReader *reader, PremiseKind named, Place name, const char *nearest) {
    static const PremiseKind SIGNS[] = {PREMISE_NOT_FREE, PREMISE_ABSENT, PREMISE_DIFFERENT};
    Diagnostics *diagnostics = reader->reading.diagnostics;
    reader->reads_parts = false;
    bool found = false;
    for (size_t i = 0; !found && i < COUNT_OF(SIGNS); i++)
        found = cut_any_way(reader, SIGNS[i]);
    if (!found && named && !(found = cut_any_way(reader, named))) {
        diagnostics_error(diagnostics, reader->whole, "this side condition is written %s",
                          CONDITION_TABLE[named].example);
        return;
    }
    if (!found) {
        reader->kind = PREMISE_MEMBER;
        found = cut(reader, "$ ∈ $", reader->whole, 0);
    }
    if (!found && cut_any_way(reader, PREMISE_LOOKUP)) {
        reader->reading.diagnostics = NULL;
        found = read_environment(reader, 0) != NULL;
        reader->reading.diagnostics = diagnostics;
    }
    if (!found && nearest) {
        diagnostics_error(diagnostics, name, "there is no side condition named `%.*s`",
                          (int)place_length(name), place_text(name));
        diagnostics_suggest(diagnostics, nearest);
    } else if (found || cut_any_way(reader, PREMISE_SAME)) {
        read_parts(reader);
    }
}

bool condition_read(const Language *language, const Reading *reading, Place text, bool yielding,
                    Premise *premise) {
    ConditionReader reader = {language, .reading = *reading, .whole = text, .reads_parts = true};
    reader.reading.diagnostics = NULL;
    Place name = text;
    const char *nearest = NULL;
    PremiseKind named = called(text, yielding, &name, &nearest, reading->arena);
    bool read = false;
    for (size_t kind = PREMISE_JUDGMENT + 1; !read && kind < PREMISE_KINDS; kind++) {
        unsigned refused = CONDITION_IMPLIED | (yielding ? 0 : CONDITION_YIELDS);
        bool is_misread =
            (kind == PREMISE_SAME && (named || nearest)) || (kind == PREMISE_LOOKUP && named);
        read = !(CONDITION_TABLE[kind].traits & refused) && !is_misread &&
               cut_any_way(&reader, (PremiseKind)kind);
    }
    if (!read && yielding && read_nonmember(&reader)) {
        read = true;
        premise->negated = !premise->negated;
    }
    reader.reading.diagnostics = reading->diagnostics;
    if (read)
        fill_premise(&reader, premise);
    else if (reading->diagnostics)
        complain(&reader, named, name, nearest);
    return read;
}
