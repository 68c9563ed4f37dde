/* Where a command's output goes: standard output, or the file of -o. That file is written whole or
 * not at all, whatever ends the program, and never in place of an input. A run has one. */
#ifndef VDASH_CLI_DESTINATION_H
#define VDASH_CLI_DESTINATION_H

#include "cli/command.h"

/* For output in the options' format. False after reporting why not; it then needs no closing. */
bool destination_open(const Invocation *invocation);
/* A VdashListener's `output`. False once writing has failed, which closing reports. */
bool destination_write(void *invocation, const char *bytes, size_t length);
/* From now on each write arrives at once, as on a terminal. */
void destination_unbuffer(void);

/* Each frees the result, and returns the status to end with. No file is written if the result is
 * unusable; but the second writes one if there was any output. */
VdashStatus destination_close(const Invocation *invocation, VdashResult *result);
VdashStatus destination_close_as_it_stands(const Invocation *invocation, VdashResult *result);
/* Opens, writes and closes, for what a command made itself from the files that were `read`. */
VdashStatus write_own_output(const Invocation *invocation, const Buffer *bytes, bool is_binary,
                             const VdashResult *read);

/* Ends the program with a message, leaving no temporary file. */
_Noreturn void exit_out_of_memory(void *context);

#endif
