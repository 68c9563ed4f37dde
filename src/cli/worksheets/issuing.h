/* What `vdash worksheet` writes. */
#ifndef VDASH_CLI_WORKSHEETS_ISSUING_H
#define VDASH_CLI_WORKSHEETS_ISSUING_H

#include "classroom/worksheet/worksheet.h"
#include "cli/command.h"

/* The handout of one variant, or with --answers its key. */
Status issue_one(Invocation *invocation, const Worksheet *worksheet, const Format *format,
                 size_t number);
/* These write handouts and keys into the folder of -o: numbered, or for each student of --roster.
 */
Status issue_variants(Invocation *invocation, const Worksheet *worksheet, const Format *format,
                      size_t count);
Status issue_to_class(Invocation *invocation, const Worksheet *worksheet, const Format *format);

/* autograder.c. The zip archive that Gradescope takes. */
Status write_autograder(Invocation *invocation, const Worksheet *worksheet);

#endif
