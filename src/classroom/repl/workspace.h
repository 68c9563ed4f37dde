/* What the REPL keeps from phrase to phrase: a language, and the definitions made so far. Those are
 * kept as text too, so that they can be made again under other rules. */
#ifndef VDASH_CLASSROOM_REPL_WORKSPACE_H
#define VDASH_CLASSROOM_REPL_WORKSPACE_H

#include "classroom/running/run.h"

/* Start with the first five set. */
typedef struct {
    Limits limits;
    Diagnostics *diagnostics;
    const volatile sig_atomic_t *interrupted; /* or NULL */
    const Source *assumed;                    /* the environment to start from, or NULL */
    bool infers; /* unbound names get the types that they need, and nothing is evaluated */

    const char *reference;
    Language *language;
    Session *session;
    VECTOR(const Source *) lasting; /* the phrases that left a trace, in order */
    Arena arena;                    /* holds every source */
} Workspace;

/* Loads a rule set and starts with no definitions. False after reporting why not, with all as it
 * was; so too for the next. */
bool workspace_switch(Workspace *workspace, const char *reference);
/* Reads the rule set again and remakes the definitions. One that no longer holds gets a warning. */
bool workspace_reload(Workspace *workspace);
void workspace_reset(Workspace *workspace);
void workspace_free(Workspace *workspace);

/* A copy of a phrase's text, to be read again later. */
const Source *workspace_keep(Workspace *workspace, const Phrase *phrase);
/* Checks the phrase, and evaluates it if the language can. End with workspace_finish. */
void workspace_run(Workspace *workspace, PhraseRun *run, const Phrase *phrase);
/* `floor` is the mark of the session's heap before the phrase was read. True if it left a trace. */
bool workspace_finish(Workspace *workspace, PhraseRun *run, const Source *text, size_t floor);
/* A session as it stood before the latest lasting phrase. The caller frees it. */
Session *workspace_rewound(const Workspace *workspace, bool with_values);

#endif
