/* What statements leave open, and how what a trial has solved is kept beyond it. */
#ifndef VDASH_VERIFY_HOLES_H
#define VDASH_VERIFY_HOLES_H

#include "verify/meter.h"

/* It remembers each link of an environment, which many statements share. Start with it zeroed. */
typedef struct {
    Map bases;     /* from a link to the empty environment that it extends */
    Map with_hole; /* a set of links */
    Map expanded;  /* see inherit_abbreviations */
} Survey;

/* Whether a `?` or a `…` stands in the statement, or in one of its environments. */
bool survey_has_hole(Survey *survey, const Term *statement);
/* The empty environment, or the stand-in, that an environment extends. */
const Term *survey_base(Survey *survey, const Term *environment);
void survey_free(Survey *survey);

Term *hole_new(Store *store, size_t sort);

/* Copies terms so that they stay as they now are when their unknowns are no longer solved. An open
 * unknown becomes a `?`. Start with the members before the blank line; any but the first may be
 * left out. */
typedef struct {
    Meter *meter;
    const Map *unknowns; /* from a stand-in to the unknown that is in its place */
    bool fills;          /* a `?` that is solved gives way too */
    Naming *naming;      /* an open type becomes a type variable that this names */

    Map copies;
} Freezer;

Term *freeze(Freezer *freezer, const Term *term);

#endif
