/* How a metavariable is spelt: one of a sort's `vars`, then digits, primes and an index, as in
 * e, e2, t', e_1, e_i and Tenv_{i-1}; in a sequence inside a sequence, two indexes, as in e_i_1. */
#ifndef VDASH_SYNTAX_PARSE_METAVARIABLE_H
#define VDASH_SYNTAX_PARSE_METAVARIABLE_H

#include "term/grammar.h"

typedef struct {
    const Sort *sort;
    size_t length;
    Span index;  /* the `_…` part of the text; empty without one */
    char letter; /* the index's variable, or '\0' */
    int offset;  /* what is added to the variable, or the whole index */
    bool in_row; /* there are two indexes: those above are the second, and these the first */
    char row_letter;
    int row_offset;
} MetaSpelling;

/* Reads the metavariable that the text starts with. */
bool metavariable_read(const Grammar *grammar, const char *text, size_t length,
                       MetaSpelling *spelling);
/* Reads `3`, `n` or `n-1`, and returns its length: 0 if the text starts with none. */
size_t metavariable_read_index(const char *text, size_t length, char *letter, int *offset);

#endif
