/* What issuing a worksheet and marking it have in common. Each function that can fail returns NULL
 * or false after reporting why. */
#ifndef VDASH_API_COURSE_H
#define VDASH_API_COURSE_H

#include "api/call.h"
#include "classroom/course/gradebook.h"
#include "classroom/course/issue_record.h"

typedef struct {
    Call *call;
    const VdashCourse *given;
    Worksheet *worksheet;
    /* With a roster: */
    Roster roster;
    IssueRecord record;
    const Source *roster_source, *record_source; /* the second may be NULL even then */
    const char *record_path;
} Course;

/* Reads and checks the worksheet, and any roster with its record. Either way, end with
 * course_close. */
bool course_open(Course *course, Call *call, const VdashCourse *given);
/* Ends the call too. */
VdashResult *course_close(Course *course, VdashStatus status);

/* A table that is kept for the worksheet: at `given`, or else beside it as `NAME.kind.csv`. */
const char *companion_path(const Course *course, const char *given, const char *kind);
/* `*source` is NULL if there is no such file yet. */
bool read_companion(Call *call, const char *path, const Source **source);
bool write_companion(Call *call, const char *path, const char *text, size_t length);

bool make_folder(Call *call, const char *path);
/* False if that file is one of the inputs. */
bool may_write(Call *call, const char *path);
/* Never in place of an input. */
bool write_file(Call *call, const char *path, const Buffer *text);

#endif
