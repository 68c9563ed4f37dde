/* What making worksheets and marking them have in common. */
#ifndef VDASH_CLI_WORKSHEETS_H
#define VDASH_CLI_WORKSHEETS_H

#include "classroom/worksheet/worksheet.h"
#include "cli/command.h"

/* Reads and checks a worksheet, with -r, --env and --seed in place of what it says itself. The
 * caller frees it. NULL after reporting why not. */
Worksheet *load_worksheet(Invocation *invocation, const char *path);

/* Shows "`doing` 3 of 40" on standard error, if that is a terminal. */
void progress_show(const char *doing, size_t number, size_t total);
void progress_clear(void);

#endif
