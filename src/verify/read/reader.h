/* A text on its way to becoming an Outline. A layout finds its steps and how they hang together;
 * their statements are read afterwards, when it is known where each definition stands. */
#ifndef VDASH_VERIFY_READ_READER_H
#define VDASH_VERIFY_READ_READER_H

#include "verify/meter.h"
#include "verify/read/lines.h"

enum { MOST_SYNTAX_ERRORS = 100 };

/* Lists the steps and the trees in the meter's outline; only what cannot be read gets a ruling. A
 * text in LaTeX, or with very many syntax errors, gives no trees. Nor does one at which the meter
 * stops. */
void outline_read(Meter *meter, Place text);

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
    const Language *language;
    Outline *outline;
    Meter *meter;

    LineReader lines;
    WrittenSteps steps; /* in written order */
    VECTOR(Definition) definitions;
    size_t undivided; /* lines of which no part could be read as a statement */

    VECTOR(const Premise *) conditions; /* a premise for each shape of built-in condition */
    VECTOR(const Sort *) environment_sorts;
    const Sort *usual_environment; /* that of the first judgment with one; or NULL */

    Reading reading;    /* for statements */
    Map environments;   /* from a Name to what it stands for at the line in hand */
    Map by_folded_name; /* from such a Name in lower case to the Name */
    Term *implicit;     /* the latest definition of a sort that rules leave unwritten */
    RuleVector named;
} OutlineReader;

/* Whether a limit has been met, or so many lines are unreadable that the rest are not tried. */
static inline bool reader_gives_up(const OutlineReader *reader) {
    return reader->meter->stopped || reader->outline->syntax_errors.errors >= MOST_SYNTAX_ERRORS;
}

/* steps.c. The first makes a step that is not among the reader's. The text is its statement, and it
 * names no rule. */
WrittenStep *reader_loose_step(const OutlineReader *reader, Place text);
WrittenStep *reader_add_step(OutlineReader *reader, Place text);
/* Parts the step's statement from its rule. `line` holds the text that has both. */
void reader_divide(OutlineReader *reader, WrittenStep *step, const OutlineLine *line);
/* Whether `text`, which is the line or its end, is a step. */
bool reader_is_readable(OutlineReader *reader, OutlineLine line, Place text);
/* Text that stands in `origin` with other things between its words. */
Place reader_excerpt(const OutlineReader *reader, Place origin, const Buffer *text);

/* trees.c. Puts each step that is cited in the place of its first citation, and lists the trees. */
void reader_list_trees(OutlineReader *reader);

/* definitions.c. The definition that no step has yet followed, or NULL. */
Definition *definition_in_hand(const OutlineReader *reader);
/* Takes the line if it is a definition, or goes on with the latest. One without a keyword could be
 * a side condition, so it must follow another or `stand_apart` from the steps. */
bool definition_take(OutlineReader *reader, const OutlineLine *line, bool stands_apart);
/* Whether any of them has a name that is defined already. */
bool definitions_redefine(const OutlineReader *reader, const Definition *definitions, size_t count);
/* Puts a run of definitions in force. They may stand in any order. */
void definitions_read(OutlineReader *reader, Definition *definitions, size_t count);

/* statements.c. Reads the statement of one step, with the names of environments now in force. */

/* Sets the members that depend on the language alone. */
void statement_study_language(OutlineReader *reader);
const Name *statement_name(const OutlineReader *reader, Place name);
/* With NULL, the name becomes a stand-in: see StandIn. */
void statement_define(OutlineReader *reader, const Name *name, Term *environment);
/* Sets `named`. */
RuleNaming statement_rules_named(OutlineReader *reader, Place name);

/* These say nothing when they fail. */
Term *statement_parse(const OutlineReader *reader, Place text, const Sort *sort);
Term *statement_parse_environment(OutlineReader *reader, Place text);
/* Reads `statement_place`, and sets the step's kind and statement. */
bool statement_read_step(OutlineReader *reader, WrittenStep *step);
/* What that would make of the text, whichever names come to be defined. It changes nothing. */
WrittenKind statement_kind(OutlineReader *reader, Place text);

/* complaints.c. Each reports why the text cannot be read. */
void complain_of_step(OutlineReader *reader, const WrittenStep *step);
void complain_of_environment(OutlineReader *reader, Place text);

#endif
