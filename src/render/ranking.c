#include "render/ranking.h"

#include "base/memory.h"

/* A part this small stays with its parent, and a list this long shows from the left. */
enum { SMALL_PART = 9, LONG_LIST = 6 };

typedef struct {
    size_t descendants, children;
    size_t next_turn; /* of its children, in the order in which parts come into view */
    size_t rank;
    bool repeated;
} Standing;

typedef struct {
    size_t parent, size, index;
} Sibling;

static int compare_sizes(size_t a, size_t b) {
    return (a > b) - (a < b);
}

static int compare_siblings(const void *left, const void *right) {
    const Sibling *a = left;
    const Sibling *b = right;
    if (a->parent != b->parent)
        return compare_sizes(a->parent, b->parent);
    return a->size != b->size ? compare_sizes(a->size, b->size) : compare_sizes(a->index, b->index);
}

static bool in_long_list(const Part *parts, const Standing *standings, size_t index) {
    size_t parent = parts[index].parent;
    return parts[parent].is_list && standings[parent].children >= LONG_LIST;
}

static void rank_part(const Part *parts, Standing *standings, size_t index) {
    const Part *part = &parts[index];
    Standing *own = &standings[index];
    Standing *parent = &standings[part->parent];
    size_t turn = parent->next_turn + 1;
    parent->next_turn += own->descendants + 1;
    own->next_turn = turn;
    own->repeated = parent->repeated || part->repeated;
    if (part->is_list || (part->size <= SMALL_PART && !in_long_list(parts, standings, index)))
        own->rank = parent->rank;
    else
        own->rank =
            (turn < RANK_REPEATED ? turn : RANK_REPEATED - 1) + (own->repeated ? RANK_REPEATED : 0);
}

/* A run takes the rank of the innermost part around it; a separator, that of the element before. */
static void paint_runs(Run *runs, const Part *parts, const Standing *standings, size_t count) {
    size_t inner = 0;
    size_t next = 1;
    for (size_t i = parts[0].first_run; i < parts[0].end_run; i++) {
        while (next < count && parts[next].first_run <= i)
            inner = next++;
        while (parts[inner].end_run <= i)
            inner = parts[inner].parent;
        bool separates = parts[inner].is_list && i > parts[inner].first_run;
        runs[i].rank = separates ? runs[i - 1].rank : (uint16_t)standings[inner].rank;
    }
}

void rank_runs(Run *runs, const Part *parts, size_t count) {
    if (count < 2)
        return;
    Standing *standings = memory_zeroed(count, sizeof *standings);
    Sibling *siblings = memory_zeroed(count, sizeof *siblings);
    for (size_t i = count - 1; i > 0; i--) {
        standings[parts[i].parent].descendants += standings[i].descendants + 1;
        standings[parts[i].parent].children++;
    }
    for (size_t i = 1; i < count; i++)
        siblings[i] =
            (Sibling){parts[i].parent, in_long_list(parts, standings, i) ? 0 : parts[i].size, i};
    qsort(siblings + 1, count - 1, sizeof *siblings, compare_siblings);
    for (size_t i = 1; i < count; i++)
        rank_part(parts, standings, siblings[i].index);
    paint_runs(runs, parts, standings, count);
    free(siblings);
    free(standings);
}
