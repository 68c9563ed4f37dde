/* Looks for a well-typed program that goes wrong, among programs made up from the typing rules. */
#ifndef VDASH_CLASSROOM_RUNNING_SOUNDNESS_H
#define VDASH_CLASSROOM_RUNNING_SOUNDNESS_H

#include "classroom/running/phrases.h"

/* What becomes of a program. From FATE_UNCHECKED on, it has gone wrong. */
typedef enum {
    FATE_ILL_TYPED, /* or unreadable */
    FATE_VALUE,
    FATE_DECLARED,  /* a run-time error that the rules declare */
    FATE_LIMIT,     /* it was stopped, so nothing is known */
    FATE_UNCHECKED, /* a value of a form that no rule gives a type */
    FATE_UNCOVERED, /* stuck at a form that has no evaluation rule at all */
    FATE_STUCK,
    FATE_WRONG_TYPE,
    FATE_TYPE_LOST, /* by a small step */
    FATE_COUNT,
} Fate;

typedef struct {
    size_t tried;
    size_t counts[FATE_COUNT];
    bool compares_values; /* the language has a judgment that `checks_values` */
    bool compares_steps;  /* it has small steps, which should preserve types */
    bool *exercised;      /* by a rule's id: whether it held for some program */

    Fate fate;       /* of the counterexample; FATE_VALUE if there is none */
    bool by_steps;   /* it goes wrong by the small-step rules */
    size_t found_at; /* which program it was, from 1 */
    Buffer original, shrunk;
} Findings;

typedef struct {
    const Language *language;
    Limits limits; /* for each program */
    size_t count, seed;
} SoundnessSearch;

/* False after reporting that no programs can be made. Either way, end with findings_free. */
bool search_soundness(Findings *findings, const SoundnessSearch *search, Diagnostics *diagnostics);
void findings_free(Findings *findings);

/* soundness_report.c. Searches, and adds the report to a document whose format is lines of text. */
VdashStatus soundness_report(Document *document, const SoundnessSearch *search);

/* shrink.c. Makes a program smaller while something stays true of it. It knows only the grammar. */

typedef bool (*ProgramTest)(void *context, const char *program);

/* Replaces `program`, one phrase, by the shortest that it finds for which `holds` is true. */
void shrink_program(Buffer *program, const Language *language, const Limits *limits,
                    ProgramTest holds, void *context);

#endif
