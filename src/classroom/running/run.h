/* Checks a phrase and, if it is well typed, evaluates it:
 *
 *     PhraseRun run;
 *     run_phrase(&run, session, &phrase, &options, diagnostics);
 *     … show run.report, unless run.outcome was stopped …
 *     run_finish(&run, session);
 */
#ifndef VDASH_CLASSROOM_RUNNING_RUN_H
#define VDASH_CLASSROOM_RUNNING_RUN_H

#include "formats/format.h"
#include "language/language.h"

typedef struct {
    bool unchecked;                           /* evaluate it whatever the typing rules say */
    bool keep_tree;                           /* of the outcome */
    const volatile sig_atomic_t *interrupted; /* or NULL */
    /* Stands in for session_derive for the outcome alone, so as to observe it; or NULL. */
    Outcome (*derive)(void *context, Session *session, const Phrase *phrase, DeriveOptions options);
    void *context;
} RunOptions;

/* It must stay where it is until run_finish. */
typedef struct {
    Outcome outcome; /* of the evaluation, or of a check that did not hold */
    Report report;   /* its output is set even when the outcome was stopped */
    bool evaluated;  /* which of the two the outcome is */
    Buffer output;
    size_t most_output;
} PhraseRun;

/* False after reporting that the language has no evaluation rules. */
bool language_can_run(const Language *language, Diagnostics *diagnostics);
/* Whether it is by small steps that the language runs. An evaluation then has no tree: see trace.h.
 */
bool run_takes_steps(const Language *language);
/* The session's language must have been loaded with its evaluation rules. */
void run_phrase(PhraseRun *run, Session *session, const Phrase *phrase, const RunOptions *options,
                Diagnostics *diagnostics);
/* In place of session_finish. A definition lasts only if it was evaluated to the end. */
void run_finish(PhraseRun *run, Session *session);

/* examples.c. Runs the examples of a rule set's own files. Those that it inherits are its parent's
 * to pass. */

typedef struct {
    size_t passed, failed;
    VECTOR(const Rule *) unused; /* its own rules that neither held nor were blamed; on the heap */
} ExampleResults;

/* Each example that is wrong is reported as an error, at its place in the rule file. */
ExampleResults examples_run(const Language *language, const Limits *limits,
                            Diagnostics *diagnostics);

#endif
