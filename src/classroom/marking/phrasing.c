#include "classroom/marking/phrasing.h"

#include "base/text.h"

#include <ctype.h>

const char *phrasing_next(const char *text) {
    return text + strspn(text, " \"'`*()[].,;:#-");
}

/* Whether a word may end before `rest`. */
static bool word_ends(const char *rest) {
    return !text_is_word(*rest) && !text_is_continuation(*rest) &&
           !(*rest == '-' && text_is_letter(rest[1]));
}

static const char *after_exactly(const char *text, const char *words) {
    for (; *words; words++) {
        if (*words == ' ')
            continue;
        text += strspn(text, " ");
        if (tolower((unsigned char)*text++) != tolower((unsigned char)*words))
            return NULL;
    }
    return word_ends(text) ? text : NULL;
}

const char *phrasing_after(const char *text, const char *words) {
    const char *rest = after_exactly(text, words); /* a name may itself begin with punctuation */
    return rest ? rest : after_exactly(phrasing_next(text), words);
}

const char *phrasing_skip(const char *text, const char *words) {
    const char *rest = phrasing_after(text, words);
    return rest ? rest : text;
}

bool phrasing_offers_another(const char *rest) {
    return phrasing_after(rest, "or") || *phrasing_next(rest) == '/';
}

const char *phrasing_bare(Arena *arena, const char *text) {
    size_t length = strlen(text);
    length -= length && text[length - 1] == '.';
    if (length >= 2 && text[0] == text[length - 1] && strchr("\"'`", text[0]))
        return arena_copy_text(arena, text + 1, length - 2);
    return arena_copy_text(arena, text, length);
}

const char *phrasing_squeezed(Arena *arena, const char *text) {
    Buffer plain = {0};
    typography_add_plain(&plain, text, strlen(text));
    char *result = arena_zeroed(arena, plain.length + 1);
    for (size_t i = 0, used = 0; i < plain.length; i++)
        if (!text_is_space(plain.data[i]))
            result[used++] = plain.data[i];
    buffer_free(&plain);
    return result;
}
