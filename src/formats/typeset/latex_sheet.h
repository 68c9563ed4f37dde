/* How a sheet becomes LaTeX. Only the LaTeX and PDF formats use this; others use latex.h. */
#ifndef VDASH_FORMATS_TYPESET_LATEX_SHEET_H
#define VDASH_FORMATS_TYPESET_LATEX_SHEET_H

#include "formats/typeset/latex.h"
#include "formats/typeset/sheet.h"

/* An empty sheet as large as the page's text. */
Sheet latex_sheet_new(const FormatOptions *options);
/* Writes the sheet as a block, and frees it. */
void latex_sheet_finish(Buffer *out, Sheet *sheet, const FormatOptions *options);

/* Within a block: */
void latex_line(Buffer *out, Styled text);
void latex_tree(Buffer *out, const Box *root, const Measure *measure, ProofPackage package);
/* `{12.34}`, in points. */
void latex_length(Buffer *out, size_t length);

#endif
