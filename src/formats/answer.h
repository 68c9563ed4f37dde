/* What a phrase comes to, without its tree: its type, its value, or its failure. */
#ifndef VDASH_FORMATS_ANSWER_H
#define VDASH_FORMATS_ANSWER_H

#include "formats/format.h"

/* The texts are as the language writes them, and may hold control characters. */
typedef struct {
    Buffer type, value; /* empty where there is none */
    Buffer environment; /* what was inferred for the unbound names, if that was asked for */
    VECTOR(Buffer) assumptions;
} Answer;

/* False after reporting that one of them is too long. Either way, end with answer_free. */
bool answer_of(Answer *answer, const Report *report, const Limits *limits,
               Diagnostics *diagnostics);
void answer_free(Answer *answer);
/* `type`, `value : type`, or `ok`, and what it assumes; safe for a terminal. */
void answer_print(Buffer *out, const Answer *answer);
/* The answer of a report, and a line end. False as answer_of. */
bool answer_print_line(Buffer *out, const Report *report, const Limits *limits,
                       Diagnostics *diagnostics);
/* What a program wrote, in whole lines that are safe for a terminal. */
void program_output_print(Buffer *out, const Report *report);
/* That, and then its value if it has one. Nothing for a phrase that was not run. */
bool run_print(Buffer *out, const Report *report, const Limits *limits, Diagnostics *diagnostics);

/* The `phrase` of a format that draws articles: the tree, with lines of about so many characters,
 * and the run. False after reporting that a limit was passed. */
bool document_add_report(Document *document, const Report *report, size_t phrase_width);

#endif
