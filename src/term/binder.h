/* Bound names: which names are free, renaming, and substitution that never captures. Names stay as
 * they were written, and a binder is renamed only where it would capture. One walk does it all, in
 * time linear in the term. It does not enter the environments inside a term. */
#ifndef VDASH_TERM_BINDER_H
#define VDASH_TERM_BINDER_H

#include "base/map.h"
#include "term/term.h"

/* Start with the first two set. */
typedef struct {
    const Grammar *grammar;
    Arena *arena;
    /* As in a type scheme: unknowns and written type variables are the names, and nothing else. */
    bool quantifies_unknowns;
    size_t visits;
    /* An open unknown could have changed an answer, which is then of no use. */
    bool undetermined;
} Rewriter;

/* What tells one name from another, as the key of a Map. */
const void *binder_key(const Term *name);

/* These three take an environment too, and look at all of its entries but their own names. */

/* Adds the free names of these sorts, each once, in order of appearance. */
void binder_free_names(Rewriter *rewriter, const Term *term, SortSet sorts, TermVector *names);
bool binder_is_free(Rewriter *rewriter, const Term *name, const Term *term);
/* Replaces all the names at once. */
Term *binder_substitute(Rewriter *rewriter, const Term *term, Term *const *names,
                        Term *const *values, size_t count);

/* Adds the names that a node binds. */
void binder_names(const Term *node, TermVector *names);
/* The node with these in place of its binder_names; NULL if one of them would capture. */
Term *binder_rename(Rewriter *rewriter, const Term *node, Term *const *names);
/* The term with each bound name replaced by its depth. Terms are equal up to bound names just when
 * these are equal. Any open unknown leaves it undetermined. */
Term *binder_canonical(Rewriter *rewriter, const Term *term);

/* fresh_name.c. `taken` is a set of Names, and gains the new one. */

/* Adds every name that the term spells, bound or free, its environments included. */
void names_take(Map *taken, const Term *term);
/* A name like this token's, such as X', that is marked TERM_RENAMED. */
Term *name_variant(Rewriter *rewriter, const Term *token, Map *taken);
/* A name such as X1. */
Term *name_fresh(Rewriter *rewriter, const Sort *sort, Map *taken);
/* The name that a TERM_RENAMED token was given in place of. */
const Name *name_before_renaming(const Grammar *grammar, const Term *token);

/* substitution.c */

/* What a node of a FORM_SUBSTITUTION comes to. */
Term *substitution_apply(Rewriter *rewriter, const Term *node);
/* The phrase with each free name that the environment abbreviates as sugar for its value. */
Term *abbreviations_expand(Rewriter *rewriter, Term *phrase, const Term *environment);

#endif
