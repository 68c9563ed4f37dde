/* The proof tree, as text that never exceeds the width. */
#include "formats/answer.h"
#include "formats/text/grid_view.h"

static bool write_article(Document *document, const Article *article) {
    if (document->phrases)
        buffer_add_char(&document->out, '\n');
    const FormatOptions *options = &document->options;
    TextGrid grid = {.width = options->width, .ascii = options->ascii};
    draw_article(&grid, article);
    grid_print(&document->out, &grid, options->color);
    grid_free(&grid);
    return true;
}

static bool write_phrase(Document *document, const Report *report) {
    return document_add_report(document, report, document->options.width);
}

const Format tree_format = {
    .name = "tree",
    .summary = "a proof tree that fits the width",
    .suffixes = (const char *const[]){"txt", "tree", NULL},
    .needs_tree = true,
    .phrase = write_phrase,
    .article = write_article,
};
