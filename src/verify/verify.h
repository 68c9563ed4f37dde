/* Checks derivations that a person wrote. Each step is held to the rule that it names and to its
 * own premises, never to the derivation that the engine would find. passes/verify.c takes the
 * passes in turn. */
#ifndef VDASH_VERIFY_VERIFY_H
#define VDASH_VERIFY_VERIFY_H

#include "derive/session.h"
#include "verify/outline.h"

typedef struct {
    const Term *goal; /* a statement whose inputs complete what a root elides; or NULL */
    bool fills; /* each `?` that the rules determine is replaced before the steps are ruled on */
    bool spells_out;  /* reasons do not call an environment by the name that the text gave it */
    bool lists_needs; /* see WrittenStep.needs */
} VerifyOptions;

/* Reads the derivations in `text`, which may be indented as a whole, and rules on every step. All
 * the work, reading included, is added to the store's and charged to the limits' budget. False
 * after reporting a limit; the rulings are then of no use. Either way, end with outline_free. */
bool outline_verify_with(Outline *outline, Session *session, Place text,
                         const VerifyOptions *options, Diagnostics *diagnostics);
bool outline_verify(Outline *outline, Session *session, Place text, Diagnostics *diagnostics);

#endif
