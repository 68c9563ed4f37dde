/* How an article becomes LaTeX, for the LaTeX and PDF formats. Any text prints as itself. */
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
/* The signs of its language must have been checked. */
void latex_article(Buffer *out, const Article *article, const FormatOptions *options);

/* The parts of an article. */
void latex_line(Buffer *out, Styled text);
void latex_figure(Buffer *out, const Figure *figure, const Measure *measure, ProofPackage package);
/* `{12.34}`, in points. */
void latex_length(Buffer *out, size_t length);

/* Runs pdflatex on a whole document and adds the PDF to `pdf`. False after reporting why not. */
bool latex_compile(Buffer *pdf, const Buffer *source, Diagnostics *diagnostics);

#endif
