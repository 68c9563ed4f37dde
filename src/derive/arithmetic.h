/* The side conditions that compute with exact numbers. */
#ifndef VDASH_DERIVE_ARITHMETIC_H
#define VDASH_DERIVE_ARITHMETIC_H

#include "derive/engine.h"

/* False if an operand is no number, a divisor is zero or a comparison is false. `result` is set by
 * those that have one. A number past the limit stops the engine. */
bool arithmetic_apply(Engine *engine, PremiseKind kind, const Term *left, const Term *right,
                      Term **result);

#endif
