/* Where a printed term needs parentheses to read back as itself. The parser's own automaton says
 * what else could go on reading at a term's edges. */
#ifndef VDASH_SYNTAX_PRINT_PARENTHESES_H
#define VDASH_SYNTAX_PRINT_PARENTHESES_H

#include "term/term.h"

/* What comes next in the text: a literal, a term, or with neither, nothing. */
typedef struct {
    const char *literal;
    const Term *term;
    const Form *form; /* the operator that it belongs to, if it follows that one's left operand */
    bool was_read;    /* the two stood so in a text that was parsed */
} Follower;

/* All zero for a term that stands alone. */
typedef struct {
    const Sort *position; /* of its slot */
    const Form *leader;   /* the operator whose right operand it begins */
    const Sort *after;    /* of the slot just before it, where no word parts them */
    const Form *within;   /* its parent, where a word in it could be taken for the parent's */
    Follower follower;
} Surroundings;

/* Those of the node's argument at an item; `outer` are the node's own, or zero in parentheses. */
Surroundings surroundings_in_form(const Term *node, size_t item, size_t argument,
                                  const Surroundings *outer);
/* Those of an element, from those of its list. */
Surroundings surroundings_in_list(const Term *list, const Item *sequence, size_t element,
                                  const Surroundings *outer);
bool needs_parentheses(const Term *node, const Surroundings *around);
/* Whether no term of the grammar ever needs any, so that nothing has to be asked. */
bool never_needs_parentheses(const Grammar *grammar);

#endif
