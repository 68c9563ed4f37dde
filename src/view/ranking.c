/* Subterms come into view level by level, and the smaller first. One in brackets keeps its first
 * word for as long as its parent shows, so that `(word …)` still says what was left out. */
#include "view/ranking.h"

#include "base/memory.h"

enum {
    TINY_PART = 12,  /* shown whenever its parent is */
    SMALL_PART = 30, /* shown whole or not at all */
    LONG_LIST = 6,   /* comes into view from the left */
};

typedef struct {
    size_t children, depth, sort;
    uint16_t rank, head_rank; /* the head is its brackets and its first word */
    bool repeated;
    bool is_separate; /* it has a rank of its own, not its parent's */
    bool in_long_list, leads;
} PartRank;

typedef struct {
    size_t depth, size, index;
} SeparatePart;

static int compare_sizes(size_t a, size_t b) {
    return (a > b) - (a < b);
}

static int compare_parts(const void *left, const void *right) {
    const SeparatePart *a = left;
    const SeparatePart *b = right;
    if (a->depth != b->depth)
        return compare_sizes(a->depth, b->depth);
    return a->size != b->size ? compare_sizes(a->size, b->size) : compare_sizes(a->index, b->index);
}

static bool is_one_of(const Run *run, const char *characters) {
    return run->style.role == ROLE_LITERAL && strlen(run->text) == 1 &&
           strchr(characters, run->text[0]);
}

static bool is_bracketed(const Run *runs, const Part *part) {
    return part->is_enclosed && part->end_run > part->first_run + 2 &&
           is_one_of(&runs[part->first_run], "([{") && is_one_of(&runs[part->end_run - 1], ")]}");
}

/* A small part of another sort than the phrase around it, such as an annotation, belongs to the
 * form that it stands in. */
static bool is_separate(const Part *part, const Part *parent, const PartRank *above) {
    if (part->is_list || part->size <= TINY_PART)
        return false;
    if (part->repeated || part->size > SMALL_PART)
        return true;
    return part->sort == above->sort && parent->size > SMALL_PART;
}

static void find_separate_parts(const Part *parts, PartRank *ranks, size_t count) {
    ranks[0].sort = parts[0].sort;
    ranks[0].repeated = parts[0].repeated;
    for (size_t i = 1; i < count; i++)
        ranks[parts[i].parent].children++;
    for (size_t i = 1; i < count; i++) {
        const Part *parent = &parts[parts[i].parent];
        const PartRank *above = &ranks[parts[i].parent];
        PartRank *own = &ranks[i];
        own->in_long_list = parent->is_list && above->children >= LONG_LIST;
        own->is_separate = own->in_long_list || is_separate(&parts[i], parent, above);
        own->repeated = above->repeated || parts[i].repeated;
        own->sort = parts[i].repeated ? parts[i].sort : above->sort;
        own->depth = above->depth + own->is_separate;
    }
}

static void rank_separate_parts(const Part *parts, PartRank *ranks, size_t count) {
    SeparatePart *order = memory_zeroed(count, sizeof *order);
    size_t separate = 0;
    for (size_t i = 1; i < count; i++)
        if (ranks[i].is_separate)
            order[separate++] =
                (SeparatePart){ranks[i].depth, ranks[i].in_long_list ? 0 : parts[i].size, i};
    qsort(order, separate, sizeof *order, compare_parts);
    for (size_t i = 0; i < separate; i++) {
        PartRank *own = &ranks[order[i].index];
        size_t turn = i + 1 < RANK_REPEATED ? i + 1 : RANK_REPEATED - 1;
        own->rank = (uint16_t)(turn + (own->repeated ? RANK_REPEATED : 0));
    }
    free(order);
}

static void rank_other_parts(const Run *runs, const Part *parts, PartRank *ranks, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const Part *parent = &parts[parts[i].parent];
        const PartRank *above = &ranks[parts[i].parent];
        PartRank *own = &ranks[i];
        bool starts_with_list = i + 1 < count && parts[i + 1].is_list &&
                                parts[i + 1].first_run == parts[i].first_run + 1;
        bool has_head = is_bracketed(runs, &parts[i]) && !own->in_long_list && !starts_with_list;
        if (!own->is_separate)
            own->rank = above->rank;
        own->head_rank = has_head ? above->rank : own->rank;
        /* What stands right after its parent's bracket is that parent's first word. */
        if (parts[i].first_run != parent->first_run + 1 || !is_bracketed(runs, parent) ||
            parts[i].is_list)
            continue;
        if (!own->is_separate || parts[i].end_run == parts[i].first_run + 1)
            own->rank = own->head_rank = above->head_rank;
        own->leads = has_head && !above->leads;
        if (own->leads)
            own->head_rank = above->head_rank;
    }
}

/* A run takes the rank of the innermost part around it; a long list's separator, that of the
 * element before. */
static void assign_ranks(Run *runs, const Part *parts, const PartRank *ranks, size_t count) {
    size_t inner = 0;
    size_t next = 1;
    for (size_t i = parts[0].first_run; i < parts[0].end_run; i++) {
        while (next < count && parts[next].first_run <= i)
            inner = next++;
        while (parts[inner].end_run <= i)
            inner = parts[inner].parent;
        const Part *part = &parts[inner];
        if (part->is_list && ranks[inner].children >= LONG_LIST && i > part->first_run)
            runs[i].rank = runs[i - 1].rank;
        else if (i <= part->first_run + 1 || i + 1 == part->end_run)
            runs[i].rank = ranks[inner].head_rank;
        else
            runs[i].rank = ranks[inner].rank;
    }
}

void rank_runs(Run *runs, const Part *parts, size_t count) {
    if (count < 2)
        return;
    PartRank *ranks = memory_zeroed(count, sizeof *ranks);
    find_separate_parts(parts, ranks, count);
    rank_separate_parts(parts, ranks, count);
    rank_other_parts(runs, parts, ranks, count);
    assign_ranks(runs, parts, ranks, count);
    free(ranks);
}

/* Leaving out */

static bool is_left_out(const Run *run, size_t level) {
    return run->rank > level || run->style.role == ROLE_ELISION;
}

/* Reads the run at `*at` as it shows when ranks above `level` are left out. */
static Run next_shown(Styled styled, size_t *at, size_t level) {
    Run run = styled.items[(*at)++];
    if (!is_left_out(&run, level))
        return run;
    while (*at < styled.count && is_left_out(&styled.items[*at], level))
        ++*at;
    run.text = ELISION_TEXT;
    run.sign = 0;
    run.style.role = ROLE_ELISION;
    return run;
}

bool level_fits(const Ruler *ruler, Styled styled, size_t level, size_t width) {
    size_t used = 0;
    for (size_t i = 0; i < styled.count && used <= width;) {
        bool first = i == 0;
        Run run = next_shown(styled, &i, level);
        used += ruler->run_width(ruler->context, &run) +
                (run.space_before && !first ? ruler->space : 0);
    }
    return used <= width;
}

size_t level_for(const Ruler *ruler, Styled styled, size_t low, size_t width) {
    size_t high = RANK_HIGHEST;
    if (level_fits(ruler, styled, high, width))
        return high;
    while (low + 1 < high) {
        size_t middle = (low + high) / 2;
        if (level_fits(ruler, styled, middle, width))
            low = middle;
        else
            high = middle;
    }
    return low;
}

Styled level_apply(Arena *arena, Styled styled, size_t level) {
    size_t count = 0;
    for (size_t i = 0; i < styled.count; count++)
        next_shown(styled, &i, level);
    Styled shown = {.items = ARENA_ARRAY(arena, Run, count), .capacity = count};
    for (size_t i = 0; i < styled.count;)
        shown.items[shown.count++] = next_shown(styled, &i, level);
    return shown;
}
