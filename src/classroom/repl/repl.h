/* Works a phrase at a time. It is given lines, and knows nothing of where they come from. */
#ifndef VDASH_CLASSROOM_REPL_REPL_H
#define VDASH_CLASSROOM_REPL_REPL_H

#include "classroom/repl/workspace.h"
#include "classroom/stepper/stepper.h"

/* Start with the fields up to `context`, and a workspace that has a language. */
typedef struct {
    Workspace workspace;
    Stepper stepper; /* its options serve all output */
    /* Shows `out` and the workspace's diagnostics, and empties both. */
    void (*flush)(void *context, Buffer *out);
    void *context;

    Buffer out;
    Buffer pending;       /* the lines of a phrase that is not yet complete */
    const Source *latest; /* the phrase that a command works on when it is given none */
    bool latest_lasts;    /* it is the last of the workspace's lasting phrases */
    bool quit;
} Repl;

/* Takes one line, in any encoding that a file may have. */
void repl_take_line(Repl *repl, const char *bytes, size_t length);
/* Answers each phrase of a source that lives in the workspace's arena. */
void repl_take_source(Repl *repl, const Source *source);
/* At the end of the input: reports a phrase that was left incomplete. */
void repl_end(Repl *repl);
void repl_free(Repl *repl);

static inline bool repl_is_interrupted(const Repl *repl) {
    return repl->workspace.interrupted && *repl->workspace.interrupted;
}

/* A document to add to. Ending it frees it, and adds it to `out` if all was written. */
Document repl_document(const Repl *repl, const char *format);
void repl_end_document(Repl *repl, Document *document, bool is_written);
/* Adds to `out` what a format says of a report, which was not stopped. */
void repl_print_report(Repl *repl, const char *format, const Report *report);

/* By sort; NULL for one that is no environment of the typing rules. */
typedef struct {
    const Term *of[MAX_SORTS];
} Environments;

/* Adds a line for each entry that the environments have gained since `before`. */
void repl_print_bindings(Repl *repl, const char *label, const Environments *before);

#endif
