#include "verify/step/elision.h"

#include "logic/match.h"
#include "syntax/parse/scanner.h"
#include "syntax/print/printer.h"

enum { MOST_LEVELS = 8 };

static bool takes_as_shown(Store *store, const Term *unknown, const Term *phrase) {
    if (unknown->kind != TERM_UNKNOWN || phrase->kind != TERM_SUGAR || !term_is_closed(phrase) ||
        !sort_includes(store->language->grammar.sorts.items[unknown->sort], phrase->sort))
        return false;
    store_solve(store, (Term *)unknown, (Term *)phrase);
    return true;
}

Fault phrase_unify(Store *store, const Term *a, const Term *b) {
    a = term_resolve(a);
    b = term_resolve(b);
    if (takes_as_shown(store, a, b) || takes_as_shown(store, b, a))
        return FAULT_NONE;
    store->literal_sugar = true;
    Fault fault = unify(store, a, b);
    store->literal_sugar = false;
    return fault;
}

/* A word, by what it is to the language. NULL for an elision. */
typedef VECTOR(const void *) Words;

static void scan_words(const Reading *reading, Place text, bool keeps_brackets, Words *words) {
    Scanner scanner = scanner_start(reading, text);
    for (Lexeme lexeme;;) {
        scanner_next(&scanner, &lexeme);
        const char *start = text.source->text + lexeme.span.start;
        if (lexeme.span.start >= text.span.end)
            return;
        size_t elided =
            reading->elides
                ? elision_length(place_of(text.source, lexeme.span.start, text.span.end))
                : 0;
        int literal = scanner.lexicon->classes.items[lexeme.word_class].literal;
        if (elided || !lexeme.name)
            scanner.position = lexeme.span.start + (elided ? elided : 1);
        if (elided)
            VECTOR_PUSH(*words, NULL);
        else if (lexeme.name && (keeps_brackets || (*start != '(' && *start != ')')))
            VECTOR_PUSH(*words, literal == NO_LITERAL
                                    ? (const void *)lexeme.name
                                    : (const void *)&scanner.lexicon->literals.items[literal]);
    }
}

/* Each elision stands for at least one word. */
static bool words_cover(Meter *meter, Words written, Words whole) {
    size_t at = 0;
    size_t after_elision = 0;
    size_t resume = 0;
    for (size_t next = 0; next < whole.count && meter_charge(meter, 1);) {
        if (at < written.count && !written.items[at]) {
            after_elision = ++at;
            resume = ++next;
        } else if (at < written.count && written.items[at] == whole.items[next]) {
            at++;
            next++;
        } else if (after_elision) {
            at = after_elision;
            next = ++resume;
        } else {
            return false;
        }
    }
    return at == written.count;
}

/* The term's own brackets could differ from the written ones where they only group. */
static bool has_grouping(const Grammar *grammar, const Term *term) {
    return grammar->sorts.items[term_resolve(term)->sort]->parentheses;
}

bool elision_covers(Meter *meter, const WrittenStep *step, size_t argument, const Term *term) {
    if (!written_elides(step, argument))
        return true;
    Engine *engine = meter->engine;
    Reading reading = {.grammar = &engine->store.language->grammar, .limits = &engine->limits};
    PrintStyle style = outline_print_style(meter->outline);
    Buffer text = {0};
    Arena arena = {0};
    Words words[2] = {{0}, {0}};
    bool covers = term_print(&text, term, &style, engine->limits.output) &&
                  meter_charge(meter, text.length / BYTES_PER_STEP);
    if (covers) {
        bool keeps_brackets = !has_grouping(reading.grammar, term);
        scan_words(&reading, place_whole(source_new(&arena, "", buffer_text(&text), text.length)),
                   keeps_brackets, &words[0]);
        reading.elides = true;
        scan_words(&reading, (Place){step->statement_place.source, step->elided->texts[argument]},
                   keeps_brackets, &words[1]);
        covers = words_cover(meter, words[1], words[0]);
    }
    VECTOR_FREE(words[0]);
    VECTOR_FREE(words[1]);
    arena_free(&arena);
    buffer_free(&text);
    return covers;
}

typedef struct {
    Store *store;
    SortSet phrases; /* the sorts that a premise could be about */
    Spread *spread;
} Skeleton;

/* The parser may have read it as a form that is just one slot. */
static bool is_elision(const Term *term) {
    while (term_has_arguments(term) && term->kind != TERM_LIST && term->form->items.count == 1 &&
           term->count == 1)
        term = term->args[0];
    return term->kind == TERM_UNKNOWN && term_has_elision(term);
}

static Term *loosen(const Skeleton *skeleton, const Term *term, const Sort *sort, size_t level);

static Term *loosen_list(const Skeleton *skeleton, const Term *list, const Sort *sort,
                         size_t level) {
    Spread *spread = skeleton->spread;
    TermVector elements = {0};
    for (size_t i = 0; i < list->count; i++) {
        bool spreads = is_elision(list->args[i]) && spread->count < MOST_SPREADS;
        for (size_t left = 1 + (spreads ? spread->extra[spread->count++] : 0); left; left--) {
            Term *element = loosen(skeleton, list->args[i], sort, level);
            VECTOR_PUSH(elements, element);
        }
    }
    Term *loose = term_list(&skeleton->store->heap, elements.items, elements.count);
    skeleton->store->work += elements.count;
    VECTOR_FREE(elements);
    return loose;
}

/* It recurses no deeper than MOST_LEVELS. */
static Term *loosen(const Skeleton *skeleton, const Term *term, const Sort *sort, size_t level) {
    Arena *heap = &skeleton->store->heap;
    if (!term_has_elision(term))
        return (Term *)term;
    if (term->kind == TERM_LIST)
        return loosen_list(skeleton, term, sort, level);
    if (is_elision(term) || level == MOST_LEVELS ||
        (level && ((skeleton->phrases >> term->sort) & 1U)))
        return term_unknown(heap, sort->id);
    Term *args[MAX_FORM_ITEMS];
    for (size_t i = 0; i < term->count; i++)
        args[i] = loosen(skeleton, term->args[i], form_argument(term->form, i)->sort, level + 1);
    return (term->kind == TERM_SUGAR ? sugar_apply : term_node)(heap, term->form, args);
}

Term *elision_skeleton(Store *store, const Term *phrase, const Sort *sort, Spread *spread) {
    spread->count = 0;
    SortSet phrases = sort->includes;
    for (size_t i = 0; i < store->language->judgments.count; i++) {
        const Judgment *judgment = store->language->judgments.items[i];
        if (judgment->takes_phrases)
            phrases |= sort_widened(judgment_subject_sort(judgment))->includes;
    }
    return loosen(&(Skeleton){store, phrases, spread}, phrase, sort, 0);
}

bool spread_next(Spread *spread, size_t most) {
    for (size_t i = 0; i < spread->count; i++) {
        if (++spread->extra[i] < most)
            return true;
        spread->extra[i] = 0;
    }
    return false;
}
