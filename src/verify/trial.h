/* Holds one written step, and the lines directly under it, to one rule. */
#ifndef VDASH_VERIFY_TRIAL_H
#define VDASH_VERIFY_TRIAL_H

#include "verify/verify.h"

/* In the order of how near the rule came to fitting. */
typedef enum {
    FLAW_FORM,       /* the rule does not conclude a statement like this one */
    FLAW_CONDITION,  /* a side condition is false */
    FLAW_MISSING,    /* no line is about the premise's subject */
    FLAW_PREMISE,    /* a line is, but it says something else */
    FLAW_EXTRA,      /* a line is none of the premises */
    FLAW_CONCLUSION, /* the premises give another output */
    FLAW_NONE,
} FlawKind;

/* Its terms are good until trial_end. */
typedef struct {
    FlawKind kind;
    const Rule *rule;
    const Premise *premise;
    const WrittenStep *line;         /* the premise that is at fault, or that may have been meant */
    const Term *needed;              /* the premise or the conclusion, as far as it is known */
    size_t argument;                 /* the one that differs */
    Fault fault;                     /* of a side condition */
    Term *found[MAX_JUDGMENT_ARITY]; /* its inputs, and each output that it came to */
} Flaw;

typedef struct {
    const WrittenStep *step;
    bool used;
} Offer;

/* Start with the first four set. */
typedef struct {
    Engine *engine;
    const WrittenStep *step;
    const Rule *rule;
    bool claim_first; /* the step's outputs are assumed, where else they are compared last */

    Flaw flaw;
    Flaw doubt; /* a line that is about a premise which was then left to a gap */
    Bindings bindings;
    VECTOR(Offer) offers, conditions; /* the lines under the step */
    size_t first_unused;
    bool has_gap;            /* a line stands for whatever premises are not written */
    size_t skipped, decided; /* premises that no line was found for, and side conditions */
    bool is_vague;           /* a `?` or an unreadable line hides something */
    size_t trail_mark, heap_mark, scratch_mark;
} Trial;

/* Sets `flaw`. It is of no use if the engine has stopped. */
void trial_run(Trial *trial);
/* Takes back all that the trial solved and built. */
void trial_end(Trial *trial);
/* A trial with no rule: whether a written side condition is true. */
void trial_run_condition(Trial *trial);

#endif
