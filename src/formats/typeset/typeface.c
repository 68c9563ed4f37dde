#include "formats/typeset/typeface.h"

#include "base/memory.h"
#include "base/text.h"
#include "formats/typeset/glyph.h"

enum { ITALIC_CORRECTION = 60 };

static const char *sign_for(const Run *run) {
    static const struct {
        const char *written, *sign;
    } signs[] = {{"|-", "⊢"}, {"->", "→"}, {"=>", "⇒"}, {"|->", "↦"}, {"...", "…"}};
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
        *snippet = (Snippet){FACE_INDEX, ",", 1};
        ++*at;
        return true;
    }
    *at += strspn(text + *at, "_{}");
    const char *rest = text + *at;
    if (*rest == '\'' || *rest == '-') {
        const char *sign = *rest == '-' ? "–" : "′";
        *snippet = (Snippet){*rest == '-' ? FACE_INDEX : FACE_ITALIC, sign, strlen(sign)};
        ++*at;
        return true;
    }
    size_t digits = strspn(rest, "0123456789+");
    *snippet = digits ? (Snippet){FACE_INDEX, rest, digits}
                      : (Snippet){FACE_INDEX_LETTER, rest, strcspn(rest, "0123456789+-'_{}")};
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
    *at = face == FACE_ITALIC ? 1 + strcspn(text + 1, "0123456789'_") : strlen(text);
    const char *sign = sign_for(run);
    *snippet = sign ? (Snippet){FACE_ROMAN, sign, strlen(sign)} : (Snippet){face, text, *at};
    return true;
}

size_t snippet_width(Snippet snippet, Medium medium) {
    if (snippet.face == FACE_BLANK)
        return snippet.length * CODE_WIDTH;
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

/* Code in prose */

static const char OPENING_PUNCTUATION[] = "([\"";
static const char CLOSING_PUNCTUATION[] = ")]\".,:;!?'s";

/* Only a backtick at the edge of a word quotes, so one in the middle of a user's string is kept. */
static const char *closing_backtick(const char *word) {
    const char *tick = strrchr(word, '`');
    return tick && !tick[1 + strspn(tick + 1, CLOSING_PUNCTUATION)] ? tick : NULL;
}

/* Adds the front of the run, up to `end`, and leaves the rest in it. */
static void split_off(Arena *arena, Styled *result, Run *run, const char *end, RunRole role) {
    if (end == run->text)
        return;
    Run front = *run;
    front.text = arena_copy_text(arena, run->text, (size_t)(end - run->text));
    front.style.role = (uint8_t)role;
    ARENA_PUSH(arena, *result, front);
    run->text = end;
    run->space_before = false;
}

static size_t last_closing_word(Styled text) {
    size_t last = text.count;
    while (last > 0 && !closing_backtick(text.items[last - 1].text))
        last--;
    return last;
}

Styled styled_with_code(Arena *arena, Styled text) {
    Styled result = {0};
    size_t quotable = last_closing_word(text);
    bool in_code = false;
    for (size_t i = 0; i < text.count; i++) {
        Run run = text.items[i];
        if (run.style.role != ROLE_PROSE || i >= quotable) {
            ARENA_PUSH(arena, result, run);
            continue;
        }
        const char *open = run.text + strspn(run.text, OPENING_PUNCTUATION);
        if (!in_code && *open == '`' && open[1]) {
            split_off(arena, &result, &run, open, ROLE_PROSE);
            run.text++;
            in_code = true;
        }
        const char *close = in_code ? closing_backtick(run.text) : NULL;
        if (close) {
            split_off(arena, &result, &run, close, ROLE_TOKEN);
            run.text++;
            in_code = false;
        }
        split_off(arena, &result, &run, strchr(run.text, '\0'), in_code ? ROLE_TOKEN : ROLE_PROSE);
    }
    return result;
}
