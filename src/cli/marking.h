/* `vdash verify --worksheet FILE RETURN…`, and `vdash verify --readable FORM…` */
#ifndef VDASH_CLI_MARKING_H
#define VDASH_CLI_MARKING_H

#include "cli/command.h"

#define MARKING_USAGE                                                                              \
    "--worksheet FILE [--roster FILE] [OPTION...] RETURN...\n"                                     \
    "--readable [OPTION...] FORM..."
#define MARKING_FORMATS "csv", "canvas", "moodle", "gradescope"
/* clang-format off */
#define MARKING_OPTIONS                                                                            \
    {"worksheet", 0, "FILE", "mark returned forms: files, folders or zip archives"},               \
    {"seed", 0, "S", "the seed that the handouts were made with"},                                 \
    {"roster", 0, "FILE", "mark each return against its own student's variant"},                   \
    {"issued", 0, "FILE", "the record of the handouts (default: NAME.issued.csv)"},                \
    {"overrides", 0, "FILE", "your own decisions (default: NAME.overrides.csv)"},                  \
    {"feedback", 0, "FOLDER", "write a file for each student there"},                              \
    {"column", 0, "TITLE", "the assignment's name on the course site"},                            \
    {"student", 0, "ID", "take every return to be this student's"},                                \
    {"readable", 0, NULL, "only say whether each form can be read"}
/* clang-format on */

/* Whether the command line has anything that only marking takes. */
bool marking_is_asked(const Invocation *invocation);
Status mark_submissions(Invocation *invocation);

#endif
