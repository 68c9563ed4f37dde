/* The loop over the phrases of every input: each -e, then each operand, else standard input. Each
 * input starts afresh, in its own language. */
#ifndef VDASH_CLI_PHRASES_H
#define VDASH_CLI_PHRASES_H

#include "cli/command.h"

/* Prints diagnostics as they come. Returns the worst status. */
Status for_each_phrase(Invocation *invocation, const PhraseLoop *loop);

#endif
