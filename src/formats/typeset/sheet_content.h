/* Puts derivations, failures and rule sets on a sheet. What they come from must outlive it. */
#ifndef VDASH_FORMATS_TYPESET_SHEET_CONTENT_H
#define VDASH_FORMATS_TYPESET_SHEET_CONTENT_H

#include "formats/typeset/sheet.h"

/* Its tree, legend and explanation, so far as it has them. */
void sheet_add_view(Sheet *sheet, const View *view);
/* The number, start and place of the document's phrase at hand. */
void sheet_add_phrase_heading(Sheet *sheet, const Document *document, Place place);
/* The view of a phrase, and what it wrote and came to if it was run. Returns the view, to be freed
 * after the sheet is drawn; or NULL after reporting that a limit was passed. */
View *sheet_add_report(Sheet *sheet, const Document *document, const Report *report);

/* `beside` is as for sheet_add_tree. */
void sheet_add_rule(Sheet *sheet, const RuleText *rule, bool beside);
/* Each rule with what is said about it, after the grammar and primitives if they are asked for. */
void sheet_add_rule_set(Sheet *sheet, Styler *styler, const RuleSelection *selection);

#endif
