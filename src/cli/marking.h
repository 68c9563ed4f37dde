/* `vdash verify --worksheet FILE SUBMISSION…` */
#ifndef VDASH_CLI_MARKING_H
#define VDASH_CLI_MARKING_H

#include "cli/command.h"

#define MARKING_USAGE "--worksheet FILE [--seed S] [OPTION...] SUBMISSION..."
#define MARKING_FORMATS "csv"
#define MARKING_OPTIONS                                                                            \
    {"worksheet", 0, "FILE", "mark each SUBMISSION as an answer to this worksheet"}, {             \
        "seed", 0, "S", "the seed that the handout was made with"                                  \
    }

/* Whether the command line has anything that only marking takes. */
bool marking_is_asked(const Invocation *invocation);
Status mark_submissions(Invocation *invocation);

#endif
