/* What `vdash rules` does. Each action takes the operands that follow its name. */
#ifndef VDASH_CLI_RULES_ACTIONS_H
#define VDASH_CLI_RULES_ACTIONS_H

#include "cli/command.h"

typedef struct {
    const char *const *items;
    size_t count;
} Operands;

Status rules_list(Invocation *invocation, Operands operands);
Status rules_show(Invocation *invocation, Operands operands);
Status rules_lint(Invocation *invocation, Operands operands);
Status rules_test(Invocation *invocation, Operands operands);

/* For the actions that write only text or JSON. False after reporting another format. */
bool rules_choose_json(Invocation *invocation, bool *json);

/* soundness.c. `vdash rules test --soundness`. */

/* Searches the rule set for a well-typed program that goes wrong, and writes the report to the
 * invocation's output. It reads the options --count and --seed. */
Status check_soundness(Invocation *invocation, const char *reference);

#endif
