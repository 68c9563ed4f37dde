#include "formats/text/outline.h"

const Format braces_format = {
    .name = "braces",
    .summary = "each step with its premises in braces",
    .needs_tree = true,
    .phrase = outline_write_phrase,
};
