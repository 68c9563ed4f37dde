/* Problems like a given one. Each word that could vary is drawn again, and the change is kept if
 * the engine still finds a tree of the same shape, with the same fault if it had one. */
#include "base/text.h"
#include "generate/choices.h"
#include "generate/problem.h"
#include "syntax/print/printer.h"

enum { MOST_WORDS = 400, MOST_MODEL_STEPS = 2000, ENOUGH_NAMES = 8, MOST_ORDINALS = 9 };

typedef enum { WORD_FIXED, WORD_NAME, WORD_PRIMITIVE, WORD_LITERAL, WORD_CONSTANT } WordKind;

struct VariedWord {
    WordKind kind;
    const char *text;
    bool space_before;
    const Sort *sort;
    const Name *name; /* of a token, as the model has it */
};

static bool is_one_word(const Form *form) {
    return form->items.count == 1 && !form->arity && !form->removed;
}

static WordKind kind_of(const DraftSearch *search, const Piece *piece, const Sort *sort) {
    const Language *language = search->survey.language;
    const Term *term = piece->term;
    if (piece->kind == PIECE_LITERAL)
        return term->kind == TERM_NODE && is_one_word(term->form) && !sort->is_result &&
                       strcmp(term->form->items.items[0].text, piece->text) == 0
                   ? WORD_CONSTANT
                   : WORD_FIXED;
    if (piece->kind != PIECE_TOKEN || term->kind != TERM_TOKEN ||
        sort == language->grammar.unknowns || name_is_assumed(search, term->name))
        return WORD_FIXED;
    if (map_get(&language->primitives_by_name, term->name))
        return WORD_PRIMITIVE;
    char first = piece->text[0];
    return text_is_letter(first) || first == '_' || (unsigned char)first > INT8_MAX ? WORD_NAME
                                                                                    : WORD_LITERAL;
}

static void list_words(Model *model, const DraftSearch *search, const Term *phrase) {
    Printer printer = {0};
    printer_start(&printer, phrase);
    for (Piece piece; model->words.count <= MOST_WORDS && printer_next(&printer, &piece);) {
        if (piece.kind == PIECE_OPEN || piece.kind == PIECE_CLOSE)
            continue;
        piece.text = arena_copy_text(&model->arena, piece.text, piece.length);
        const Sort *sort = piece.term ? sort_of_term(search, piece.term) : NULL;
        bool is_token = sort && piece.kind == PIECE_TOKEN && piece.term->kind == TERM_TOKEN;
        ARENA_PUSH(&model->arena, model->words,
                   (VariedWord){sort ? kind_of(search, &piece, sort) : WORD_FIXED, piece.text,
                                piece.space_before, sort, is_token ? piece.term->name : NULL});
    }
    printer_free(&printer);
}

static Confirmation try_words(DraftSearch *search, Session *session, const VariedWord *words,
                              size_t count, Buffer *text, Buffer *obstacle) {
    buffer_truncate(text, 0);
    for (size_t i = 0; i < count; i++)
        buffer_format(text, "%s%s", words[i].space_before ? " " : "", words[i].text);
    search->most_steps = MOST_MODEL_STEPS;
    search->fault = NULL;
    arena_release(&search->engine.scratch, 0);
    return confirm_draft(search, session, text, obstacle);
}

bool model_read(Model *model, DraftSearch *search, Session *session, const Source *phrase,
                Diagnostics *diagnostics) {
    *model = (Model){0};
    size_t errors = diagnostics->errors;
    size_t count = 0;
    session_open(session, phrase);
    for (Phrase read; count < 2 && session_read(session, &read, diagnostics) == READ_PHRASE;
         count++) {
        list_words(model, search, read.term);
        session_finish(session, false);
    }
    if (diagnostics->errors > errors)
        return false;
    if (count != 1 || model->words.count > MOST_WORDS) {
        diagnostics_error(diagnostics, place_whole(phrase),
                          "what is to be varied must be one phrase, of at most %d words and signs",
                          MOST_WORDS);
        return false;
    }
    Buffer text = {0};
    Buffer obstacle = {0};
    Confirmation found =
        try_words(search, session, model->words.items, model->words.count, &text, &obstacle);
    model->shape = found.shape;
    if (!found.is_decided)
        diagnostics_error(diagnostics, place_whole(phrase), "%s", buffer_text(&obstacle));
    buffer_free(&text);
    buffer_free(&obstacle);
    return found.is_decided;
}

typedef VECTOR(const char *) Replacements;

/* A new zero could divide. */
static Replacements options_for(DraftSearch *search, const VariedWord *word) {
    const Language *language = search->survey.language;
    Arena *arena = &search->engine.scratch;
    Replacements options = {0};
    if (word->kind == WORD_PRIMITIVE) {
        const Primitive *own = map_get(&language->primitives_by_name, word->name);
        for (size_t i = 0; i < language->primitives.count; i++) {
            const Primitive *other = language->primitives.items[i];
            if (other->type == own->type && !search_avoids(search, other))
                ARENA_PUSH(arena, options, other->name->text);
        }
    } else if (word->kind == WORD_LITERAL) {
        const Tokens *tokens = vocabulary_of(&search->vocabulary, word->sort);
        for (size_t i = 0; i < tokens->count; i++)
            if (tokens->items[i]->text[strspn(tokens->items[i]->text, "0.")])
                ARENA_PUSH(arena, options, tokens->items[i]->text);
    } else {
        for (size_t i = 0; i < word->sort->forms.count; i++)
            if (is_one_word(word->sort->forms.items[i]))
                ARENA_PUSH(arena, options, word->sort->forms.items[i]->items.items[0].text);
    }
    return options;
}

/* One that the phrase does not hold, but for the word's own; numbered ones join a short list. */
static const char *other_name(DraftSearch *search, const VariedWord *words, size_t count,
                              const VariedWord *word) {
    const Tokens *usual = vocabulary_of(&search->vocabulary, word->sort);
    Replacements options = {0};
    for (size_t ordinal = 1; ordinal <= MOST_ORDINALS && options.count < ENOUGH_NAMES; ordinal++) {
        for (size_t i = 0; i < usual->count; i++) {
            const Name *name =
                vocabulary_variant(&search->vocabulary, word->sort, usual->items[i], ordinal);
            bool is_free =
                name && names_suit_alike(name, word->name) && !name_is_assumed(search, name);
            for (size_t j = 0; is_free && j < count; j++)
                is_free = words[j].name == word->name || strcmp(words[j].text, name->text) != 0;
            if (is_free)
                ARENA_PUSH(&search->engine.scratch, options, name->text);
        }
    }
    return options.count ? options.items[random_below(&search->random, options.count)] : NULL;
}

/* A name changes wherever it stands. False if nothing is to change. */
static bool change_word(DraftSearch *search, VariedWord *words, size_t count, size_t index) {
    const VariedWord word = words[index];
    if (word.kind == WORD_FIXED)
        return false;
    if (word.kind != WORD_NAME) {
        Replacements options = options_for(search, &word);
        if (options.count)
            words[index].text = options.items[random_below(&search->random, options.count)];
        return options.count > 0;
    }
    for (size_t i = 0; i < index; i++)
        if (words[i].name == word.name)
            return false;
    const char *name = other_name(search, words, count, &word);
    for (size_t i = index; name && i < count; i++)
        if (words[i].name == word.name)
            words[i].text = name;
    return name != NULL;
}

Confirmation model_vary(const Model *model, DraftSearch *search, Session *session, Buffer *text) {
    size_t count = model->words.count;
    size_t size = count * sizeof(VariedWord);
    Arena arena = {0};
    VariedWord *kept = arena_copy(&arena, model->words.items, size);
    VariedWord *tried = arena_take(&arena, size);
    Buffer ignored = {0};
    for (size_t i = 0; i < count; i++) {
        memcpy(tried, kept, size);
        if (!change_word(search, tried, count, i))
            continue;
        Confirmation found = try_words(search, session, tried, count, text, &ignored);
        if (found.is_decided && found.shape == model->shape)
            memcpy(kept, tried, size);
    }
    Confirmation found = try_words(search, session, kept, count, text, &ignored);
    buffer_free(&ignored);
    arena_free(&arena);
    return found;
}
