/* What a generator is asked to make. */
#ifndef VDASH_GENERATE_PROGRAM_REQUEST_H
#define VDASH_GENERATE_PROGRAM_REQUEST_H

#include "base/diagnostic.h"

typedef enum {
    PROGRAMS_WELL_TYPED, /* problems worth setting */
    PROGRAMS_FAILING,    /* such problems, each with one type error planted in it */
    /* Whatever the rules accept, to test the rules with: what no premise constrains is arbitrary.
     * These may repeat, so they never run out. */
    PROGRAMS_UNPOLISHED,
} ProgramKind;

typedef enum {
    ANNOTATIONS_USUAL, /* as mixed, but nothing was asked */
    ANNOTATIONS_MIXED,
    ANNOTATIONS_ALL,
    ANNOTATIONS_FEWEST,
} Annotations;

enum { DEFAULT_LEAST_STEPS = 6, DEFAULT_MOST_STEPS = 12, MAX_GENERATED_STEPS = 200 };

typedef struct {
    ProgramKind kind;
    /* The rule applications that the tree shows, which for a failing program ends at the error.
     * Both 0: a range that suits the kind and the rules asked for. */
    size_t least_steps, most_steps;
    const char *const *rules; /* the names of rules that every program must use */
    size_t rule_count;
    const char *const *avoided; /* the names of rules and primitives that none may use */
    size_t avoided_count;
    Annotations annotations;
    const char *failing_rule; /* of a failing program: the name of the rule to blame, or NULL */
    const Source *model;      /* a phrase to vary, in place of the kind, steps and rules; or NULL */
    const Source *environment; /* such as `{x : t}`; or NULL */
    Place place;               /* where a refusal points; it may be no place */
} ProgramRequest;

/* Only such a request gets the stricter taste, since a seed must go on giving any other what it
 * always gave. */
static inline bool request_is_exacting(const ProgramRequest *request) {
    return request->avoided_count || request->annotations || request->failing_rule;
}

/* Reads `N` or `N-M` into the request's steps. False after reporting, at its place, why not. */
bool program_request_read_steps(ProgramRequest *request, const char *text,
                                Diagnostics *diagnostics);

#endif
