#include "view/styled.h"

#include "base/text.h"

static void add_run(Arena *arena, Styled *styled, const char *text, size_t length, Style style) {
    Buffer visible = {0};
    text_add_visible(&visible, text, length);
    Run run = {.text = arena_copy_text(arena, buffer_text(&visible), visible.length),
               .style = style,
               .space_before = styled->count > 0};
    ARENA_PUSH(arena, *styled, run);
    buffer_free(&visible);
}

void styled_add(Arena *arena, Styled *styled, const char *text, Style style) {
    add_run(arena, styled, text, strlen(text), style);
}

void styled_add_words(Arena *arena, Styled *styled, const char *text, Style style) {
    for (text += strspn(text, " \n"); *text; text += strspn(text, " \n")) {
        size_t length = strcspn(text, " \n");
        add_run(arena, styled, text, length, style);
        text += length;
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

static void change_color(Buffer *out, const char *from, const char *to) {
    if (from == to)
        return;
    if (from)
        buffer_add(out, "\033[0m");
    if (to)
        buffer_format(out, "\033[%sm", to);
}

void style_print(Buffer *out, const char *text, Style style, bool color) {
    const char *code = color ? ansi_code(style) : NULL;
    change_color(out, NULL, code);
    buffer_add(out, text);
    change_color(out, code, NULL);
}

void styled_print(Buffer *out, Styled styled, bool ascii, bool color) {
    const char *code = NULL;
    for (size_t i = 0; i < styled.count; i++) {
        const Run *run = &styled.items[i];
        const char *next = color ? ansi_code(run->style) : NULL;
        if (next != code) {
            change_color(out, code, NULL);
            code = NULL;
        }
        if (i > 0 && run->space_before)
            buffer_add_char(out, ' ');
        change_color(out, code, next);
        code = next;
        buffer_add(out, run_spelling(run, ascii));
    }
    change_color(out, code, NULL);
}

const char *styled_plain(Arena *arena, Styled styled) {
    Buffer text = {0};
    styled_print(&text, styled, false, false);
    const char *copy = arena_copy_text(arena, buffer_text(&text), text.length);
    buffer_free(&text);
    return copy;
}
