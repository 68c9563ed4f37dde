/* Text, and the start of a page. */
#include "formats/html/html.h"

#include "base/embedded.h"
#include "base/text.h"
#include "view/signs.h"

static void add_escaped(Buffer *out, const char *text) {
    for (;; text++) {
        size_t plain = strcspn(text, "&<>\"'");
        buffer_add_bytes(out, text, plain);
        text += plain;
        if (!*text)
            return;
        if (*text == '\'')
            buffer_add(out, "&#39;");
        else if (*text == '"')
            buffer_add(out, "&quot;");
        else
            buffer_add(out, *text == '&' ? "&amp;" : *text == '<' ? "&lt;" : "&gt;");
    }
}

void html_bytes(Buffer *out, const char *text, size_t length) {
    Buffer visible = {0};
    for (size_t start = 0, end = 0; start < length; start = ++end) {
        while (end < length && text[end] != '\n' && text[end] != '\t')
            end++;
        text_add_visible(&visible, text + start, end - start);
        if (end < length)
            buffer_add_char(&visible, text[end]);
    }
    add_escaped(out, buffer_text(&visible));
    buffer_free(&visible);
}

void html_text(Buffer *out, const char *text) {
    html_bytes(out, text, strlen(text));
}

void html_prose(Buffer *out, const char *text) {
    for (const char *open, *close; (open = strchr(text, '`')) && (close = strchr(open + 1, '`'));
         text = close + 1) {
        html_bytes(out, text, (size_t)(open - text));
        buffer_add(out, "<code>");
        html_bytes(out, open + 1, (size_t)(close - open - 1));
        buffer_add(out, "</code>");
    }
    html_text(out, text);
}

static void add_classes(Buffer *classes, Style style) {
    static const char *const roles[ROLE_BAR + 1] = {
        [ROLE_PROSE] = "prose",     [ROLE_UNKNOWN] = "unknown", [ROLE_META] = "meta",
        [ROLE_ENVIRONMENT] = "env", [ROLE_COMPOSE] = "sign",    [ROLE_TURNSTILE] = "sign",
        [ROLE_ELISION] = "faint",   [ROLE_BLANK] = "blank",     [ROLE_RULE] = "name",
        [ROLE_CUT] = "cut",         [ROLE_CROSS] = "sign"};
    static const char *const marks[] = {"output", "differs", "wrong", "faint", "now", "strong"};
    if (roles[style.role])
        buffer_add(classes, roles[style.role]);
    for (unsigned bit = 0; bit < sizeof marks / sizeof *marks; bit++)
        if ((style.marks >> bit) & 1U)
            buffer_format(classes, "%s%s", classes->length ? " " : "", marks[bit]);
}

void html_spell(Buffer *out, const Run *run) {
    if (run->sign)
        run_add_signed(out, run);
    else
        buffer_add(out, run->style.role == ROLE_TURNSTILE ? "⊢"
                        : run->style.role == ROLE_COMPOSE ? "∘"
                                                          : run->text);
}

static void write_span(Buffer *out, const char *classes, const char *text) {
    if (*classes)
        buffer_format(out, "<span class=\"%s\">", classes);
    add_escaped(out, text);
    if (*classes)
        buffer_add(out, "</span>");
}

/* A space belongs to a stretch only when both of its neighbours do. */
void html_spans(Buffer *out, Styled text) {
    Buffer classes = {0};
    Buffer next = {0};
    Buffer stretch = {0};
    for (size_t i = 0; i < text.count; i++) {
        const Run *run = &text.items[i];
        bool space = i > 0 && run->space_before;
        buffer_truncate(&next, 0);
        add_classes(&next, run->style);
        if (strcmp(buffer_text(&next), buffer_text(&classes)) != 0) {
            if (space && !classes.length)
                buffer_add_char(&stretch, ' ');
            if (stretch.length)
                write_span(out, buffer_text(&classes), stretch.data);
            if (space && classes.length && next.length)
                write_span(out, "", " ");
            space = space && !next.length;
            buffer_truncate(&stretch, 0);
            buffer_truncate(&classes, 0);
            buffer_add(&classes, buffer_text(&next));
        }
        if (space)
            buffer_add_char(&stretch, ' ');
        html_spell(&stretch, run);
    }
    if (stretch.length)
        write_span(out, buffer_text(&classes), stretch.data);
    buffer_free(&classes);
    buffer_free(&next);
    buffer_free(&stretch);
}

void html_styled(Buffer *out, Styled text) {
    buffer_add(out, "<span class=\"terms\">");
    html_spans(out, text);
    buffer_add(out, "</span>");
}

void html_embed(Buffer *out, const char *element, const char *path) {
    buffer_format(out, "<%s>\n%s</%s>\n", element, embedded_find(path)->text, element);
}

void html_begin(Buffer *out, const char *title) {
    buffer_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                    "<title>");
    html_text(out, title);
    buffer_add(out, "</title>\n");
    html_embed(out, "style", TREE_STYLE);
}
