#include "classroom/marking/phrasing.h"

#include "base/text.h"

#include <string.h>
#include <strings.h>

const char *phrasing_next(const char *text) {
    return text + strspn(text, " \"'`*()[].,;:#-");
}

static const char *after_exactly(const char *text, const char *words) {
    for (; *words; words++) {
        if (*words == ' ')
            continue;
        text += strspn(text, " ");
        if (strncasecmp(text++, words, 1) != 0)
            return NULL;
    }
    bool goes_on = text_is_word(*text) || (*text == '-' && text_is_letter(text[1]));
    return goes_on ? NULL : text;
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
