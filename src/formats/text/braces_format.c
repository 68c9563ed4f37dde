#include "formats/text/outline.h"

static bool write_phrase(Document *document, const Report *report) {
    return outline_write_phrase(document, report, LINES_BRACED);
}

const Format braces_format = {
    .name = "braces",
    .summary = "each step with its premises in braces",
    .needs_tree = true,
    .phrase = write_phrase,
};
