#include "syntax/print/naming.h"

#include "base/memory.h"
#include "base/text.h"
#include "syntax/parse/lexicon.h"
#include "term/environment.h"

#include <stdio.h>

typedef struct {
    Naming *naming;
    ConstTermVector pending; /* environments met on the way */
} Avoidance;

/* The token sorts that read just this text. */
static SortSet readers_of(const Grammar *grammar, const char *text) {
    Word word = lexicon_word(grammar->lexicon, text, strlen(text));
    grammar->lexicon->exhausting = NULL;
    return word.length == strlen(text) ? grammar->lexicon->classes.items[word.word_class].tokens
                                       : 0;
}

static bool is_variable(const Grammar *grammar, const char *text) {
    return (readers_of(grammar, text) >> grammar->unknowns->id) & 1U;
}

static void offer(const Grammar *grammar, const char *text) {
    Lexicon *lexicon = grammar->lexicon;
    for (size_t i = 0; i < lexicon->variables.count; i++)
        if (strcmp(lexicon->variables.items[i], text) == 0)
            return;
    if (is_variable(grammar, text))
        ARENA_PUSH(grammar->arena, lexicon->variables,
                   arena_copy_text(grammar->arena, text, strlen(text)));
}

/* Tries the sort's samples, and then the usual spellings, until one suits its pattern. */
static void find_spellings(const Grammar *grammar) {
    static const char *const MARKS[] = {"", "'", "?", "_", "'_", "$", "#", "%", "@", "`"};
    static const char *const ALPHABETS[] = {"abcdefghijklmnopqrstuvwxyz",
                                            "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "αβγδεζηθικμνξπρστυφχψω",
                                            "123456789"};
    for (size_t i = 0; i < grammar->unknowns->samples.count; i++)
        offer(grammar, grammar->unknowns->samples.items[i]);
    size_t samples = grammar->lexicon->variables.count;
    for (size_t i = 0; i < 2 * COUNT_OF(MARKS) * COUNT_OF(ALPHABETS) &&
                       grammar->lexicon->variables.count == samples;
         i++) {
        const char *mark = MARKS[i / COUNT_OF(ALPHABETS) % COUNT_OF(MARKS)];
        const char *digit = i < COUNT_OF(MARKS) * COUNT_OF(ALPHABETS) ? "" : "1";
        for (const char *at = ALPHABETS[i % COUNT_OF(ALPHABETS)]; *at;) {
            int32_t character = 0;
            size_t size = text_decode(at, strlen(at), &character);
            char text[sizeof "'_α1"];
            snprintf(text, sizeof text, "%s%.*s%s", mark, (int)size, at, digit);
            offer(grammar, text);
            at += size;
        }
    }
}

static const Lexicon *lexicon_with_spellings(const Grammar *grammar) {
    Lexicon *lexicon = grammar->lexicon;
    if (lexicon->knows_variables)
        return lexicon;
    lexicon->knows_variables = true;
    if (!grammar->unknowns->built_in && !is_variable(grammar, "T1"))
        find_spellings(grammar);
    SortSet others = readers_of(grammar, "T1") & ~grammar->unknowns->includes;
    for (size_t i = 0; i < grammar->sorts.count; i++)
        lexicon->variables_can_clash |=
            grammar->sorts.items[i]->is_result && (grammar->sorts.items[i]->includes & others);
    return lexicon;
}

/* 'a, …, 'z, 'a1, …, and T1, T2, … for what the language cannot spell, since those always read. */
static void spell(const Grammar *grammar, size_t number, Buffer *text) {
    const Lexicon *lexicon = lexicon_with_spellings(grammar);
    size_t count = lexicon->variables.count;
    buffer_truncate(text, 0);
    if (count) {
        buffer_add(text, lexicon->variables.items[(number - 1) % count]);
        if (number > count)
            buffer_format(text, "%zu", (number - 1) / count);
        if (is_variable(grammar, text->data))
            return;
        buffer_truncate(text, 0);
    }
    buffer_format(text, "T%zu", number);
}

static bool take_name(void *context, const Term *part) {
    Avoidance *avoidance = context;
    if (part->kind == TERM_TOKEN)
        map_add(&avoidance->naming->taken, part->name);
    else if (part->kind == TERM_ENVIRONMENT)
        VECTOR_PUSH(avoidance->pending, part);
    return true;
}

void naming_avoid(Naming *naming, const Term *term) {
    Avoidance avoidance = {.naming = naming};
    unsigned only =
        lexicon_with_spellings(naming->grammar)->variables_can_clash ? 0 : TERM_HAS_VARIABLE;
    term_visit(term, only, take_name, &avoidance);
    while (avoidance.pending.count) {
        const Term *link = VECTOR_POP(avoidance.pending);
        /* `taken` also remembers the links that were walked. */
        size_t left = naming->most_links ? naming->most_links : SIZE_MAX;
        for (; left-- && link->count && (!only || (link->flags & only)) &&
               map_add(&naming->taken, link);
             link = link_parent(link))
            term_visit(link_value(link), only, take_name, &avoidance);
    }
    VECTOR_FREE(avoidance.pending);
}

static bool give_name(void *naming, const Term *part) {
    if (part->kind == TERM_UNKNOWN)
        naming_name(naming, part);
    return true;
}

void naming_number(Naming *naming, const Term *term) {
    term_visit(term, TERM_HAS_UNKNOWN, give_name, naming);
}

const char *naming_name(Naming *naming, const Term *unknown) {
    const char *given = map_get(&naming->given, unknown);
    Buffer text = {0};
    while (!given) {
        spell(naming->grammar, ++naming->last, &text);
        const Name *spelt = name_find(naming->grammar->names, text.data, text.length);
        if (!spelt || !map_get(&naming->taken, spelt)) {
            given = arena_copy_text(&naming->arena, text.data, text.length);
            map_put(&naming->given, unknown, given);
        }
    }
    buffer_free(&text);
    return given;
}

void naming_free(Naming *naming) {
    arena_free(&naming->arena);
    map_free(&naming->given);
    map_free(&naming->taken);
    naming->last = 0;
}
