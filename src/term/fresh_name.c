/* Makes up names that the language can read back. */
#include "base/buffer.h"
#include "base/text.h"
#include "term/binder.h"
#include "term/environment.h"

enum { MOST_PRIMES = 2, LETTERS = 26 };

typedef struct {
    Map *taken;
    Map seen;
    ConstTermVector pending;
} NameCollector;

static bool take_name(void *context, const Term *part) {
    NameCollector *collector = context;
    if (part->kind == TERM_TOKEN)
        map_add(collector->taken, part->name);
    if (part->kind == TERM_SUGAR && part->form->role == FORM_ABBREVIATION)
        VECTOR_PUSH(collector->pending, term_meaning(part));
    for (; part->kind == TERM_ENVIRONMENT && part->count && map_add(&collector->seen, part);
         part = link_parent(part)) {
        map_add(collector->taken, link_key(part)->name);
        VECTOR_PUSH(collector->pending, link_value(part));
    }
    return true;
}

void names_take(Map *taken, const Term *term) {
    NameCollector collector = {.taken = taken};
    term_visit(term, 0, take_name, &collector);
    while (collector.pending.count)
        term_visit(VECTOR_POP(collector.pending), 0, take_name, &collector);
    VECTOR_FREE(collector.pending);
    map_free(&collector.seen);
}

typedef enum { BY_PRIMES, BY_NUMBER, BY_LAST_LETTER, BY_MORE_LETTERS, BY_FORCE } Manner;

/* Spells the candidate of this number, from 1. False past the last one. */
static bool spell(Buffer *text, const char *stem, Manner manner, size_t number) {
    size_t length = strlen(stem);
    while (manner != BY_PRIMES && length > 1 &&
           (stem[length - 1] == '\'' || text_is_digit(stem[length - 1])))
        length--;
    buffer_truncate(text, 0);
    buffer_add_bytes(text, stem, length);
    char *last = &text->data[length - 1];
    char first_letter = *last >= 'A' && *last <= 'Z' ? 'A' : 'a';
    if (manner == BY_PRIMES) {
        buffer_repeat(text, "'", number);
        return number <= MOST_PRIMES && !strstr(text->data, "'''");
    }
    if (manner == BY_LAST_LETTER) {
        if (!text_is_letter(*last))
            return false;
        *last = (char)(first_letter + (char)(((size_t)(*last - first_letter) + number) % LETTERS));
        return number < LETTERS;
    }
    if (manner == BY_MORE_LETTERS)
        for (; number; number = (number - 1) / LETTERS)
            buffer_add_char(text, (char)(first_letter + (char)((number - 1) % LETTERS)));
    else
        buffer_format(text, "%zu", number);
    return true;
}

/* If the sort's pattern has no name left, one that it cannot read is still better than capture. */
static Term *make_name(Rewriter *rewriter, const Sort *sort, const char *stem, Manner manner,
                       Map *taken) {
    const Grammar *grammar = rewriter->grammar;
    Buffer text = {0};
    const Name *name = NULL;
    for (size_t number = 1, refused = 0; !name; number++) {
        rewriter->visits++;
        if (manner != BY_FORCE && (refused > LETTERS || !spell(&text, stem, manner, number))) {
            manner = (Manner)(manner + 1);
            number = refused = 0;
            continue;
        }
        if (manner == BY_FORCE)
            spell(&text, stem, manner, number);
        const Name *known = name_find(grammar->names, text.data, text.length);
        if (known && map_get(taken, known))
            continue;
        if (manner == BY_FORCE || grammar->is_token(grammar, sort, text.data))
            name = name_intern(grammar->names, text.data, text.length);
        else
            refused++;
    }
    buffer_free(&text);
    map_add(taken, name);
    return term_token(rewriter->arena, grammar, sort, name);
}

Term *name_variant(Rewriter *rewriter, const Term *token, Map *taken) {
    const Grammar *grammar = rewriter->grammar;
    Term *variant =
        make_name(rewriter, grammar->sorts.items[token->sort], token->name->text, BY_PRIMES, taken);
    variant->flags |= TERM_RENAMED;
    variant->span = token->span;
    variant->source = token->source;
    map_put(grammar->renamings, variant->name, token->name);
    return variant;
}

Term *name_fresh(Rewriter *rewriter, const Sort *sort, Map *taken) {
    const char *stem = sort->samples.count ? sort->samples.items[0] : sort->vars.items[0].text;
    return make_name(rewriter, sort, stem, BY_NUMBER, taken);
}

const Name *name_before_renaming(const Grammar *grammar, const Term *token) {
    return map_get(grammar->renamings, token->name);
}
