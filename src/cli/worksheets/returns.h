/* Finds the returned forms in files, folders and archives, as course sites hand them over. */
#ifndef VDASH_CLI_WORKSHEETS_RETURNS_H
#define VDASH_CLI_WORKSHEETS_RETURNS_H

#include "classroom/course/gradebook.h"
#include "cli/command.h"

/* The return is good only during the call. */
typedef void ReturnVisitor(void *context, const Return *returned);

/* Visits all that the operands hold, in the order of their names, but for hidden files and the
 * files that this run has read or will write. `limits` are those of one form. */
void visit_returns(Invocation *invocation, const Limits *limits, ReturnVisitor *visit,
                   void *context);

#endif
