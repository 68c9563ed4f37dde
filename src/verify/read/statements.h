/* Reads the statement of one step, with the names of environments that are in force. */
#ifndef VDASH_VERIFY_READ_STATEMENTS_H
#define VDASH_VERIFY_READ_STATEMENTS_H

#include "verify/meter.h"
#include "verify/outline.h"
#include "verify/read/lines.h"

enum { MOST_SYNTAX_ERRORS = 100 };

/* It must stay where it is. */
typedef struct {
    const Language *language;
    Outline *outline;
    Meter *meter;
    Reading reading;
    Map environments;                   /* from a Name to what it stands for at the line in hand */
    Map by_folded_name;                 /* from such a Name in lower case to the Name */
    VECTOR(const Premise *) conditions; /* a premise for each shape of built-in condition */
    Term *
        implicit; /* the latest environment that was defined of a sort that rules leave unwritten */
    RuleVector named;
} StatementReader;

void statement_reader_init(StatementReader *reader, Outline *outline, Meter *meter);
void statement_reader_free(StatementReader *reader);

/* Whether a limit has been met, or so many lines are unreadable that the rest are not tried. */
bool statement_gives_up(const StatementReader *reader);
const Name *statement_name(const StatementReader *reader, Place name);
/* With NULL, the name becomes a stand-in: see StandIn. */
void statement_define(StatementReader *reader, const Name *name, Term *environment);
/* The sort that the first judgment with an environment gives it, or NULL. */
const Sort *statement_usual_environment(const StatementReader *reader);
/* Sets `named`. */
RuleNaming statement_rules_named(StatementReader *reader, Place name);

/* These say nothing when they fail. */
Term *statement_parse(const StatementReader *reader, Place text, const Sort *sort);
Term *statement_parse_environment(StatementReader *reader, Place text);
/* Reads `statement_place`, and sets the step's kind and statement. */
bool statement_read_step(StatementReader *reader, WrittenStep *step);
/* What that would make of the text, whichever names come to be defined. It changes nothing. */
WrittenKind statement_kind(StatementReader *reader, Place text);

/* complaints.c. Each reports why the text cannot be read. */
void complain_of_step(StatementReader *reader, const WrittenStep *step);
void complain_of_environment(StatementReader *reader, Place text);

#endif
