#include "view/styled.h"

#include "base/text.h"

const char *visible_copy(Arena *arena, const char *text, size_t length) {
    Buffer visible = {0};
    text_add_visible(&visible, text, length);
    return arena_adopt(arena, &visible);
}

static void add_run(Arena *arena, Styled *styled, const char *text, size_t length, Style style) {
    Run run = {visible_copy(arena, text, length), style, .space_before = styled->count > 0};
    ARENA_PUSH(arena, *styled, run);
}

void styled_add(Arena *arena, Styled *styled, const char *text, Style style) {
    add_run(arena, styled, text, strlen(text), style);
}

void styled_add_spaced(Arena *arena, Styled *styled, const char *text, RunRole role, bool spaced) {
    styled_add(arena, styled, text, (Style){(uint8_t)role, 0});
    VECTOR_LAST(*styled).space_before &= spaced;
}

void styled_add_words(Arena *arena, Styled *styled, const char *text, Style style) {
    for (text += strspn(text, " \n"); *text; text += strspn(text, " \n")) {
        size_t length = strcspn(text, " \n");
        add_run(arena, styled, text, length, style);
        text += length;
    }
}

void styled_add_prose(Arena *arena, Styled *styled, const char *text) {
    styled_add_words(arena, styled, text, (Style){ROLE_PROSE, 0});
}

Styled styled_word(Arena *arena, const char *text, Style style) {
    Styled word = {.items = ARENA_NEW(arena, Run), .capacity = 1};
    styled_add(arena, &word, text, style);
    return word;
}

Styled styled_prose(Arena *arena, const char *text, unsigned marks) {
    Styled words = {0};
    styled_add_words(arena, &words, text, (Style){ROLE_PROSE, (uint8_t)marks});
    return words;
}

Styled styled_marked(Arena *arena, Styled text, unsigned marks) {
    Styled marked = {0};
    styled_append(arena, &marked, text, marks);
    return marked;
}

void styled_add_code(Arena *arena, Styled *code, const char *text, size_t length, unsigned marks) {
    for (size_t at = 0; at < length;) {
        bool spaced = text_is_space(text[at]) && at + 1 < length;
        size_t end = at + spaced + 1;
        while (end < length && !text_is_space(text[end]))
            end++;
        char *word = arena_copy_text(arena, text + at + spaced, end - at - spaced);
        if (text_is_space(word[0]))
            word[0] = ' ';
        styled_add(arena, code, word, (Style){ROLE_TOKEN, (uint8_t)marks});
        VECTOR_LAST(*code).space_before = spaced;
        at = end;
    }
}

void styled_append(Arena *arena, Styled *styled, Styled more, unsigned marks) {
    for (size_t i = 0; i < more.count; i++) {
        Run run = more.items[i];
        run.style.marks |= marks;
        if (i == 0)
            run.space_before = styled->count > 0;
        ARENA_PUSH(arena, *styled, run);
    }
}

const char *run_spelling(const Run *run, bool ascii) {
    if (ascii && run->style.role == ROLE_ELISION)
        return "...";
    if (ascii && run->style.role == ROLE_CROSS)
        return "<--";
    return run->text;
}

size_t run_columns(const void *unused, const Run *run) {
    (void)unused;
    return text_width(run->text, strlen(run->text));
}

static const char *ansi_code(Style style) {
    if (style.marks & MARK_DIFFERS)
        return "1;4;31";
    if (style.marks & MARK_CURRENT)
        return "7";
    if (style.marks & MARK_FAILS)
        return style.marks & MARK_STRONG ? "1;31" : "31";
    if (style.marks & MARK_FAINT)
        return "2";
    if (style.marks & MARK_STRONG)
        return "1";
    if (style.role == ROLE_RULE)
        return "36";
    if (style.role == ROLE_CUT)
        return "1;35";
    return style.marks & MARK_OUTPUT ? "32" : NULL;
}

void styled_print(Buffer *out, Styled styled, bool ascii, bool color) {
    const char *code = NULL;
    for (size_t i = 0; i < styled.count; i++) {
        const Run *run = &styled.items[i];
        const char *next = color ? ansi_code(run->style) : NULL;
        if (code && next != code)
            buffer_add(out, "\033[0m");
        if (i > 0 && run->space_before)
            buffer_add_char(out, ' ');
        if (next && next != code)
            buffer_format(out, "\033[%sm", next);
        code = next;
        buffer_add(out, run_spelling(run, ascii));
    }
    if (code)
        buffer_add(out, "\033[0m");
}

void style_print(Buffer *out, const char *text, Style style, bool color) {
    styled_print(out, (Styled){&(Run){.text = text, .style = style}, 1, 1}, false, color);
}

const char *styled_plain(Arena *arena, Styled styled) {
    Buffer text = {0};
    styled_print(&text, styled, false, false);
    return arena_adopt(arena, &text);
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
