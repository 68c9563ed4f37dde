/* What is known in the course of a trial, which offers.c and decide.c add to. */
#ifndef VDASH_VERIFY_STEP_STATE_H
#define VDASH_VERIFY_STEP_STATE_H

#include "verify/meter.h"

/* In the order of how near the rule came to fitting. */
typedef enum {
    FLAW_FORM,       /* the rule does not conclude a statement like this one */
    FLAW_CONDITION,  /* a side condition is false */
    FLAW_MISSING,    /* no line is about the premise's subject */
    FLAW_PREMISE,    /* a line is, but it says something else */
    FLAW_EXTRA,      /* a line is none of the premises */
    FLAW_CONCLUSION, /* the premises give another output */
    FLAW_UNDECIDED,  /* too many ways to match the lines, or a substitution that cannot be undone */
    FLAW_NONE,
} FlawKind;

/* Its terms are good until trial_end. */
typedef struct {
    FlawKind kind;
    Cursor at;
    const WrittenStep *line; /* the premise that is at fault, or that may have been meant */
    /* The premise or the conclusion, with all that the rest of the step tells of it. */
    const Term *needed;
    size_t argument;                 /* the one that differs */
    Fault fault;                     /* of a side condition */
    Term *found[MAX_JUDGMENT_ARITY]; /* its inputs, and each output that it came to */
} Flaw;

typedef enum {
    TRIAL_IN_ORDER, /* each premise takes the first line that fits it */
    TRIAL_THOROUGH, /* every way to match lines to premises counts */
    TRIAL_LENIENT,  /* as in order, but after the first flaw it takes in whatever else fits */
} TrialMode;

/* Lines that read alike, any of which serves as well as another. */
typedef struct {
    VECTOR(const WrittenStep *) lines;
    size_t used;
    size_t next_alike; /* the next offer in its bucket */
} Offer;

/* A premise that no line stands for. */
typedef struct {
    Cursor at;
    Term *statement;              /* an argument of which nothing is known is NULL */
    const Derivation *derivation; /* if the trial derives, and could */
} Lack;

typedef struct Trial Trial;

/* Start with the members before the blank line, of which all but the first two may be left out. */
struct Trial {
    Meter *meter;
    const WrittenStep *step;
    const Rule *rule;
    TrialMode mode;
    bool is_vague; /* a `?`, an elision or an unreadable line hides something */
    bool derives;  /* the engine works out what a line or a gap leaves open */
    bool has_gap;  /* a line stands for whatever premises are not written */
    bool (*accepts)(const Trial *trial); /* a last test of a way in which all fits */

    Flaw flaw;
    Flaw doubt; /* a line that is about a premise which was then left to a gap */
    Bindings bindings;
    VECTOR(Offer) offers;
    size_t *buckets; /* by the hash of a subject: the first offer with it. NULL for few offers */
    size_t first_unused;
    size_t gaps; /* lines `?` */
    VECTOR(Lack) lacks;
    VECTOR(Cursor) decided; /* the side conditions */
    bool is_uncounted;      /* it is hidden how many premises there are */
    Map same, different;    /* from a line's environment to one that it was compared with */
    EngineMark start;
};

/* What came of one premise. */
typedef enum { TAKEN, PUT_OFF, REFUSED } Taking;

static inline Store *trial_store(const Trial *trial) {
    return &trial->meter->engine->store;
}

static inline Arena *trial_scratch(const Trial *trial) {
    return &trial->meter->engine->scratch;
}

/* A comparison that cannot be made, as when a sequence is sought in a `?`, is no mistake. */
static inline bool trial_excuses(const Trial *trial, Fault fault) {
    return fault == FAULT_NONE || (fault == FAULT_UNDETERMINED && trial->is_vague);
}

/* Keeps the first flaw. A lenient trial goes on as if the premise had been taken. */
Taking trial_refuse(Trial *trial, Flaw flaw);
/* Goes on without a premise, whose outputs could be anything. */
void trial_skip(Trial *trial, const Premise *premise);

/* Whether each metavariable of the pattern is bound; with `closed`, to a term without unknowns. */
bool trial_binds(const Trial *trial, const Pattern *pattern, bool closed);
/* Whether the pattern leaves open something that another part of the rule speaks of too. */
bool trial_shares(const Trial *trial, const Pattern *pattern);

#endif
