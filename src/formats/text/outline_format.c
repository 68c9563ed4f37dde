#include "formats/text/outline.h"

const Format outline_format = {
    .name = "outline",
    .summary = "a judgment a line, with nothing shortened",
    .suffixes = (const char *const[]){"outline", NULL},
    .needs_tree = true,
    .phrase = outline_write_phrase,
};
