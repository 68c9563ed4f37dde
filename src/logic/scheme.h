/* Type variables, whether written or unknown, and the schemes that quantify them. */
#ifndef VDASH_LOGIC_SCHEME_H
#define VDASH_LOGIC_SCHEME_H

#include "logic/store.h"

static inline bool term_is_scheme(const Store *store, const Term *term) {
    return term->kind == TERM_NODE && term->form == store->language->grammar.scheme;
}

/* Quantifies the type's variables that are not free in the environment; the type itself if there
 * are none. */
Term *scheme_generalize(Store *store, Term *type, Term *environment);
/* A scheme's body with new unknowns for what it quantifies. Any other term is its own instance. */
Term *scheme_instance(Store *store, Term *scheme);
/* The type with new unknowns for its written type variables. */
Term *scheme_refresh(Store *store, Term *type);
/* A scheme's body with what it quantifies renamed in order of appearance, so that two schemes are
 * the same when these are. */
Term *scheme_canonical_body(Store *store, const Term *scheme);

#endif
