/* Comparing a rule's patterns with terms. It binds metavariables and may solve unknowns; after a
 * failure it leaves both as they were. */
#ifndef VDASH_ENGINE_MATCH_H
#define VDASH_ENGINE_MATCH_H

#include "engine/store.h"

Fault match(Store *store, const Pattern *pattern, const Term *term, const Bindings *bindings);
/* Compares those arguments of a PATTERN_NODE that have their bit in `which`. */
Fault match_arguments(Store *store, const Pattern *node, Term *const *args, unsigned which,
                      const Bindings *bindings);

/* Matches the inputs of a rule's conclusion. After a failure the bindings are of no more use. */
bool match_conclusion(Store *store, const Rule *rule, Term *const *args, const Bindings *bindings);
/* Whether match_arguments would succeed. It binds and solves nothing. */
bool match_possible(Store *store, const Pattern *node, Term *const *args, unsigned which,
                    const Bindings *bindings);

#endif
