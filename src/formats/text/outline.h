/* A derivation as lines of text that `verify` reads back, in three layouts. */
#ifndef VDASH_FORMATS_TEXT_OUTLINE_H
#define VDASH_FORMATS_TEXT_OUTLINE_H

#include "formats/format.h"

#include "verify/verify.h"

/* The tree and its legend, indented; it shortens nothing if the view does not. False after
 * reporting, at `place`, that it is longer than the limit on output. */
bool outline_print(Buffer *out, const View *view, const FormatOptions *options, Place place,
                   Diagnostics *diagnostics);
/* The same as the document's next phrase, in the layout that its format is named after. */
bool outline_write_view(Document *document, const View *view, Place place);
/* The `phrase` of those three formats. */
bool outline_write_phrase(Document *document, const Report *report);

/* outline_view.c. Adds the derivations that a person wrote. A format that has articles draws them
 * with their wrong and open steps marked, and the reasons. Any other must be one of the three
 * layouts, and gets just the lines. False after reporting why not. */
bool document_add_outline(Document *document, const Language *language, const Outline *outline);

/* rulings.c. What `vdash verify` says of an outline. */

/* Whether it is wrong or open, for a reason that no syntax error has given. */
bool ruling_is_listed(const WrittenStep *step);
/* "the derivation is correct: 4 of 4 steps ok" */
void rulings_sum_up(Buffer *out, const WrittenTree *tree);
/* Each wrong or open step that could be read, and a line that sums up each derivation. */
void rulings_print(Buffer *out, const Outline *outline, const FormatOptions *options);
/* An object a line for each derivation, with every step. */
void rulings_print_json(Buffer *out, const Outline *outline);

#endif
