/* One self-contained picture. Every word is given its place and its length, so the picture lines up
 * in whatever fonts the viewer has. Its size comes first, so it is held until the end,
 * and the limit on output is for all of it. */
#include "base/memory.h"
#include "base/text.h"
#include "formats/answer.h"
#include "formats/typeset/figure_parts.h"

enum {
    PICTURE_WIDTH = 640 * POINT,
    LANDSCAPE_WIDTH = 960 * POINT,
    MARGIN = 10 * POINT,
    INDEX_DROP = 170,
    UNDERLINE_DROP = 260,
    ZOOM_PERCENT = 160, /* pixels to a point */
};

typedef struct {
    Buffer body;
    size_t width, height; /* of what was drawn */
    size_t left;          /* of the figure being drawn */
} Picture;

static void add_escaped(Buffer *out, Snippet snippet) {
    for (size_t at = 0, size = 0; at < snippet.length; at += size) {
        int32_t character = 0;
        size = text_decode(snippet.text + at, snippet.length - at, &character);
        if (character == '<' || character == '>' || character == '&')
            buffer_add(out, character == '<' ? "&lt;" : character == '>' ? "&gt;" : "&amp;");
        else if (character < ' ' || (character >= 0xFFFD && character <= 0xFFFF))
            buffer_add(out, "\uFFFD"); /* XML cannot hold it */
        else
            buffer_add_bytes(out, snippet.text + at, size);
    }
}

static void add_rectangle(Picture *picture, Rectangle place, Ink ink) {
    buffer_format(&picture->body, "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"",
                  hundredths(picture->left + place.x).text, hundredths(place.y).text,
                  hundredths(place.width).text, hundredths(place.height).text);
    buffer_format(&picture->body, " fill=\"#%s\"/>\n", ink_color(ink));
}

static void draw_line(void *context, Rectangle line) {
    add_rectangle(context, line, INK_BLACK);
}

static void draw_snippet(Picture *picture, Snippet snippet, Rectangle place, Ink ink) {
    static const char *const classes[] = {
        [FACE_ROMAN] = "rm", [FACE_BOLD] = "bf",     [FACE_ITALIC] = "it",
        [FACE_NAME] = "sc",  [FACE_INDEX] = "index", [FACE_INDEX_LETTER] = "index it",
        [FACE_CODE] = "tt",  [FACE_BLANK] = "tt"};
    bool is_index = snippet.face == FACE_INDEX || snippet.face == FACE_INDEX_LETTER;
    Buffer *out = &picture->body;
    buffer_format(out, "<text class=\"vd-%s\" x=\"%s\" y=\"%s\"", classes[snippet.face],
                  hundredths(picture->left + place.x).text,
                  hundredths(place.y + (is_index ? INDEX_DROP : 0)).text);
    if (ink != INK_BLACK)
        buffer_format(out, " fill=\"#%s\"", ink_color(ink));
    buffer_format(out, " textLength=\"%s\" lengthAdjust=\"spacingAndGlyphs\">",
                  hundredths(place.width).text);
    add_escaped(out, snippet);
    buffer_add(out, "</text>\n");
}

/* Returns where the run ends. Spaces at its edges are only room, which is not to be stretched. */
static size_t draw_run(Picture *picture, const Run *run, size_t x, size_t base_line) {
    Snippet snippet;
    for (size_t at = 0; snippet_next(run, &at, &snippet);) {
        size_t end = x + snippet_width(snippet, MEDIUM_PICTURE);
        for (; snippet.length && snippet.text[0] == ' '; snippet.text++, snippet.length--)
            x += WORD_SPACE;
        while (snippet.length && snippet.text[snippet.length - 1] == ' ')
            snippet.length--;
        Rectangle place = {x, base_line, snippet_width(snippet, MEDIUM_PICTURE), 0};
        if (snippet.length)
            draw_snippet(picture, snippet, place, style_ink(run->style));
        x = end;
    }
    return x;
}

static void draw_text(void *context, size_t x, size_t base_line, Styled text) {
    Picture *picture = context;
    size_t underlined_from = x;
    for (size_t i = 0; i < text.count; i++) {
        const Run *run = &text.items[i];
        x += i > 0 && run->space_before ? WORD_SPACE : 0;
        if (i == 0 || !(run[-1].style.marks & MARK_DIFFERS))
            underlined_from = x;
        x = draw_run(picture, run, x, base_line);
        if ((run->style.marks & MARK_DIFFERS) &&
            (i + 1 == text.count || !(run[1].style.marks & MARK_DIFFERS)))
            add_rectangle(picture,
                          (Rectangle){underlined_from, base_line + UNDERLINE_DROP,
                                      x - underlined_from, BAR_THICKNESS * 3 / 2},
                          INK_FAILS);
    }
    picture->width = larger(picture->width, picture->left + x);
}

static void draw_figures(Picture *picture, const Column *column, const Row *row) {
    Measure measure = column->measure;
    measure.line_height = row->line_height;
    FigureOutput output = {picture, draw_text, draw_line, &measure};
    for (size_t i = 0; i < row->figures.count; i++) {
        const Figure *figure = &row->figures.items[i];
        size_t height = figure_scaled(figure, figure->root->height);
        size_t left = row->places ? row->places[i] : picture->left;
        size_t top =
            picture->height - height - (row->places ? less_by(row->height, height) / 2 : 0);
        size_t width = picture->width;
        buffer_format(&picture->body, "<g transform=\"translate(%s %s) scale(%s)\">\n",
                      hundredths(left).text, hundredths(top).text,
                      hundredths(figure->percent).text);
        picture->left = 0;
        draw_text(picture, 0, figure->root->height - LINE_DEPTH, figure->name);
        picture->left = column_name_width(column, figure);
        figure_draw(&output, figure->root);
        buffer_add(&picture->body, "</g>\n");
        picture->left = left + figure_scaled(figure, picture->left + figure->root->width);
        picture->width = larger(width, picture->left);
        picture->left += FIGURE_GAP;
    }
    picture->left = 0;
}

static void draw_title(Picture *picture, Styled text) {
    size_t width = picture->width;
    picture->width = 0;
    buffer_format(&picture->body, "<g transform=\"translate(0 %s) scale(%s)\">\n",
                  hundredths(picture->height - LINE_DEPTH).text, hundredths(TITLE_PERCENT).text);
    draw_text(picture, 0, 0, text);
    buffer_add(&picture->body, "</g>\n");
    picture->width = larger(width, picture->width * TITLE_PERCENT / 100);
}

static void draw_column(Picture *picture, const Column *column) {
    for (size_t i = 0; i < column->rows.count; i++) {
        const Row *row = &column->rows.items[i];
        picture->height += (picture->height ? row->gap : 0) + row->height;
        for (size_t j = 0; j < row->texts.count; j++) {
            const PlacedText *text = &row->texts.items[j];
            if (row->kind == ROW_TITLE)
                draw_title(picture, text->text);
            else
                draw_text(picture, text->x, picture->height - LINE_DEPTH, text->text);
        }
        if (row->kind == ROW_HEADING)
            buffer_format(&picture->body,
                          "<rect y=\"%s\" width=\"100%%\" height=\"0.4\" fill=\"#%s\"/>\n",
                          hundredths(picture->height + POINT).text, ink_color(INK_FAINT));
        if (row->kind == ROW_FRAME)
            buffer_format(&picture->body,
                          "<rect y=\"%s\" width=\"100%%\" height=\"%s\" fill=\"none\" "
                          "stroke=\"#%s\" stroke-width=\"0.4\"/>\n",
                          hundredths(picture->height - row->height).text,
                          hundredths(row->height).text, ink_color(INK_FAINT));
        draw_figures(picture, column, row);
    }
}

static bool begin(Document *document) {
    document->state = memory_zeroed(2, sizeof(Picture));
    return true;
}

/* The first phrase's heading is a picture of its own, shown only if another phrase follows. */
static Picture *first_heading(const Document *document) {
    return (Picture *)document->state + 1;
}

static Column column_for(const Document *document) {
    return column_new(MEDIUM_PICTURE, document->options.landscape ? LANDSCAPE_WIDTH : PICTURE_WIDTH,
                      0);
}

static void draw_article(const Document *document, Picture *picture, const Article *article) {
    Column column = column_for(document);
    column_add(&column, article);
    draw_column(picture, &column);
    column_free(&column);
}

/* What would take the picture past the limit is left out of it. */
static bool write_article(Document *document, const Article *article) {
    Picture *picture = document->state;
    size_t limit = document->options.limits.output;
    Picture before = *picture;
    draw_article(document, picture, article);
    if (picture->body.length <= limit)
        return true;
    buffer_truncate(&picture->body, before.body.length);
    *picture = (Picture){picture->body, before.width, before.height, 0};
    diagnostics_error(document->diagnostics, article->place,
                      "the picture, which holds every phrase, would be larger than the limit of "
                      "%zu bytes",
                      limit);
    diagnostics_limit(document->diagnostics, LIMIT_OUTPUT);
    document->is_full = true;
    return false;
}

static bool write_phrase(Document *document, const Report *report) {
    Column page = column_for(document);
    bool written = document_add_report(document, report, column_phrase_width(&page));
    if (written && !document->phrases) {
        Article heading = {.arena = &page.arena};
        article_add_divider(&heading, 1, report->outcome->phrase.place);
        draw_article(document, first_heading(document), &heading);
        first_heading(document)->height += LARGE_GAP;
    }
    column_free(&page);
    return written;
}

static const char STYLE[] =
    "<style>\n"
    "[class^=vd-]{font:10.5px 'Latin Modern Roman','Times New Roman','Liberation Serif',serif;"
    "white-space:pre;text-rendering:geometricPrecision}\n"
    ".vd-tt{font:9px Menlo,'DejaVu Sans Mono',Consolas,monospace;font-variant-ligatures:none}\n"
    ".vd-bf{font-weight:bold}.vd-it,.vd-index.it{font-style:italic}.vd-index{font-size:7.5px}\n"
    ".vd-sc{font-size:9.5px;font-variant:small-caps}\n"
    "</style>\n";

static double pixels(size_t length) {
    return (double)length / POINT * ZOOM_PERCENT / 100;
}

static bool end(Document *document) {
    const Picture *picture = document->state;
    const Picture *heading = document->phrases > 1 ? first_heading(document) : &(Picture){0};
    size_t inside = larger(picture->width, heading->width);
    size_t width = inside + (size_t)2 * MARGIN;
    size_t height = heading->height + picture->height + (size_t)2 * MARGIN;
    Buffer *out = &document->out;
    if (!document->options.fragment)
        buffer_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    buffer_format(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" width=\"%.0f\""
                  " height=\"%.0f\" viewBox=\"0 0 %s %s\">\n%s"
                  "<rect width=\"100%%\" height=\"100%%\" fill=\"#FFFFFF\"/>\n"
                  "<svg x=\"%s\" y=\"%s\" width=\"%s\" overflow=\"visible\">\n",
                  pixels(width), pixels(height), hundredths(width).text, hundredths(height).text,
                  STYLE, hundredths(MARGIN).text, hundredths(MARGIN).text, hundredths(inside).text);
    buffer_add(out, buffer_text(&heading->body));
    buffer_format(out, "<g transform=\"translate(0 %s)\">\n", hundredths(heading->height).text);
    buffer_add(out, buffer_text(&picture->body));
    buffer_add(out, "</g>\n</svg>\n</svg>\n");
    return true;
}

static void release(Document *document) {
    buffer_free(&((Picture *)document->state)->body);
    buffer_free(&first_heading(document)->body);
    free(document->state);
}

const Format svg_format = {
    .name = "svg",
    .summary = "one picture, for a slide or a web page",
    .suffixes = (const char *const[]){"svg", NULL},
    .needs_tree = true,
    .begin = begin,
    .phrase = write_phrase,
    .article = write_article,
    .end = end,
    .release = release,
};
