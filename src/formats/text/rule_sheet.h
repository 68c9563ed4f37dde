/* A rule set as a text handout that fits the width. */
#ifndef VDASH_FORMATS_TEXT_RULE_SHEET_H
#define VDASH_FORMATS_TEXT_RULE_SHEET_H

#include "formats/format.h"

/* For Format.rules. */
bool rule_sheet_write(Document *document, const RuleSelection *selection);

#endif
