/* The parts of a LaTeX document. Each function adds to `out`; of the options it reads `paper`,
 * `package`, `fragment` and `limits`. Any text prints as itself. A block starts and ends between
 * paragraphs, needs the whole width of the page, and breaks across pages by itself. */
#ifndef VDASH_FORMATS_TYPESET_LATEX_H
#define VDASH_FORMATS_TYPESET_LATEX_H

#include "formats/format.h"

/* The `phrase_width` to build a view with. */
enum { LATEX_PHRASE_WIDTH = 110 };

/* All that comes before \begin{document}: a 10pt article with 20mm margins and no paragraph indent,
 * geometry, xcolor, and the colours vdaccent, vdfaint and vdfails. For a fragment, only macros. */
void latex_preamble(Buffer *out, const FormatOptions *options);

/* False after reporting an entry of the rule file's `latex` key that must not reach TeX. */
bool latex_check_signs(const Language *language, Diagnostics *diagnostics);
/* The signs of its language must have been checked. */
void latex_article(Buffer *out, const Article *article, const FormatOptions *options);

/* Within a paragraph, which TeX may break anywhere in a very long word. */

/* In the font at hand. What stands in `backticks` is set as code; a line end is a space. */
void latex_prose(Buffer *out, const char *text);
void latex_styled(Buffer *out, Styled text);

/* Blocks. A run of ROLE_BLANK is a line to write on, and a tree with one is set with more room. */

/* Indented, and wrapped with nothing left out. */
void latex_display(Buffer *out, Styled text, const FormatOptions *options);
/* The tree cut to the page, its legend and its explanation. Any of them may be absent. */
void latex_view(Buffer *out, const View *view, const FormatOptions *options);
/* The height of that block in points, to leave room for an answer. */
size_t latex_view_height(const View *view, const FormatOptions *options);
/* Only the rules, several to a row. */
void latex_rules(Buffer *out, const RuleSelection *selection, const FormatOptions *options);

/* Runs pdflatex on a whole document and adds the PDF to `pdf`. False after reporting why not. */
bool latex_compile(Buffer *pdf, const Buffer *source, Diagnostics *diagnostics);

#endif
