/* The loop over the phrases of every input: each -e, then each operand, else standard input. Each
 * input starts afresh, in its own language. */
#ifndef VDASH_CLI_PHRASES_H
#define VDASH_CLI_PHRASES_H

#include "cli/command.h"

typedef struct {
    LoadExtent extent;
    /* It calls session_finish. With STATUS_UNUSABLE, the rest of that input is skipped. */
    Status (*handle)(void *context, Session *session, const Phrase *phrase);
    void *context;
    const bool *stop; /* once this is true, nothing more is read; or NULL */
} PhraseLoop;

/* Prints diagnostics as they come. Returns the worst status. */
Status for_each_phrase(Invocation *invocation, const PhraseLoop *loop);

#endif
