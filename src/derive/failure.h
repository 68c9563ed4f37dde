/* Why a phrase has no derivation: the facts, which view/ puts into words. */
#ifndef VDASH_DERIVE_FAILURE_H
#define VDASH_DERIVE_FAILURE_H

#include "derive/engine.h"

typedef enum {
    VERDICT_HOLDS,
    VERDICT_FAILS,   /* see the failure; a declared run-time error is one too */
    VERDICT_STOPPED, /* by a limit or an interruption, reported as an error; there is no tree */
} Verdict;

typedef enum {
    FAILURE_FIRST,   /* the first way to derive it fails; a statement may yet be true */
    FAILURE_REFUTED, /* every way was tried */
} FailureStanding;

typedef struct {
    FailureStanding standing;
    bool is_stuck;        /* `at` is a step of reduction, and its subject is no value */
    Fault fault;          /* never FAULT_NONE or FAULT_INSIDE */
    const Derivation *at; /* the goal whose rule is blamed, or the root */
    /* NULL when no rule covers the phrase itself (FAULT_NO_RULE), and when a statement was derived
     * but claims another result. With FAULT_DECLARED there is a rule but no premise or step. */
    const Rule *rule;
    const Premise *premise;
    const Step *step;
    const Hint *hint; /* or NULL */
    Place place;      /* the subexpression that is blamed */

    const Term *needed;  /* the statement that was asked for; NULL with FAULT_DECLARED */
    const Term *derived; /* the statement that holds instead, or NULL */
    /* For a failed comparison: the two outputs, and the smallest parts of them that clash. With
     * FAULT_LENGTH the parts are lists; with FAULT_CIRCULAR one is an unknown. Else all NULL. */
    const Term *expected, *found;
    const Term *expected_part, *found_part;

    const Term *name;    /* the token that is unbound or repeated, or NULL */
    const char *nearest; /* a name in scope that is like the unbound one, or NULL */

    VECTOR(const Attempt *) others; /* further rules that matched the goal and failed, in order */
    /* An earlier choice of `chosen` for `chosen_for`, a subject, fixed an unknown that this premise
     * fails on, and `untried` matched too. All NULL otherwise. */
    const Rule *chosen, *untried;
    const Term *chosen_for;
    const Rule *split_by; /* the last on the way here that splits a context; or NULL */
} Failure;

/* Explains the derivation that the engine has just failed to find. If the tree was kept, it gains
 * the premises that were not reached. Only terms stamped `source` are blamed, as parts of
 * `phrase`'s source. The result lives in the engine's scratch arena. */
Failure *failure_explain(Engine *engine, Derivation *root, Place phrase, uint8_t source);
/* Compares what a statement claims with what was derived; NULL if they agree. */
Failure *failure_of_claim(Engine *engine, const Derivation *root, const Term *claim, Place phrase);

/* open_term.c: extends the environment among `args` by an unknown for each name that the subject
 * needs bound. The judgment must have an environment. */
void open_term_close(Engine *engine, const Judgment *judgment, Term **args,
                     const DeriveOptions *options);

#endif
