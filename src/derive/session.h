/* Works through phrases in order, carrying definitions forward:
 *
 *     session_open(session, source);
 *     while (session_read(session, &phrase, diagnostics) == READ_PHRASE) {
 *         Outcome outcome = session_derive(session, &phrase, &options, diagnostics);
 *         … show the outcome …
 *         session_finish(session, outcome.verdict == VERDICT_HOLDS);
 *     }
 */
#ifndef VDASH_DERIVE_SESSION_H
#define VDASH_DERIVE_SESSION_H

#include "base/buffer.h"
#include "derive/engine.h"
#include "derive/failure.h"
#include "syntax/parse/parser.h"

typedef struct Session Session;

typedef struct {
    Term *term; /* a subject, or a whole statement */
    bool is_statement;
    Place place;
} Phrase;

/* All of it is good until session_finish. */
typedef struct {
    Verdict verdict;
    const Language *language;
    Phrase phrase;
    const Derivation *derivation;
    const Term *result;     /* the type or value; NULL if it fails or the judgment has none */
    const Failure *failure; /* NULL unless it fails */
    Statements assumptions; /* the leaves of an `assumed` judgment, on which it rests */
    /* Where the environment is inferred: the phrase's, and the one that it extends. Else NULL. */
    const Term *inferred, *given;
} Outcome;

/* The language, and each source given later, must outlive the session. */
Session *session_new(const Language *language, const Limits *limits);
void session_free(Session *session);

/* Sets the typing environment from text such as `{x : t}`. False after reporting why not. */
bool session_assume(Session *session, const Source *environment, Diagnostics *diagnostics);
/* A new session that assumes the environment, if that is not NULL. NULL after reporting why not. */
Session *session_start(const Language *language, const Limits *limits, const Source *environment,
                       Diagnostics *diagnostics);
/* From now on, a phrase's unbound names are given whatever types its derivation needs. */
void session_infer_environment(Session *session);
/* The current environment of a sort that `maps`. */
Term *session_environment(const Session *session, const Sort *sort);
Engine *session_engine(Session *session);
Store *session_store(Session *session);

void session_open(Session *session, const Source *source);
ReadStatus session_read(Session *session, Phrase *phrase, Diagnostics *diagnostics);
/* May be called more than once for a phrase: to check it, and then to evaluate it. */
Outcome session_derive(Session *session, const Phrase *phrase, const DeriveOptions *options,
                       Diagnostics *diagnostics);
/* Ends the phrase. With `keep`, what it defined and solved carries forward; else it leaves no
 * trace. */
void session_finish(Session *session, bool keep);

/* For what derives a phrase in more than one go, as reduction.h does. */

/* Whether the phrase is a statement, or one that a judgment other than a step takes. */
bool session_checks(const Session *session, const Phrase *phrase);
/* Each argument gets the current environment of its sort, or else `subject`. */
void session_pose(const Session *session, const Judgment *judgment, Term *subject, Term **args);
Failure *session_explain(Session *session, Derivation *root, Place phrase);
/* These two take effect if the phrase is kept. */
void session_define_contexts(Session *session, const Derivation *derivation);
void session_define_value(Session *session, Term *name, Term *value);
/* The term with each name that session_define_value was given replaced by its value. */
Term *session_put_in_values(Session *session, Term *term);

/* claim.c. Statements, whose outputs are claimed. The plain loop takes the first output of each
 * premise, so where it does not bear a claim out, a search tells whether another would. */

/* In both, an output that is NULL is not claimed. */

/* What checking the statement would come to. It leaves no trace, and reports nothing. */
Verdict claim_decide(Engine *engine, const Judgment *judgment, Term *const *args);
/* As engine_derive. If what it gives is not what was claimed, `standing` says what that shows. */
Derivation *claim_derive(Engine *engine, const Judgment *judgment, Term *const *args,
                         const DeriveOptions *options, FailureStanding *standing);

#endif
