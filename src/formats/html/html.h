/* The parts of a static page, styled by TREE_STYLE. Each function adds to `out`. Any text stays
 * text, and nothing is written that a reader does not see: no script, comment or data. */
#ifndef VDASH_FORMATS_HTML_HTML_H
#define VDASH_FORMATS_HTML_HTML_H

#include "formats/format.h"

/* An embedded file. It defines --ink, --faint, --paper, --panel, --edge, --accent, --fails, --sans
 * and --mono, for light, dark and print. */
#define TREE_STYLE "src/formats/html/tree.css"

/* How many characters a tree is fitted to, and the `phrase_width` to build its view with. */
enum { HTML_WIDTH = 104 };

/* From the doctype to the title and TREE_STYLE. The head is left open. */
void html_begin(Buffer *out, const char *title);
/* An embedded file inside an element, such as "style". */
void html_embed(Buffer *out, const char *element, const char *path);

/* Safe in an element and in a quoted attribute. Control characters other than line ends and tabs
 * are written as escapes. */
void html_bytes(Buffer *out, const char *text, size_t length);
void html_text(Buffer *out, const char *text);
/* What stands in `backticks` is set as code. */
void html_prose(Buffer *out, const char *text);
/* One <span class="terms">. A run of ROLE_BLANK is an empty line to write on. */
void html_styled(Buffer *out, Styled text);
/* What that span holds. */
void html_spans(Buffer *out, Styled text);

/* Adds a run's text, unescaped, in the signs that a page shows. */
void html_spell(Buffer *out, const Run *run);
/* For a Measure: the columns of that text. */
size_t html_run_width(const void *unused, const Run *run);

/* Blocks. */

void html_article(Buffer *out, const Article *article);
/* Cut to HTML_WIDTH. */
void html_tree(Buffer *out, const ViewNode *root);
/* The tree, its legend and its explanation. Any of them may be absent. */
void html_view(Buffer *out, const View *view);
/* A marked premise is shown as failing. */
void html_rule(Buffer *out, const RuleText *rule);

#endif
