/* Checks derivations that a person wrote as outlines. Each step is held to the rule that it names
 * and to the lines directly under it, never to the derivation that the engine would find. */
#ifndef VDASH_VERIFY_VERIFY_H
#define VDASH_VERIFY_VERIFY_H

#include "derive/session.h"

typedef enum {
    WRITTEN_JUDGMENT,
    WRITTEN_CONDITION,  /* a side condition, which may be left out */
    WRITTEN_GAP,        /* a `?` alone, for one or more subtrees */
    WRITTEN_UNREADABLE, /* always wrong; the step above takes it as a gap */
    WRITTEN_DEFINITION, /* a `where` line; listed only when it is wrong, and part of no tree */
} WrittenKind;

typedef enum { RULING_OK, RULING_OPEN, RULING_WRONG, RULING_COUNT } Ruling;

typedef struct WrittenStep WrittenStep;
struct WrittenStep {
    WrittenKind kind;
    Place place;                       /* the line, without its indentation and comment */
    Place statement_place, rule_place; /* the second is empty where there is no `by` */
    WrittenStep *parent, *first_premise, *next_premise;

    Term *statement;          /* NULL unless it is a judgment or a condition */
    const Judgment *judgment; /* NULL for a built-in condition */
    const Premise *built_in;  /* for such a condition: some rule's premise of the same kind */
    bool negated;
    bool has_hole;    /* a `?` stands in its statement, or in an environment of it */
    const Rule *rule; /* one with the name that it gives; NULL if it gives none, or no known one */

    Ruling ruling;
    const char *reason; /* NULL when it is ok; it holds no control characters */
};

/* A zeroed Outline is empty. Its terms are the session's, and are good until session_finish. */
typedef struct {
    VECTOR(WrittenStep *) steps; /* in written order */
    Diagnostics syntax_errors;   /* one for each line that could not be read */
    Map environment_names;       /* from an environment to the name that a `where` line gave it */
    Arena arena;
} Outline;

static inline bool written_is_root(const WrittenStep *step) {
    return !step->parent && step->kind != WRITTEN_DEFINITION;
}

/* Reads the derivations in `text`, which may be indented as a whole, and rules on every step. False
 * after reporting a limit; the rulings are then of no use. Either way, end with outline_free. */
bool outline_verify(Outline *outline, Session *session, Place text, Diagnostics *diagnostics);
void outline_free(Outline *outline);

/* "ok", "open" or "wrong". */
const char *ruling_name(Ruling ruling);

#endif
