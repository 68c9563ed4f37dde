/* The built-in side conditions. Their outline is fixed, and their parts are in the language. */
#include "base/memory.h"
#include "base/suggest.h"
#include "base/text.h"
#include "language/load/premise_reader.h"
#include "syntax/grammar/grammar_builder.h"
#include "syntax/parse/metavariable.h"

typedef struct {
    const char *name;
    const char *form; /* $ is a part, and @ a list of them */
    const char *usage;
    PremiseKind kind;
    size_t inputs;
    bool has_output;
} Function;

static const Function FUNCTIONS[] = {
    {"primitive", "primitive($) = $", "primitive(x) = t", PREMISE_PRIMITIVE, 1, true},
    {"distinct", "distinct(@)", "distinct(x_1, ..., x_n)", PREMISE_DISTINCT, 1, false},
    {"generalize", "generalize($, $) = $", "generalize(t, Tenv) = s", PREMISE_GENERALIZE, 2, true},
    {"instance", "instance($) = $", "instance(s) = t", PREMISE_INSTANCE, 1, true},
    {"known", "known($)", "known(v)", PREMISE_KNOWN, 1, false},
    {"exact", "exact($) = $", "exact(n) = m", PREMISE_EXACT, 1, true},
    {"sum", "sum($, $) = $", "sum(n1, n2) = n", PREMISE_SUM, 2, true},
    {"difference", "difference($, $) = $", "difference(n1, n2) = n", PREMISE_DIFFERENCE, 2, true},
    {"product", "product($, $) = $", "product(n1, n2) = n", PREMISE_PRODUCT, 2, true},
    {"quotient", "quotient($, $) = $", "quotient(n1, n2) = n", PREMISE_QUOTIENT, 2, true},
    {"remainder", "remainder($, $) = $", "remainder(n1, n2) = n", PREMISE_REMAINDER, 2, true},
    {"less", "less($, $)", "less(n1, n2)", PREMISE_LESS, 2, false},
    {"equal", "equal($, $)", "equal(n1, n2)", PREMISE_EQUAL, 2, false},
    {"write", "write($)", "write(v)", PREMISE_WRITE, 1, false},
};

typedef struct {
    const Loader *loader;
    Reading reading;
    Place whole;
    Premise *premise;
} Reader;

/* Splits the text around the first `mark` that no bracket or quotation encloses. */
static bool split(Place text, const char *mark, Place *before, Place *after) {
    int depth = 0;
    bool quoted = false;
    for (size_t at = text.span.start; at < text.span.end; at++) {
        const char *rest = text.source->text + at;
        if (depth == 0 && !quoted && text_starts_with(rest, text.span.end - at, mark)) {
            *before = place_trim(place_of(text.source, text.span.start, at));
            *after = place_trim(place_of(text.source, at + strlen(mark), text.span.end));
            return true;
        }
        quoted ^= *rest == '"';
        depth += quoted ? 0 : (strchr("([{", *rest) != NULL) - (strchr(")]}", *rest) != NULL);
    }
    return false;
}

/* Splits `head(inside)`. */
static bool split_call(Place text, Place *head, Place *inside) {
    if (!split(text, "(", head, inside) || !place_length(*head) || !place_length(*inside) ||
        inside->source->text[inside->span.end - 1] != ')')
        return false;
    inside->span.end--;
    return true;
}

/* The sort of a text that is a single metavariable, or NULL. */
static const Sort *bare_sort(const Reader *reader, Place text) {
    MetaSpelling meta;
    bool bare =
        metavariable_read(reader->loader->grammar, place_text(text), place_length(text), &meta) &&
        meta.length == place_length(text);
    return bare ? meta.sort : NULL;
}

static Term *read_part(const Reader *reader, Place text, const Sort *sort) {
    sort = sort ? sort : bare_sort(reader, text);
    return parse_term(&reader->reading, text, sort ? sort : reader->loader->anything);
}

/* A part that is likely, but not sure, to be of the sort. */
static Term *read_like(const Reader *reader, Place text, const Sort *likely) {
    Diagnostics ignored = {0};
    Reading quiet = loader_reading(reader->loader, NOTATION_RULE, &ignored);
    likely = bare_sort(reader, text) ? bare_sort(reader, text) : likely;
    Term *term = likely ? parse_term(&quiet, text, likely) : NULL;
    if (!term)
        term = parse_term(&quiet, text, reader->loader->anything);
    diagnostics_free(&ignored);
    return term ? term : read_part(reader, text, likely);
}

static const Sort *environment_sort(const Reader *reader, Place text) {
    const Grammar *grammar = reader->loader->grammar;
    Diagnostics ignored = {0};
    Reading quiet = loader_reading(reader->loader, NOTATION_RULE, &ignored);
    const Sort *found = NULL;
    for (size_t i = grammar->sorts.count; !found && i > 0; i--) {
        const Sort *sort = grammar->sorts.items[i - 1];
        if (sort->binding && sort_is_visible(grammar, sort) && parse_term(&quiet, text, sort))
            found = sort;
    }
    diagnostics_free(&ignored);
    return found;
}

static Term *read_environment(const Reader *reader, Place text) {
    const Sort *sort = environment_sort(reader, text);
    if (!sort)
        diagnostics_error(reader->reading.diagnostics, text, "expected an environment");
    return sort ? read_part(reader, text, sort) : NULL;
}

static bool finish(const Reader *reader, PremiseKind kind, const char *outline, Term *const *args,
                   size_t count, bool has_output) {
    for (size_t i = 0; i < count; i++)
        if (!args[i])
            return false;
    const Loader *loader = reader->loader;
    const Form *form = grammar_make_form(loader->grammar, FORM_CONDITION, outline, loader->anything,
                                         loader->anything);
    Term *statement = term_node(loader->arena, form, args);
    statement->span = reader->whole.span;
    reader->premise->kind = kind;
    reader->premise->written = statement;
    reader->premise->outputs = has_output ? 1U << (count - 1) : 0;
    return true;
}

static Term *read_list(const Reader *reader, Place text) {
    Arena *arena = reader->loader->arena;
    TermVector elements = {0};
    for (bool more = true; more;) {
        Place element = place_trim(text);
        more = split(text, ",", &element, &text);
        bool ellipsis = text_equals(place_text(element), place_length(element), "...");
        Term *term =
            ellipsis ? term_new(arena, TERM_ELLIPSIS, 0, 0) : read_part(reader, element, NULL);
        if (!term)
            return NULL;
        term->span = element.span;
        ARENA_PUSH(arena, elements, term);
    }
    return term_list(arena, elements.items, elements.count);
}

static bool read_function(const Reader *reader, const Function *function, Place inside,
                          const Place *output) {
    Place parts[2] = {inside, inside};
    if (function->has_output != (output != NULL) ||
        (function->inputs == 2 && !split(inside, ",", &parts[0], &parts[1]))) {
        diagnostics_error(reader->reading.diagnostics, reader->whole,
                          "this side condition is written %s", function->usage);
        return false;
    }
    if (function->kind == PREMISE_GENERALIZE && !reader->loader->grammar->scheme) {
        diagnostics_error(
            reader->reading.diagnostics, reader->whole,
            "generalize needs the file's `scheme` key, which names the form that quantifies");
        return false;
    }
    const Sort *types = language_type_sort(reader->loader->language);
    bool about_types = function->kind == PREMISE_PRIMITIVE ||
                       function->kind == PREMISE_GENERALIZE || function->kind == PREMISE_INSTANCE;
    Term *args[3] = {NULL};
    size_t count = 0;
    for (; count < function->inputs; count++) {
        if (function->kind == PREMISE_DISTINCT)
            args[count] = read_list(reader, inside);
        else if (function->kind == PREMISE_GENERALIZE && count == 1)
            args[count] = read_environment(reader, parts[count]);
        else
            args[count] = read_like(reader, parts[count],
                                    function->kind == PREMISE_GENERALIZE ? types : NULL);
    }
    if (output)
        args[count++] = read_like(reader, *output, about_types ? types : NULL);
    return finish(reader, function->kind, function->form, args, count, output != NULL);
}

static bool read_lookup(const Reader *reader, const Sort *sort, Place environment, Place name,
                        Place output) {
    Term *args[] = {read_part(reader, environment, sort),
                    read_part(reader, name, form_argument(sort->binding, 0)->sort),
                    read_part(reader, output, form_argument(sort->binding, 1)->sort)};
    return finish(reader, PREMISE_LOOKUP, "$($) = $", args, COUNT_OF(args), true);
}

static bool read_absence(const Reader *reader, Place name, Place environment) {
    Term *args[] = {NULL, read_environment(reader, environment)};
    if (args[1])
        args[0] = read_part(
            reader, name,
            form_argument(reader->loader->grammar->sorts.items[args[1]->sort]->binding, 0)->sort);
    return finish(reader, PREMISE_ABSENT, "$ not in $", args, COUNT_OF(args), false);
}

static bool read_comparison(const Reader *reader, PremiseKind kind, Place left, Place right) {
    const Sort *likely =
        bare_sort(reader, left) ? bare_sort(reader, left) : bare_sort(reader, right);
    Term *args[] = {read_like(reader, left, likely), read_like(reader, right, likely)};
    if (args[0] && args[1]) {
        const Grammar *grammar = reader->loader->grammar;
        const Sort *a = grammar->sorts.items[args[0]->sort];
        const Sort *b = grammar->sorts.items[args[1]->sort];
        if (!(a->includes & b->includes)) {
            diagnostics_error(reader->reading.diagnostics, reader->whole,
                              "this compares %s %s with %s %s, and they are never equal",
                              text_article(a->name), a->name, text_article(b->name), b->name);
            return false;
        }
    }
    return finish(reader, kind, kind == PREMISE_SAME ? "$ = $" : "$ != $", args, COUNT_OF(args),
                  true);
}

static const Function *find_function(Place name, Suggestion *suggestion) {
    *suggestion = suggestion_for(place_text(name), place_length(name));
    for (size_t i = 0; i < COUNT_OF(FUNCTIONS); i++) {
        if (text_equals(place_text(name), place_length(name), FUNCTIONS[i].name))
            return &FUNCTIONS[i];
        suggestion_offer(suggestion, FUNCTIONS[i].name);
    }
    return NULL;
}

bool condition_read(const Loader *loader, Place text, Premise *premise, Diagnostics *diagnostics) {
    Reader reader = {loader, loader_reading(loader, NOTATION_RULE, diagnostics), text, premise};
    Place left = text;
    Place right = text;
    if (split(text, " not in ", &left, &right) || split(text, "∉", &left, &right))
        return read_absence(&reader, left, right);
    if (split(text, "!=", &left, &right) || split(text, "≠", &left, &right))
        return read_comparison(&reader, PREMISE_DIFFERENT, left, right);
    bool equation = split(text, " = ", &left, &right) || split(text, "=", &left, &right);
    Place head;
    Place inside;
    if (split_call(left, &head, &inside)) {
        Suggestion suggestion;
        const Function *function = find_function(head, &suggestion);
        if (function)
            return read_function(&reader, function, inside, equation ? &right : NULL);
        const Sort *environment = equation ? environment_sort(&reader, head) : NULL;
        if (environment)
            return read_lookup(&reader, environment, head, inside, right);
        if (suggestion.nearest) {
            diagnostics_error(diagnostics, head, "there is no side condition named `%.*s`",
                              (int)place_length(head), place_text(head));
            diagnostics_suggest(diagnostics, suggestion.nearest);
            return false;
        }
    }
    return equation && read_comparison(&reader, PREMISE_SAME, left, right);
}
