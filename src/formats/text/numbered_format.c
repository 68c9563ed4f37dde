#include "formats/text/outline.h"

static bool write_phrase(Document *document, const Report *report) {
    return outline_write_phrase(document, report, LINES_NUMBERED);
}

const Format numbered_format = {
    .name = "numbered",
    .summary = "numbered lines that cite their premises",
    .needs_tree = true,
    .phrase = write_phrase,
};
