/* Comparing terms. The result is FAULT_NONE or how the comparison failed, and a failure leaves
 * the unknowns as they were before. */
#ifndef VDASH_LOGIC_UNIFY_H
#define VDASH_LOGIC_UNIFY_H

#include "logic/store.h"

/* Unification with an occurs check. Terms are equal up to their bound names, and environments as
 * their Structure says. */
Fault unify(Store *store, const Term *expected, const Term *found);

/* Whether they could be made equal. It solves nothing. */
bool unifiable(Store *store, const Term *a, const Term *b);

#endif
