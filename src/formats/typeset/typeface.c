#include "formats/typeset/typeface.h"

#include "base/memory.h"
#include "base/text.h"
#include "formats/typeset/glyph.h"

#include <stdio.h>

enum {
    ITALIC_CORRECTION = 60,
    /* The room for a rule file's own LaTeX, in place of one ASCII character or of one other. */
    NARROW_SIGN = 7 * POINT,
    WIDE_SIGN = 10 * POINT,
};

static const char *sign_for(const Run *run) {
    static const struct {
        const char *written, *sign;
    } signs[] = {{"|-", "⊢"},  {"->", "→"},  {"=>", "⇒"},  {"|->", "↦"},
                 {"...", "…"}, {"-->", "⟶"}, {"\\/", "∨"}, {"/\\", "∧"}};
    const MathSymbol *symbol = run->sign ? math_symbol(run->sign) : NULL;
    if (symbol)
        return symbol->text;
    if (run->style.role == ROLE_COMPOSE)
        return "∘";
    if (run->style.role != ROLE_LITERAL && run->style.role != ROLE_TURNSTILE)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (run->text[0] == signs[i].written[0] && strcmp(run->text, signs[i].written) == 0)
            return signs[i].sign;
    return NULL;
}

static Face face_of(Style style) {
    switch ((RunRole)style.role) {
    case ROLE_LITERAL:
    case ROLE_TOKEN:
        return FACE_CODE;
    case ROLE_UNKNOWN:
    case ROLE_META:
    case ROLE_ENVIRONMENT:
    case ROLE_CUT:
        return FACE_ITALIC;
    case ROLE_RULE:
        return FACE_NAME;
    case ROLE_BLANK:
        return FACE_BLANK;
    default:
        return style.marks & MARK_STRONG ? FACE_BOLD : FACE_ROMAN;
    }
}

/* What follows the name of a metavariable: digits, primes and an index such as `_{i-1}`. */
static bool next_decoration(const char *text, size_t *at, Snippet *snippet) {
    if (text[*at] == '_' && text_is_digit(text[*at - 1])) {
        *snippet = (Snippet){FACE_INDEX, ",", 1, 0};
        ++*at;
        return true;
    }
    *at += strspn(text + *at, "_{}");
    const char *rest = text + *at;
    if (*rest == '\'' || *rest == '-') {
        const char *sign = *rest == '-' ? "–" : "′";
        *snippet = (Snippet){*rest == '-' ? FACE_INDEX : FACE_ITALIC, sign, strlen(sign), 0};
        ++*at;
        return true;
    }
    size_t digits = strspn(rest, "0123456789+");
    *snippet = digits ? (Snippet){FACE_INDEX, rest, digits, 0}
                      : (Snippet){FACE_INDEX_LETTER, rest, strcspn(rest, "0123456789+-'_{}"), 0};
    *at += snippet->length;
    return snippet->length > 0;
}

bool snippet_next(const Run *run, size_t *at, Snippet *snippet) {
    const char *text = run->text;
    if (!text[*at])
        return false;
    if (*at > 0)
        return next_decoration(text, at, snippet);
    Face face = face_of(run->style);
    *at = run_stem(run);
    const char *sign = sign_for(run);
    *snippet = sign ? (Snippet){FACE_ROMAN, sign, strlen(sign), 0} : (Snippet){face, text, *at, 0};
    snippet->own_sign = run->sign >= FIRST_OWN_SIGN ? run->sign : 0;
    return true;
}

size_t snippet_width(Snippet snippet, Medium medium) {
    if (snippet.face == FACE_BLANK)
        return snippet.length * CODE_WIDTH;
    if (snippet.own_sign && medium == MEDIUM_PAPER) {
        size_t characters = text_characters(snippet.text, snippet.length);
        return characters > 1       ? characters * CODE_WIDTH
               : snippet.length > 1 ? WIDE_SIGN
                                    : NARROW_SIGN;
    }
    size_t width = snippet.face == FACE_ITALIC ? ITALIC_CORRECTION : 0;
    int32_t previous = 0;
    for (size_t at = 0; at < snippet.length;) {
        Glyph glyph = glyph_next(snippet.text, snippet.length, &at);
        width += glyph_width(glyph, snippet.face, medium) +
                 glyph_kern(previous, glyph.character, snippet.face);
        previous = glyph.character;
    }
    return width;
}

DecimalText hundredths(size_t count) {
    DecimalText decimal;
    snprintf(decimal.text, sizeof decimal.text, "%zu.%02zu", count / 100, count % 100);
    return decimal;
}

Ink style_ink(Style style) {
    if (style.marks & (MARK_FAILS | MARK_DIFFERS))
        return INK_FAILS;
    if (style.marks & MARK_FAINT)
        return INK_FAINT;
    return style.role == ROLE_RULE || style.role == ROLE_CUT ? INK_ACCENT : INK_BLACK;
}

const char *ink_color(Ink ink) {
    static const char *const colors[] = {[INK_BLACK] = "000000",
                                         [INK_ACCENT] = "1F4788",
                                         [INK_FAINT] = "6B6B6B",
                                         [INK_FAILS] = "B3151B"};
    return colors[ink];
}
