/* `vdash rules test --soundness`. */
#ifndef VDASH_CLI_SOUNDNESS_H
#define VDASH_CLI_SOUNDNESS_H

#include "cli/command.h"

/* Searches the rule set for a well-typed program that goes wrong, and writes the report to the
 * invocation's output. It reads the options --count and --seed. */
Status check_soundness(Invocation *invocation, const char *reference);

#endif
