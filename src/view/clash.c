/* Walks the two outputs side by side, in the order in which they are printed. */
#include "view/explanation.h"

/* Beyond this, the outputs are too long for anyone to look for a mark in. */
enum { MOST_VISITS = 100000 };

static const Term *argument_of(const Term *term, size_t index) {
    bool has_it = term && term_has_arguments(term) && index < term->count;
    return has_it && term->args[index] ? term_resolve(term->args[index]) : NULL;
}

static size_t argument_count(const Term *term) {
    return term && term_has_arguments(term) ? term->count : 0;
}

void locate_clash(const Failure *failure, Subterm *expected, Subterm *found) {
    *expected = *found = (Subterm){0};
    if (!failure->expected || !failure->found || !failure->expected_part || !failure->found_part)
        return;
    *expected = (Subterm){term_resolve(failure->expected), term_resolve(failure->expected_part), 0};
    *found = (Subterm){term_resolve(failure->found), term_resolve(failure->found_part), 0};
    VECTOR(TermPair) pending = {0};
    VECTOR_PUSH(pending, (TermPair){expected->whole, found->whole});
    bool located = false;
    for (size_t visits = 0; pending.count && visits + pending.count < MOST_VISITS; visits++) {
        TermPair pair = VECTOR_POP(pending);
        located = pair.expected == expected->part && pair.found == found->part;
        if (located)
            break;
        expected->occurrence += pair.expected == expected->part;
        found->occurrence += pair.found == found->part;
        size_t left = argument_count(pair.expected);
        size_t right = argument_count(pair.found);
        for (size_t i = left > right ? left : right; i-- > 0;)
            VECTOR_PUSH(pending,
                        (TermPair){argument_of(pair.expected, i), argument_of(pair.found, i)});
    }
    /* The clash came through an unknown that the comparison itself had solved. */
    if (!located)
        expected->occurrence = found->occurrence = 0;
    VECTOR_FREE(pending);
}
