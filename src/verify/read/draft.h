/* A text on its way to becoming an Outline. A layout finds its steps and how they hang together;
 * their statements are read afterwards, when it is known where each definition stands. */
#ifndef VDASH_VERIFY_READ_DRAFT_H
#define VDASH_VERIFY_READ_DRAFT_H

#include "verify/read/statements.h"

/* `where G = {x : t}` */
typedef struct {
    Place line, name, body; /* the last two are empty for the word `where` alone */
    size_t indentation;     /* of its name */
    size_t steps_before;
    bool looks_up;      /* it starts with `where`, so it serves the steps above it too */
    bool is_remark;     /* it defines nothing, and may be wrapped */
    WrittenStep *fault; /* NULL while it is right */
} Definition;

typedef struct {
    StatementReader *reader;
    LineReader lines;
    WrittenSteps steps; /* in written order */
    VECTOR(Definition) definitions;
    size_t undivided; /* lines of which no part could be read as a statement */
} Draft;

/* A step that is not among the draft's. The text is its statement, and it names no rule. */
WrittenStep *draft_loose_step(const Draft *draft, Place text);
WrittenStep *draft_add_step(Draft *draft, Place text);
/* Parts the step's statement from its rule. `line` holds the text that has both. */
void draft_divide(Draft *draft, WrittenStep *step, const OutlineLine *line);
/* Whether `text`, which is the line or its end, is a step. */
bool draft_is_readable(Draft *draft, OutlineLine line, Place text);
/* Text that stands in `origin` with other things between its words. */
Place draft_excerpt(const Draft *draft, Place origin, const Buffer *text);
/* Puts each step that is cited in the place of its first citation, and gives the roots. */
WrittenSteps draft_join_trees(Draft *draft);

/* definitions.c. Takes the line if it is a definition, or goes on with the latest. One without a
 * keyword could be a side condition, so it must follow another or `stand_apart` from the steps. */
bool definition_take(Draft *draft, const OutlineLine *line, bool stands_apart);
/* Whether any of them has a name that is defined already. */
bool definitions_redefine(const Draft *draft, const Definition *definitions, size_t count);
/* Puts a run of definitions in force. They may stand in any order. */
void definitions_read(Draft *draft, Definition *definitions, size_t count);

#endif
