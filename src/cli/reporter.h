/* Joins a format to the destination, for commands that report on phrases or show rules. */
#ifndef VDASH_CLI_REPORTER_H
#define VDASH_CLI_REPORTER_H

#include "cli/destination.h"

/* It must stay where it is while it is open. */
typedef struct {
    Document document;
    Destination destination;
    bool broken; /* nothing more can be written */
} Reporter;

/* The one of `names`, which end with NULL, that the suffix of -o asks for; `fallback` if it asks
 * for none. NULL after reporting that it asks for another. */
const char *format_for_output(Invocation *invocation, const char *const *names,
                              const char *fallback);
/* The name given with -f, else that of the format for the suffix of -o, else `fallback`. It is one
 * of the command's formats; NULL after reporting why not. */
const char *choose_format_name(Invocation *invocation, const char *fallback);

/* Opens the format so chosen, in which "text" is another name for `fallback`. False after reporting
 * why not; it then needs no closing. */
bool reporter_open(Reporter *reporter, Invocation *invocation, const char *fallback);
/* Derives the phrase as the format needs it: with or without its tree, and observed. The other
 * options are the caller's. */
Outcome reporter_derive(Reporter *reporter, Session *session, const Phrase *phrase,
                        DeriveOptions options);
/* Writes the report, unless its outcome was stopped. Returns the phrase's status. */
Status reporter_show(Reporter *reporter, const Report *report);
/* Ends the document. Returns the status to end with. */
Status reporter_close(Reporter *reporter, Status status);

/* Derives and reports every phrase of the input. */
Status report_phrases(Invocation *invocation, const char *fallback);

#endif
