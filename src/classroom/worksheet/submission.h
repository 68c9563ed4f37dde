/* The text handout is a form: headings, and under each some labelled fields. This reads one that
 * was filled in and handed back. */
#ifndef VDASH_CLASSROOM_WORKSHEET_SUBMISSION_H
#define VDASH_CLASSROOM_WORKSHEET_SUBMISSION_H

#include "base/diagnostic.h"

#define NO_TYPE_ANSWER "no type"
#define PROBLEM_HEADING "Problem"
#define RULES_HEADING "Rules"
#define KEY_HEADING "Answer key"

typedef enum {
    FIELD_NAME,
    FIELD_ID,
    FIELD_VARIANT,
    FIELD_LANGUAGE,
    /* Those above stand before the first problem, and these under one. */
    FIELD_GOAL,
    FIELD_TYPE,
    FIELD_RULE,
    FIELD_PREMISE,
    /* These two run to the next heading, whatever they hold. */
    FIELD_DERIVATION,
    FIELD_WORKING,
    FIELD_KINDS,
} FieldKind;

/* Without its colon. */
const char *field_label(FieldKind kind);

/* What follows each label; no place where the label is missing. */
typedef struct {
    Place heading; /* no place if the form lacks it */
    Place fields[FIELD_KINDS];
    bool has_loose_text; /* a line under no label */
} FormSection;

typedef struct {
    const char *name, *id, *language; /* with single spaces; empty if none was given */
    bool is_key;
    bool has_variant, has_seed;
    size_t variant, seed;
    FormSection *problems;
} Submission;

/* It lives in `arena` and points into the source. False after reporting that this is not a form
 * for so many problems; the name is set even then. */
bool submission_read(Submission *form, Arena *arena, const Source *source, size_t problem_count,
                     Diagnostics *diagnostics);

/* The highest number in the heading of a problem, up to a limit; 0 if it is no form. */
size_t submission_problem_count(const Source *source);
bool submission_is_form(const Source *source);

/* A field's text as it was meant: plain characters, single spaces, and no line of
 * underscores. Empty for no place. */
const char *field_text(Arena *arena, Place field);

#endif
