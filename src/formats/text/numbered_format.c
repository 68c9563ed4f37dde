#include "formats/text/outline.h"

const Format numbered_format = {
    .name = "numbered",
    .summary = "numbered lines that cite their premises",
    .needs_tree = true,
    .phrase = outline_write_phrase,
};
