/* The files that making worksheets and marking them have in common. Each function that can fail
 * returns NULL or false after reporting why. */
#ifndef VDASH_CLI_WORKSHEETS_COURSE_FILES_H
#define VDASH_CLI_WORKSHEETS_COURSE_FILES_H

#include "classroom/course/gradebook.h"
#include "classroom/course/issue_record.h"
#include "cli/command.h"

/* Reads and checks a worksheet, with -r, --env and --seed in place of what it says itself. The
 * caller frees it. */
Worksheet *load_worksheet(Invocation *invocation, const char *path);

/* A table that vdash keeps for a worksheet: where the option of this name says, else beside the
 * worksheet as `NAME.option.csv`. */
const char *companion_path(Invocation *invocation, const Worksheet *worksheet, const char *option);
/* `*source` is NULL if there is no such file yet. */
bool read_companion(Invocation *invocation, const char *path, const Source **source);

typedef struct {
    Roster roster;
    IssueRecord record;
    const Source *roster_source, *record_source; /* the second may be NULL */
    const char *record_path;
} Class;

/* From --roster and the record. Either way, end with roster_free. */
bool load_class(Class *class, Invocation *invocation, const Worksheet *worksheet);

bool make_folder(Invocation *invocation, const char *path);
/* Whole or not at all, and never in place of an input. */
bool write_file(Invocation *invocation, const char *path, const Buffer *text);

/* Shows "`doing` 3 of 40" on standard error, if that is a terminal. `total` is 0 if not known. */
void progress_show(const char *doing, size_t number, size_t total);
void progress_clear(void);

/* returns.c. Finds the returned forms in files, folders and archives, as course sites hand them
 * over. */

/* The return is good only during the call. */
typedef void ReturnVisitor(void *context, const Return *returned);

/* Visits all that the operands hold, in the order of their names, but for hidden files and the
 * files that this run has read or will write. `limits` are those of one form. */
void visit_returns(Invocation *invocation, const Limits *limits, ReturnVisitor *visit,
                   void *context);

#endif
