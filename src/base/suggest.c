#include "base/text.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST = 48 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static int folded(char letter) {
    return tolower((unsigned char)letter);
}

/* Insertions, deletions, changes and swaps of neighbours, whatever the letter case. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = cost[i - 1][j - 1] + (folded(a[i - 1]) != folded(b[j - 1]));
            best = least(best, least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = least(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

Suggestion suggestion_for(const char *text, size_t length) {
    return (Suggestion){.text = text, .length = length, .distance = SIZE_MAX};
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    size_t length = strlen(candidate);
    if (length > LONGEST || suggestion->length > LONGEST)
        return;
    if (length == suggestion->length && memcmp(candidate, suggestion->text, length) == 0)
        return;
    size_t longer = length > suggestion->length ? length : suggestion->length;
    size_t distance = edit_distance(suggestion->text, suggestion->length, candidate, length);
    if (distance <= (longer + 1) / 3 && distance < suggestion->distance) {
        suggestion->nearest = candidate;
        suggestion->distance = distance;
    }
}
