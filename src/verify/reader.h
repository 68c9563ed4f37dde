/* Reads an outline's lines as steps, and hangs each under the nearest one that is indented less. */
#ifndef VDASH_VERIFY_READER_H
#define VDASH_VERIFY_READER_H

#include "verify/lines.h"
#include "verify/verify.h"

typedef struct {
    OutlineLine line;
    bool defines;
    bool looks_up;     /* it starts with `where`, so it serves the steps above it too */
    Place name, body;  /* of a definition; both empty for the word `where` alone */
    WrittenStep *step; /* NULL for a definition that is right */
} OutlineEntry;

typedef struct {
    Outline *outline;
    Engine *engine;
    Reading reading;
    VECTOR(OutlineEntry) entries;
    Map environments;        /* from a Name to what it stands for at the line in hand */
    Map faulty;              /* from a Name to the OutlineEntry that failed to define it */
    Map searched, with_hole; /* sets of environment links */
    VECTOR(const char *) folded_names; /* by rule */
} OutlineReader;

/* Only what cannot be read gets a ruling. False after reporting a limit. */
bool outline_read(Outline *outline, Engine *engine, Place text, Diagnostics *diagnostics);

const Name *reader_name_at(const OutlineReader *reader, Place name);
/* NULL, with no message, if the text is not of the sort. */
Term *reader_try(const OutlineReader *reader, Place text, const Sort *sort);
/* Gives the entry a wrong step, whose reason is the syntax error that was just reported. */
void reader_reject(OutlineReader *reader, OutlineEntry *entry, WrittenKind kind);
/* In any letter case; NULL if there is none. */
const Rule *reader_rule_named(const OutlineReader *reader, Place name);

/* complaints.c. Each reports why the text cannot be read. */
void complain_of_step(OutlineReader *reader, const OutlineLine *line);
void complain_of_environment(OutlineReader *reader, Place text, const Sort *sort);

/* definitions.c. Tells whether the latest entry names an environment. */
void definition_recognize(OutlineReader *reader, size_t root_indentation);
/* Puts a run of definitions in force. They may stand in any order. */
void definitions_read(OutlineReader *reader, OutlineEntry *entries, size_t count);

/* conditions.c. False unless the text is a built-in side condition that some rule has. */
bool written_condition_read(const OutlineReader *reader, Place text, WrittenStep *step);

#endif
