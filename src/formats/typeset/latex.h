/* How an article becomes LaTeX. Any text prints as itself. */
#ifndef VDASH_FORMATS_TYPESET_LATEX_H
#define VDASH_FORMATS_TYPESET_LATEX_H

#include "formats/format.h"
#include "formats/typeset/column.h"

/* All that comes before \begin{document}; for a fragment, only macros. */
void latex_preamble(Buffer *out, const FormatOptions *options);
/* An empty column as large as the page's text. */
Column latex_column_new(const FormatOptions *options);

/* False after reporting an entry of the rule file's `latex` key that must not reach TeX. */
bool latex_check_signs(const Language *language, Diagnostics *diagnostics);
/* They must have been checked. The language may be NULL, for both. */
void latex_define_signs(Buffer *out, const Language *language);

/* The parts of an article. `before` and `after` are LaTeX. */
void latex_line(Buffer *out, const char *before, Styled text, const char *after);
void latex_figure(Buffer *out, const Figure *figure, const Measure *measure, ProofPackage package);
/* `{12.34}`, in points. */
void latex_length(Buffer *out, const char *before, size_t length);

#endif
