/* Reads one line of a rule: a judgment or a side condition, with its `not` and its range. */
#ifndef VDASH_LANGUAGE_LOAD_PREMISE_READER_H
#define VDASH_LANGUAGE_LOAD_PREMISE_READER_H

#include "language/load/loader.h"

typedef struct {
    char letter; /* '\0' for a plain integer */
    int offset;
} WrittenBound;

/* `for all i = 1..n` */
typedef struct {
    char letter; /* '\0': the line has no range */
    WrittenBound first, last;
    bool some;
    Place place;
} WrittenRange;

/* Fills in all of the premise but its number, pattern, range and hints. False after reporting. */
bool premise_read(const Loader *loader, Place line, Premise *premise, WrittenRange *range);
/* A judgment's statement, or NULL after reporting why not. */
const Term *statement_read(const Loader *loader, Place text, Diagnostics *diagnostics);

#endif
