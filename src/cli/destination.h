/* Where a command's output goes: standard output, or the file of -o. That file is written whole or
 * not at all, whatever ends the program, and never in place of an input. */
#ifndef VDASH_CLI_DESTINATION_H
#define VDASH_CLI_DESTINATION_H

#include "cli/command.h"
#include "host/posix/posix.h"

/* It must stay where it is while it is open, and only one may be open at a time. */
typedef struct {
    Invocation *invocation;
    FILE *stream;
    Output file;
    bool is_terminal;
    int error; /* of the first write that failed */
} Destination;

/* False after reporting why not; it then needs no closing. */
bool destination_open(Destination *destination, Invocation *invocation, bool is_binary);
/* Writes the text and empties it. False once writing has failed, which closing reports. */
bool destination_write(Destination *destination, Buffer *text);
/* With STATUS_UNUSABLE, no file is written. Returns the status to end with. */
Status destination_close(Destination *destination, Status status);
/* All three at once. */
Status write_output(Invocation *invocation, Buffer *text, bool is_binary, Status status);

/* False after reporting that `path` is a file that was read, or an operand. */
bool may_write(Invocation *invocation, const char *path);
/* Ends the program with a message, leaving no temporary file. */
_Noreturn void exit_out_of_memory(void *context);

#endif
