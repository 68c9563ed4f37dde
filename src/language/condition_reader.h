/* Reads the built-in side conditions. Their outline is fixed, and their parts are in the language,
 * so the text is cut at the outline's words and each part is parsed. */
#ifndef VDASH_LANGUAGE_CONDITION_READER_H
#define VDASH_LANGUAGE_CONDITION_READER_H

#include "language/language.h"
#include "syntax/parse/parser.h"

/* A line of a rule; with `yielding`, it may be a condition that CONDITION_YIELDS. It sets the
 * premise's kind, `written` and outputs, and turns `negated` round for `∉`. False if it is none; if
 * it looks like one, the reading's diagnostics then say what is wrong. */
bool condition_read(const Language *language, const Reading *reading, Place text, bool yielding,
                    Premise *premise);
/* A line of a written derivation, as a statement of the model's form, in any of its spellings.
 * NULL, with no message, if it is none. */
Term *condition_read_like(const Reading *reading, Place text, const Premise *model);
/* The form that a condition's statements have. */
Form *condition_form(const Grammar *grammar, PremiseKind kind);

#endif
