/* What `vdash worksheet` and `vdash verify --worksheet` share. */
#ifndef VDASH_CLI_COURSE_H
#define VDASH_CLI_COURSE_H

#include "cli/command.h"

/* Reads --seed, --roster and --issued. False after reporting a value that will not do. */
static inline bool read_course(const Invocation *invocation, const char *worksheet,
                               VdashCourse *course) {
    *course = (VdashCourse){.worksheet.name = worksheet,
                            .has_seed = option_value(invocation, "seed"),
                            .roster.name = option_value(invocation, "roster"),
                            .record = option_value(invocation, "issued")};
    return option_seed(invocation, &course->seed);
}

/* autograder.c. Writes the zip archive that Gradescope takes. */
VdashStatus write_autograder(Invocation *invocation, const VdashCourse *course);

#endif
