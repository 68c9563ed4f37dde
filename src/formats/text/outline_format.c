#include "formats/text/outline.h"

static bool write_phrase(Document *document, const Report *report) {
    return outline_write_phrase(document, report, LINES_INDENTED);
}

const Format outline_format = {
    .name = "outline",
    .summary = "a judgment a line, with nothing shortened",
    .suffixes = (const char *const[]){"outline", NULL},
    .needs_tree = true,
    .phrase = write_phrase,
};
