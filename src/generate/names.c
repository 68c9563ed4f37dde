/* The names in a draft. A polished one binds placeholders, which hide nothing, and names them last,
 * when their types are known. An unpolished one binds real names at once, so some hide others. */
#include "generate/choices.h"

#include "term/environment.h"

#include <stdio.h>

enum { MOST_WORDS = 64, HIDING_PERCENT = 15, MOST_VARIANTS = 300 };

/* What a name is customarily used for, by its first letter. */
typedef enum { FOR_ANYTHING, FOR_FUNCTIONS, FOR_TESTS, FOR_PARTS, FOR_LABELS } Custom;

/* By what is to be named, and then by what the name is customarily for. */
static const unsigned SUITABILITY[FOR_LABELS][FOR_LABELS] = {
    [FOR_ANYTHING] = {4000, 1, 20, 600},
    [FOR_FUNCTIONS] = {4, 4000, 1, 4},
    [FOR_TESTS] = {10, 1, 4000, 100},
    [FOR_PARTS] = {500, 1, 300, 4000},
};

static Custom custom_of(const Name *name) {
    char letter = name->text[0];
    return strchr("fghFGH", letter)     ? FOR_FUNCTIONS
           : strchr("bpqBPQ", letter)   ? FOR_TESTS
           : strchr("acdrACDR", letter) ? FOR_PARTS
                                        : FOR_ANYTHING;
}

/* Whether custom gives it to functions just if it is to name one. */
static bool suits(const Name *name, Custom purpose) {
    return (custom_of(name) == FOR_FUNCTIONS) == (purpose == FOR_FUNCTIONS);
}

static unsigned suitability(const Name *name, Custom purpose) {
    if (purpose != FOR_LABELS)
        return SUITABILITY[purpose][custom_of(name)];
    return strchr("abcABC", name->text[0]) ? 4000 : custom_of(name) == FOR_ANYTHING ? 200 : 1;
}

static bool is_taken(const DraftSearch *search, const Name *name) {
    for (size_t i = 0; i < search->taken.count; i++)
        if (search->taken.items[i] == name)
            return true;
    return false;
}

static bool is_in_scope(const Term *environment, const Name *name) {
    /* Renaming spoils an environment's index, so this walks it. */
    for (; environment && environment->count; environment = link_parent(environment))
        if (link_key(environment)->name == name)
            return true;
    return false;
}

bool name_is_assumed(const DraftSearch *search, const Name *name) {
    for (size_t i = 0; i < search->survey.language->grammar.sorts.count; i++)
        if (search->environments[i] && environment_find(search->environments[i], name))
            return true;
    return false;
}

/* NULL if every word is taken. */
static const Name *free_word(DraftSearch *search, const Tokens *words, Custom purpose) {
    unsigned weights[MOST_WORDS] = {0};
    size_t count = words->count < MOST_WORDS ? words->count : MOST_WORDS;
    for (size_t i = 0; i < count; i++) {
        const Name *word = words->items[i];
        bool is_free = !is_taken(search, word) && !name_is_assumed(search, word);
        weights[i] = is_free ? suitability(word, purpose) : 0;
    }
    size_t chosen = random_weighted(&search->random, weights, count);
    return chosen < count ? words->items[chosen] : NULL;
}

static Term *token_of(DraftSearch *search, const Sort *sort, const Name *name) {
    return term_token(&search_store(search)->heap, &search->survey.language->grammar, sort, name);
}

Term *fresh_token(DraftSearch *search, const Sort *sort) {
    const Tokens *words = vocabulary_of(&search->vocabulary, sort);
    if (!words->count)
        return NULL;
    const Name *name = free_word(search, words, FOR_LABELS);
    if (!name)
        name = words->items[random_below(&search->random, words->count)];
    VECTOR_PUSH(search->taken, name);
    return token_of(search, sort, name);
}

bool names_suit_alike(const Name *a, const Name *b) {
    return suits(a, custom_of(b));
}

static Term *binder_token(DraftSearch *search, const Sort *sort) {
    if (search->polished) {
        char text[sizeof "18446744073709551615"];
        int length = snprintf(text, sizeof text, "%zu", search->binders.count);
        return token_of(search, sort, name_intern(&search->placeholders, text, (size_t)length));
    }
    if (!search->binders.count || !random_chance(&search->random, HIDING_PERCENT))
        return fresh_token(search, sort);
    size_t hidden = random_below(&search->random, search->binders.count);
    return token_of(search, sort, search->binders.items[hidden].token->name);
}

static bool is_type_variable(const DraftSearch *search, const Sort *sort) {
    const Grammar *grammar = &search->survey.language->grammar;
    for (size_t i = 0; i < grammar->sorts.count; i++)
        if (grammar->sorts.items[i]->is_result && grammar->sorts.items[i]->stage == STAGE_TYPING &&
            sort_includes(grammar->sorts.items[i], sort->id))
            return true;
    return false;
}

/* A type variable gets its real name at once, since substitution copies the types that hold it. */
static bool bind_variable(DraftSearch *search, const RuleUse *use, Term *key, const Sort *sort) {
    Term *variable = key->kind == TERM_UNKNOWN ? fresh_token(search, sort) : key;
    if (variable && variable != key)
        store_solve(search_store(search), key, variable);
    search->nodes.items[use->node].variable = variable;
    return variable != NULL;
}

static bool bind_list(DraftSearch *search, const RuleUse *use, const Pattern *list,
                      const Term *outer) {
    size_t length = 0;
    choose_lengths(search, use, list);
    if (!list_length(use->bindings.slots, list, &length))
        return false;
    Elements elements = {.list = list, .slots = use->bindings.slots};
    for (size_t i = 0; i < length; i++) {
        const Pattern *binding = elements_next(&elements);
        if (binding->kind != PATTERN_NODE || !binding->form->is_keyed)
            continue;
        Term *key = binding->count ? pattern_build(binding->children[0], &use->bindings) : NULL;
        if (!key)
            return false;
        key = term_meaning(key);
        const Sort *sort = sort_of_term(search, key);
        if (!binding->form->is_pair || is_type_variable(search, sort)) {
            if (!bind_variable(search, use, key, sort))
                return false;
            continue;
        }
        if (key->kind != TERM_UNKNOWN)
            continue;
        Binder binder = {.token = binder_token(search, sort),
                         .type = pattern_build(binding->children[1], &use->bindings),
                         .environment = outer,
                         .node = use->node,
                         .names_itself = use->traits->introduces &&
                                         pattern_same(binding->children[1], use->traits->type)};
        if (!binder.token || !binder.type)
            return false;
        store_solve(search_store(search), key, binder.token);
        VECTOR_PUSH(search->binders, binder);
    }
    return true;
}

bool bind_names(DraftSearch *search, const RuleUse *use, const Pattern *pattern) {
    if (pattern->kind != PATTERN_ENVIRONMENT)
        return true;
    if (!bind_names(search, use, pattern->children[0]))
        return false;
    const Term *outer = pattern_build(pattern->children[0], &use->bindings);
    return outer && bind_list(search, use, pattern->children[1], term_meaning(outer));
}

static Custom purpose_of(const DraftSearch *search, const Term *type) {
    const RuleSurvey *survey = &search->survey;
    type = type_body(search, type);
    if (type->kind != TERM_NODE)
        return FOR_ANYTHING;
    if (type->form == survey->function_type)
        return FOR_FUNCTIONS;
    if (survey->test_type && type->form == survey->test_type->form)
        return FOR_TESTS;
    return type->count ? FOR_PARTS : FOR_ANYTHING;
}

/* Whether the name would hide another, or be bound twice by one rule. */
static bool would_clash(const DraftSearch *search, const Binder *binder, const Name *name) {
    for (size_t i = 0; i < search->binders.count; i++) {
        const Binder *other = &search->binders.items[i];
        if (other->token->name == name &&
            (other->node == binder->node || is_in_scope(other->environment, binder->token->name)))
            return true;
    }
    return is_in_scope(binder->environment, name);
}

/* Once the suitable words are taken, one is used again where that hides nothing, or numbered. */
static const Name *further_name(DraftSearch *search, const Binder *binder, const Sort *sort,
                                Custom purpose) {
    const Tokens *words = vocabulary_of(&search->vocabulary, sort);
    for (size_t ordinal = 1; ordinal < MOST_VARIANTS; ordinal++) {
        for (size_t i = 0; i < words->count; i++) {
            const Name *name = words->items[i];
            if (!suits(name, purpose) && ordinal < 4)
                continue;
            name = vocabulary_variant(&search->vocabulary, sort, name, ordinal);
            if (name && !would_clash(search, binder, name))
                return name;
        }
    }
    return NULL;
}

bool name_binders(DraftSearch *search) {
    for (size_t i = 0; search->polished && i < search->binders.count; i++) {
        const Binder *binder = &search->binders.items[i];
        const Sort *sort = sort_of_term(search, binder->token);
        Custom purpose = purpose_of(search, binder->type);
        const Name *name = free_word(search, vocabulary_of(&search->vocabulary, sort), purpose);
        if (!name || !suits(name, purpose))
            name = further_name(search, binder, sort, purpose);
        if (!name)
            return false;
        VECTOR_PUSH(search->taken, name);
        binder->token->name = name;
    }
    return true;
}
