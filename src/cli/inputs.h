/* Reading programs and rule sets. All that is read lasts to the end of the run, and is safe from
 * -o. Each function returns NULL after adding to the invocation's diagnostics. */
#ifndef VDASH_CLI_INPUTS_H
#define VDASH_CLI_INPUTS_H

#include "cli/command.h"

/* "-" is standard input. */
const Source *read_file(Invocation *invocation, const char *path);
/* Text from the command line; `name` is what messages call it. */
const Source *read_argument(Invocation *invocation, const char *name, const char *text);

/* A rule set's name or path: that of -r, else the one for the suffix of `path`, else the default.
 * `path` may be NULL. Never NULL. */
const char *rules_for(Invocation *invocation, const char *path);
/* Loads each rule set once. Its errors are reported once too. */
const Language *load_rules(Invocation *invocation, const char *reference, LoadExtent extent);
/* A session that starts from --env. The caller frees it. */
Session *start_session(Invocation *invocation, const Language *language);

/* phrases.c: the loop over the phrases of every input: each -e, then each operand, else standard
 * input. Each input starts afresh, in its own language. */

/* Prints diagnostics as they come. Returns the worst status. */
Status for_each_phrase(Invocation *invocation, const PhraseLoop *loop);

#endif
