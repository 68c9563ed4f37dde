/* Reads the text of a form, such as `(f e_1 ... e_n)`, into literals, slots and sequences. */
#ifndef VDASH_SYNTAX_GRAMMAR_FORM_READER_H
#define VDASH_SYNTAX_GRAMMAR_FORM_READER_H

#include "base/diagnostic.h"
#include "term/grammar.h"

/* A plain form that is not yet in the grammar, or NULL after reporting why not.  */
Form *form_read(const Grammar *grammar, Place text, Diagnostics *diagnostics);

#endif
