/* One variant of a worksheet: its problems, with the generated ones drawn, and their solutions. */
#ifndef VDASH_CLASSROOM_WORKSHEET_VARIANT_H
#define VDASH_CLASSROOM_WORKSHEET_VARIANT_H

#include "classroom/worksheet/worksheet.h"

typedef struct {
    const Worksheet *worksheet;
    size_t seed, number; /* the number counts from 1 */
    VECTOR(Problem) problems;
    Arena arena;
} Variant;

/* The same seed and number always give the same problems, whatever was drawn before. False after
 * reporting why not. Either way, end with variant_free. */
bool variant_draw(Variant *variant, const Worksheet *worksheet, size_t seed, size_t number,
                  Diagnostics *diagnostics);
/* The same, but it stops after so many problems. */
bool variant_draw_some(Variant *variant, const Worksheet *worksheet, size_t seed, size_t number,
                       size_t count, Diagnostics *diagnostics);
/* A variant that was drawn before, from the phrase of each of its problems. */
void variant_restore(Variant *variant, const Worksheet *worksheet, size_t seed, size_t number,
                     const char *const *phrases);
void variant_free(Variant *variant);
/* The middle size among a few answers to the entry, whose request the generator must hold. 0 after
 * reporting that it cannot be met. */
size_t entry_usual_size(const Worksheet *worksheet, const WorksheetEntry *entry,
                        Diagnostics *diagnostics);

/* A problem as the engine has solved it. All of it is good only during the visit. */
typedef struct {
    const Worksheet *worksheet;
    const Problem *problem;
    Session *session;
    Outcome outcome;  /* with its tree; it fits the task */
    bool inherits;    /* its environment holds what earlier problems defined */
    bool has_escapes; /* a form shows some character of its phrase as an escape */
} Solution;

/* It leaves the unknowns as it finds them, and returns false after reporting an error. */
typedef bool (*SolutionVisitor)(void *context, const Solution *solution);

/* Solves the problems in order, and shows each to `visit` unless that is NULL. False after
 * reporting each that cannot be solved or that its task does not fit. */
bool problems_solve(const Worksheet *worksheet, const Problem *problems, size_t count,
                    SolutionVisitor visit, void *context, Diagnostics *diagnostics);
bool variant_solve(const Variant *variant, SolutionVisitor visit, void *context,
                   Diagnostics *diagnostics);

/* model_answer.c. The author's derivation of the phrase, as if the engine had found it. Its verdict
 * is VERDICT_STOPPED after reporting each of its faults. */
Outcome model_outcome(Session *session, const Phrase *phrase, const Source *answer,
                      Diagnostics *diagnostics);

#endif
