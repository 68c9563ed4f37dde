/* Finds the name that a misspelt one most likely meant: start, offer each name, read `nearest`. */
#ifndef VDASH_BASE_SUGGEST_H
#define VDASH_BASE_SUGGEST_H

#include <stddef.h>

typedef struct {
    const char *text;
    size_t length;
    const char *nearest; /* NULL while nothing offered was close */
    size_t distance;
} Suggestion;

Suggestion suggestion_for(const char *text, size_t length);
void suggestion_offer(Suggestion *suggestion, const char *candidate);

#endif
