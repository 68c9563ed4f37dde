#include "generate/vocabulary.h"

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "syntax/parse/lexicon.h"

enum { ENOUGH_WORDS = 8, FEW_WORDS = 3, SPELLING_TRIES = 40, LONGEST_WORD = 40 };

/* Parted by spaces. A sort takes the first of these sets that fits it. */
static const char *const USUAL_TOKENS[] = {
    "0 1 2 3 4 5 7 10",
    "x y z a b c k n p f g h",
    "\"yes\" \"no\" \"hi\" \"ok\"",
    "'a' 'b' 'c' 'x'",
    "0.5 1.5 2.0 3.25",
    "X Y Z A B C F G H",
    "'a 'b 'c",
    "T T1 T2 T3",
    "foo bar baz item size",
    "Foo Bar Baz Item Size",
};

static const char ALPHABET[] = "abcxyz123ABCXYZ0456789defghijklmnopqrstuvwDEFGHIJKLMNOPQRSTUVW"
                               "_-+.:$@#%&*/<=>?!^~'\"`\\|";

static const Name *as_token(const Vocabulary *vocabulary, const Sort *sort, const char *text,
                            size_t length) {
    const Grammar *grammar = &vocabulary->language->grammar;
    if (grammar->comment && text_starts_with(text, length, grammar->comment))
        return NULL;
    Word word = lexicon_word(grammar->lexicon, text, length);
    grammar->lexicon->exhausting = NULL;
    const WordClass *read = &grammar->lexicon->classes.items[word.word_class];
    return word.length == length && ((read->tokens >> sort->id) & 1U) &&
                   !map_get(&vocabulary->language->primitives_by_name, word.name)
               ? word.name
               : NULL;
}

static bool offer(Vocabulary *vocabulary, const Sort *sort, const char *text, size_t length) {
    Tokens *words = &vocabulary->words[sort->id];
    const Name *name = as_token(vocabulary, sort, text, length);
    for (size_t i = 0; name && i < words->count; i++)
        name = words->items[i] == name ? NULL : name;
    if (name)
        ARENA_PUSH(vocabulary->arena, *words, name);
    return name != NULL;
}

static void offer_usual(Vocabulary *vocabulary, const Sort *sort, const char *set) {
    while (*set) {
        size_t length = strcspn(set, " ");
        offer(vocabulary, sort, set, length);
        set += length + (set[length] == ' ');
    }
}

static bool could_go_on(const Vocabulary *vocabulary, const Sort *sort, const Buffer *word) {
    Lexicon *lexicon = vocabulary->language->grammar.lexicon;
    size_t matched = 0;
    MatchStatus status =
        token_patterns_match(lexicon, sort, word->data, word->length, true, &matched);
    lexicon->exhausting = NULL;
    return status == MATCH_NEEDS_MORE_TEXT;
}

/* Adds one of `letters`: one that ends a new token, else an early one that the pattern allows.
 * False when the word is done, or leads nowhere. */
static bool spell_further(Vocabulary *vocabulary, const Sort *sort, const Buffer *letters,
                          Random *random, Buffer *word) {
    size_t length = word->length;
    size_t chosen = 0;
    size_t chosen_size = 0;
    size_t wanted = 1 + random_below(random, FEW_WORDS);
    int32_t character = 0;
    for (size_t at = 0, size = 0; at < letters->length; at += size) {
        size = text_decode(letters->data + at, letters->length - at, &character);
        buffer_add_bytes(word, letters->data + at, size);
        bool is_token = as_token(vocabulary, sort, word->data, word->length) != NULL;
        if (is_token && offer(vocabulary, sort, word->data, word->length))
            return false;
        if (wanted && could_go_on(vocabulary, sort, word)) {
            wanted--;
            chosen = at;
            chosen_size = size;
        }
        buffer_truncate(word, length);
    }
    buffer_add_bytes(word, letters->data + chosen, chosen_size);
    return chosen_size && word->length < LONGEST_WORD;
}

static void spell_from_pattern(Vocabulary *vocabulary, const Sort *sort) {
    Buffer letters = {0};
    Buffer word = {0};
    Random random = {0};
    buffer_format(&letters, "%s%sαβγ", ALPHABET, sort->token);
    for (size_t i = 0; i < SPELLING_TRIES && vocabulary->words[sort->id].count < ENOUGH_WORDS;
         i++) {
        buffer_truncate(&word, 0);
        while (spell_further(vocabulary, sort, &letters, &random, &word))
            continue;
    }
    buffer_free(&letters);
    buffer_free(&word);
}

static bool is_bound_by_environments(const Grammar *grammar, const Sort *sort) {
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Form *binding = grammar->sorts.items[i]->binding;
        if (binding && sort_includes(form_argument(binding, 0)->sort, sort->id))
            return true;
    }
    return false;
}

const Tokens *vocabulary_of(Vocabulary *vocabulary, const Sort *sort) {
    Tokens *words = &vocabulary->words[sort->id];
    if ((vocabulary->known >> sort->id) & 1U)
        return words;
    vocabulary->known |= (SortSet)1 << sort->id;
    for (size_t i = 0; i < sort->samples.count; i++)
        offer(vocabulary, sort, sort->samples.items[i], strlen(sort->samples.items[i]));
    if (words->count)
        return words;
    size_t first = is_bound_by_environments(&vocabulary->language->grammar, sort) ? 1 : 0;
    for (size_t i = first; i < COUNT_OF(USUAL_TOKENS) && words->count < FEW_WORDS; i++)
        offer_usual(vocabulary, sort, USUAL_TOKENS[i]);
    if (words->count < FEW_WORDS)
        spell_from_pattern(vocabulary, sort);
    return words;
}

const Name *vocabulary_variant(const Vocabulary *vocabulary, const Sort *sort, const Name *word,
                               size_t ordinal) {
    if (ordinal == 1)
        return word;
    Buffer text = {0};
    buffer_format(&text, "%s%zu", word->text, ordinal);
    const Name *variant = as_token(vocabulary, sort, text.data, text.length);
    if (!variant) {
        buffer_truncate(&text, word->length);
        buffer_add_char(&text, (char)('a' + ordinal % ('z' - 'a')));
        variant = as_token(vocabulary, sort, text.data, text.length);
    }
    buffer_free(&text);
    return variant;
}
