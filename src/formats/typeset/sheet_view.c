/* A derivation or a failure on a sheet. */
#include "base/excerpt.h"
#include "base/text.h"
#include "formats/answer.h"
#include "formats/typeset/sheet_content.h"

enum { LEGEND_X = 32 * POINT, DETAIL_X = SHEET_INDENT + 46 * POINT, MOST_QUOTED = 200 };

/* Code that can be wrapped at its spaces. A stretch of them is kept, except at the very start. */
static void add_code(Sheet *sheet, Styled *code, const char *text, size_t length, unsigned marks) {
    for (size_t at = 0; at < length;) {
        bool spaced = text_is_space(text[at]) && at + 1 < length;
        size_t end = at + spaced + 1;
        while (end < length && !text_is_space(text[end]))
            end++;
        char *word = arena_copy_text(&sheet->arena, text + at + spaced, end - at - spaced);
        if (text_is_space(word[0]))
            word[0] = ' ';
        styled_add(&sheet->arena, code, word, (Style){ROLE_TOKEN, (uint8_t)marks});
        VECTOR_LAST(*code).space_before = spaced;
        at = end;
    }
}

static void add_excerpt(Sheet *sheet, Place place) {
    Span marked;
    char *line = excerpt_copy_line(place, &marked);
    size_t length = strlen(line);
    size_t end = marked.end < length ? marked.end : length;
    size_t start = marked.start < end ? marked.start : end;
    size_t indent = strspn(line, " \t");
    Styled code = {0};
    if (indent < start)
        add_code(sheet, &code, line + indent, start - indent, 0);
    add_code(sheet, &code, line + start, end - start, MARK_DIFFERS);
    add_code(sheet, &code, line + end, length - end, 0);
    free(line);
    Styled label = sheet_prose(sheet, "source", MARK_FAINT);
    sheet_add_text(sheet, (Phrasing){SHEET_INDENT, label}, DETAIL_X, code);
}

static void add_headline(Sheet *sheet, const Explanation *explanation) {
    Styled text = sheet_prose(sheet, "Error:", MARK_FAILS | MARK_STRONG);
    styled_append(&sheet->arena, &text, sheet_prose(sheet, explanation->blame, MARK_STRONG), 0);
    styled_append(&sheet->arena, &text,
                  sheet_prose(sheet, explanation->headline + strlen(explanation->blame), 0), 0);
    sheet_add_paragraph(sheet, text);
}

static void add_explanation(Sheet *sheet, const Explanation *explanation) {
    size_t first = sheet->rows.count;
    add_headline(sheet, explanation);
    sheet_skip(sheet, SMALL_GAP);
    if (explanation->place.source) {
        sheet_add_text(sheet, (Phrasing){SHEET_INDENT, sheet_prose(sheet, "at", MARK_FAINT)},
                       DETAIL_X, sheet_word(sheet, explanation->location, (Style){ROLE_TOKEN, 0}));
        add_excerpt(sheet, explanation->place);
    }
    for (size_t i = 0; i < explanation->details.count; i++) {
        const Detail *detail = &explanation->details.items[i];
        sheet_add_text(sheet,
                       (Phrasing){SHEET_INDENT, sheet_prose(sheet, detail->label, MARK_FAINT)},
                       DETAIL_X, styled_with_code(&sheet->arena, detail->text));
    }
    sheet_keep(sheet, first);
    VECTOR_LAST(sheet->rows).keeps_with_next = explanation->rule.name != NULL;
    if (explanation->rule.name) {
        sheet_skip(sheet, LARGE_GAP * 2 / 3);
        sheet_add_rule(sheet, &explanation->rule, false);
    }
}

void sheet_add_view(Sheet *sheet, const View *view) {
    if (view->root) {
        sheet_add_tree(sheet, view->root, false);
        VECTOR_LAST(sheet->rows).keeps_with_next = view->legend.count > 0;
        sheet_skip(sheet, LARGE_GAP * 2 / 3);
    }
    for (size_t i = 0; i < view->legend.count; i++)
        sheet_add_text(sheet, (Phrasing){0, sheet_prose(sheet, i ? "" : "where", 0)}, LEGEND_X,
                       view->legend.items[i]);
    if (view->explanation) {
        sheet_skip(sheet, LARGE_GAP);
        add_explanation(sheet, view->explanation);
    }
}

void sheet_add_phrase_heading(Sheet *sheet, const Document *document, Place place) {
    Arena *arena = &sheet->arena;
    size_t length = place_length(place) < MOST_QUOTED ? place_length(place) : MOST_QUOTED;
    while (text_is_continuation(place_text(place)[length]))
        length--;
    char *start = arena_copy_text(arena, place_text(place), length);
    for (char *tab = strchr(start, '\t'); tab; tab = strchr(tab, '\t'))
        *tab = ' ';
    Styled text =
        sheet_prose(sheet, arena_format(arena, "%zu.", document->phrases + 1), MARK_STRONG);
    styled_add_words(arena, &text, start, (Style){ROLE_TOKEN, 0});
    if (length < place_length(place))
        styled_add(arena, &text, ELISION_TEXT, (Style){ROLE_ELISION, 0});
    const char *path = place_in_file(place).source->name;
    const char *slash = strrchr(path, '/');
    const char *where =
        arena_format(arena, "%s:%zu", slash ? slash + 1 : path, place_position(place).line);
    sheet_add_heading(sheet, text, sheet_word(sheet, where, (Style){ROLE_PROSE, MARK_FAINT}));
}

static void add_labelled_lines(Sheet *sheet, const char *label, const char *text) {
    sheet_skip(sheet, SMALL_GAP);
    for (; *text; label = "") {
        size_t length = strcspn(text, "\n");
        Styled code = {0};
        add_code(sheet, &code, text, length, 0);
        sheet_add_text(sheet, (Phrasing){0, sheet_prose(sheet, label, MARK_STRONG)},
                       DETAIL_X - SHEET_INDENT, code);
        text += length + (text[length] == '\n');
    }
}

static bool add_run(Sheet *sheet, const Document *document, const Report *report) {
    Buffer text = {0};
    program_output_print(&text, report);
    add_labelled_lines(sheet, "Output", buffer_text(&text));
    buffer_truncate(&text, 0);
    Report value = {.outcome = report->outcome, .type = report->type, .value = report->value};
    bool fits = run_print(&text, &value, &document->options.limits, document->diagnostics);
    if (fits)
        add_labelled_lines(sheet, "Value", buffer_text(&text));
    buffer_free(&text);
    return fits;
}

View *sheet_add_report(Sheet *sheet, const Document *document, const Report *report) {
    ViewOptions options = {.limits = &document->options.limits,
                           .phrase_width = sheet->measure.max_width * 6 / 5 / CODE_WIDTH};
    View *view = view_of_outcome(report->outcome, &options);
    if (view_check(view, report->outcome->phrase.place, document->diagnostics)) {
        sheet_add_view(sheet, view);
        if (add_run(sheet, document, report))
            return view;
    }
    view_free(view);
    return NULL;
}
