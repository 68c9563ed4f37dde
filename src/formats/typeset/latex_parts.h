/* How a column becomes LaTeX. Only the LaTeX and PDF formats use this; others use latex.h. */
#ifndef VDASH_FORMATS_TYPESET_LATEX_PARTS_H
#define VDASH_FORMATS_TYPESET_LATEX_PARTS_H

#include "formats/typeset/column.h"
#include "formats/typeset/latex.h"

/* An empty column as large as the page's text. */
Column latex_column_new(const FormatOptions *options);

/* Within a block: */
void latex_line(Buffer *out, Styled text);
void latex_figure(Buffer *out, const Figure *figure, const Measure *measure, ProofPackage package);
/* `{12.34}`, in points. */
void latex_length(Buffer *out, size_t length);

#endif
