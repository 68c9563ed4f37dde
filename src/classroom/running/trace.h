/* Checks a phrase and then takes it through the language's small steps, keeping each:
 *
 *     Trace trace;
 *     trace_phrase(&trace, session, &phrase, &options, diagnostics);
 *     trace_write(document, &trace);
 *     trace_finish(&trace, session);
 */
#ifndef VDASH_CLASSROOM_RUNNING_TRACE_H
#define VDASH_CLASSROOM_RUNNING_TRACE_H

#include "formats/format.h"

enum { DEFAULT_TRACED_STEPS = 1000 };

typedef struct {
    bool unchecked;    /* whatever the typing rules say */
    bool trees;        /* show each step's derivation */
    bool types;        /* type each term, and end at one that has lost the type */
    size_t most_steps; /* 0: DEFAULT_TRACED_STEPS */
    DeriveOptions how; /* for the check and for each step */
} TraceOptions;

typedef enum {
    TYPE_UNTESTED,
    TYPE_PRESERVED,
    TYPE_LOST,
    TYPE_UNDECIDED, /* a limit was met */
} Preservation;

/* The phrase at the start, or after a step. */
typedef struct {
    const Term *term;
    Term *inputs[MAX_JUDGMENT_ARITY]; /* of the step judgment, its contexts among them */
    /* Of the step that led here: its rules from the outside in, what it reduced, and with `trees`
     * its derivation. */
    VECTOR(const Rule *) rules;
    const Term *redex;
    const Derivation *derivation;
    const Term *type; /* or NULL */
    Preservation preservation;
} TraceState;

typedef enum {
    TRACE_VALUE,
    TRACE_CHECKED, /* no step judgment takes the phrase */
    TRACE_ILL_TYPED,
    TRACE_STUCK, /* or at a run-time error */
    TRACE_TYPE_LOST,
    TRACE_STOPPED, /* at a limit, which was reported */
} TraceEnd;

typedef struct {
    TraceOptions options;
    TraceEnd end;
    Verdict verdict;
    Outcome outcome;          /* of the last step that was tried, or else of the check */
    const Term *type;         /* of the phrase, or NULL */
    const Term *stuck_at;     /* a part of the last term, with TRACE_STUCK */
    const Judgment *judgment; /* NULL if there are no states */
    VECTOR(TraceState) states;
} Trace;

/* False after reporting that the language has no small-step rules. */
bool language_can_trace(const Language *language, Diagnostics *diagnostics);
void trace_phrase(Trace *trace, Session *session, const Phrase *phrase, const TraceOptions *options,
                  Diagnostics *diagnostics);
/* In place of session_finish. */
void trace_finish(Trace *trace, Session *session);

/* trace_writing.c: adds the trace to a document in JSON, or in any format that draws articles.
 * False after reporting why not. */
bool trace_write(Document *document, const Trace *trace);

#endif
