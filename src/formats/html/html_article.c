/* An article's blocks as elements. The browser wraps their text. */
#include "formats/html/html.h"

static void open_element(Buffer *out, const char *element, const char *class, const char *name) {
    buffer_format(out, "<%s", element);
    if (class)
        buffer_format(out, " class=\"%s\"", class);
    if (name) {
        buffer_add(out, " data-name=\"");
        html_text(out, name);
        buffer_add_char(out, '"');
    }
    buffer_add_char(out, '>');
}

/* Prose is in the page's font, and terms are in theirs. */
static void add_text(Buffer *out, Styled text) {
    Arena arena = {0};
    text = styled_with_code(&arena, text);
    for (size_t start = 0, end = 0; start < text.count; start = end) {
        bool is_prose = text.items[start].style.role == ROLE_PROSE;
        while (end < text.count && (text.items[end].style.role == ROLE_PROSE) == is_prose)
            end++;
        if (start > 0 && text.items[start].space_before)
            buffer_add_char(out, ' ');
        (is_prose ? html_spans : html_styled)(out, styled_slice(text, start, end));
    }
    arena_free(&arena);
}

static void add_element(Buffer *out, const char *element, const char *class, Styled text) {
    open_element(out, element, class, NULL);
    add_text(out, text);
    buffer_format(out, "</%s>", element);
}

static void add_rule(Buffer *out, const RuleText *rule, bool numbered) {
    buffer_format(out, "<div class=\"rule%s\"><ol>", numbered ? " numbered" : "");
    for (size_t i = 0; i < rule->premises.count; i++) {
        const PremiseText *premise = &rule->premises.items[i];
        buffer_add(out, premise->marked ? "<li class=\"failing\">" : "<li>");
        html_styled(out, premise->text);
        if (premise->range.count) {
            buffer_add_char(out, ' ');
            add_element(out, "span", "range", premise->range);
        }
        buffer_add(out, "</li>");
    }
    buffer_add(out, "</ol><div class=\"name\">");
    html_text(out, rule->name);
    buffer_add(out, "</div><div class=\"conclusion\">");
    html_styled(out, rule->conclusion);
    buffer_add(out, "</div></div>\n");
}

void html_rule(Buffer *out, const RuleText *rule) {
    add_rule(out, rule, false);
}

static void add_error(Buffer *out, const Block *block) {
    add_element(out, "p", "headline", block->text);
    if (!block->place.source)
        return;
    Arena arena = {0};
    add_element(out, "p", "location", block->aside);
    add_element(out, "p", "excerpt", excerpt_styled(&arena, block->place));
    arena_free(&arena);
}

static void add_entries(Buffer *out, const Block *block) {
    for (size_t i = 0; i < block->entries.count; i++) {
        const Entry *entry = &block->entries.items[i];
        buffer_add(out, "\n<tr>");
        add_element(out, "th", NULL, entry->label);
        add_element(out, "td", "lead", entry->sign);
        add_element(out, "td", NULL, entry->text);
        add_element(out, "td", "faint", entry->note);
        buffer_add(out, "</tr>");
    }
}

static void add_field(Buffer *out, const AnswerField *field) {
    open_element(out, "span", "field", field->name);
    if (field->label) {
        buffer_add(out, "<b>");
        html_text(out, field->label);
        buffer_add(out, ":</b> ");
    }
    if (field->answer.count)
        add_element(out, "span", NULL, field->answer);
    else
        buffer_format(out, "<span class=\"answer-line\" style=\"--percent:%zu\"></span>",
                      field->percent);
    buffer_add(out, "</span> ");
}

static void add_content(Buffer *out, const Block *block) {
    switch (block->kind) {
    case BLOCK_TITLE:
    case BLOCK_HEADING:
    case BLOCK_SUBHEADING:
    case BLOCK_DIVIDER:
    case BLOCK_PARAGRAPH:
        add_element(out, "span", NULL, block->text);
        if (block->aside.count) {
            buffer_add_char(out, ' ');
            add_element(out, "small", NULL, block->aside);
        }
        break;
    case BLOCK_ERROR:
        add_error(out, block);
        break;
    case BLOCK_TABLE:
        add_entries(out, block);
        break;
    case BLOCK_LISTING:
        add_element(out, "span", NULL, block->aside);
        buffer_add(out, "<pre>");
        html_text(out, block->code);
        buffer_add(out, "</pre>");
        break;
    case BLOCK_TREE:
        html_tree(out, block->tree);
        break;
    case BLOCK_RULE:
        add_rule(out, &block->rule, block->numbered);
        if (block->text.count)
            add_element(out, "p", "about", block->text);
        break;
    case BLOCK_FIELDS:
        for (size_t i = 0; i < block->fields.count; i++)
            add_field(out, &block->fields.items[i]);
        break;
    case BLOCK_ROOM:
        buffer_format(out, "<div style=\"--steps:%zu\"></div>", block->count);
        break;
    case BLOCK_PAGE_BREAK:
        break;
    }
}

static void add_block(Buffer *out, const Block *block) {
    static const struct {
        const char *name, *class;
    } elements[] = {[BLOCK_TITLE] = {"h1", "title"},
                    [BLOCK_HEADING] = {"h2", "heading"},
                    [BLOCK_SUBHEADING] = {"h3", "heading"},
                    [BLOCK_DIVIDER] = {"h3", "heading"},
                    [BLOCK_PARAGRAPH] = {"p", NULL},
                    [BLOCK_ERROR] = {"div", "account"},
                    [BLOCK_TABLE] = {"table", "entries"},
                    [BLOCK_LISTING] = {"div", "listing"},
                    [BLOCK_TREE] = {"div", NULL},
                    [BLOCK_RULE] = {"div", "card"},
                    [BLOCK_FIELDS] = {"p", "fields"},
                    [BLOCK_ROOM] = {"div", "room"},
                    [BLOCK_PAGE_BREAK] = {"div", "page-break"}};
    bool indented = block->kind == BLOCK_TABLE && block->indented;
    open_element(out, elements[block->kind].name,
                 indented ? "entries indented" : elements[block->kind].class, block->name);
    add_content(out, block);
    buffer_format(out, "</%s>\n", elements[block->kind].name);
}

/* Adds the block at `*at` and those that share a frame with it: the rules after a rule, and what
 * is joined to an error. */
static void add_framed(Buffer *out, const Article *article, size_t *at) {
    const Block *blocks = article->blocks.items;
    BlockKind kind = blocks[*at].kind;
    const char *frame = kind == BLOCK_RULE ? "rules" : kind == BLOCK_ERROR ? "explanation" : NULL;
    if (frame)
        open_element(out, "div", frame, NULL);
    do
        add_block(out, &blocks[(*at)++]);
    while (frame && *at < article->blocks.count &&
           (kind == BLOCK_RULE ? blocks[*at].kind == kind : blocks[*at].joined));
    if (frame)
        buffer_add(out, "</div>\n");
}

void html_article(Buffer *out, const Article *article) {
    for (size_t at = 0; at < article->blocks.count;) {
        bool is_kept = article->blocks.items[at].keeps_with_next;
        buffer_add(out, is_kept ? "<div class=\"kept\">\n" : "");
        do
            add_framed(out, article, &at);
        while (is_kept && at < article->blocks.count &&
               article->blocks.items[at - 1].keeps_with_next);
        buffer_add(out, is_kept ? "</div>\n" : "");
    }
}

void html_view(Buffer *out, const View *view) {
    Arena arena = {0};
    Article article = {.arena = &arena};
    article_add_view(&article, view);
    html_article(out, &article);
    arena_free(&arena);
}
