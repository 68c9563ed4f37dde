/* `vdash verify --worksheet FILE SUBMISSION…` */
#ifndef VDASH_CLI_MARKING_H
#define VDASH_CLI_MARKING_H

#include "cli/command.h"

/* Marks each operand, a file or a folder of files. It reads --worksheet, --seed, -r, --env, -o and
 * -f, which is text, csv or json. */
Status mark_submissions(Invocation *invocation);

#endif
