/* All that a handout or its key says, ready for any format to lay out. A handout is built without
 * its answers, so no format can let one slip. */
#ifndef VDASH_CLASSROOM_WORKSHEET_HANDOUT_H
#define VDASH_CLASSROOM_WORKSHEET_HANDOUT_H

#include "classroom/worksheet/submission.h"
#include "classroom/worksheet/variant.h"
#include "formats/format.h"

#define PRIMITIVES_HEADING "Primitives"

typedef struct {
    FieldKind kind;
    Styled answer; /* empty on a handout */
} Field;

typedef struct {
    Task task;
    const char *points; /* "4 points" */
    const char *prompt;
    Styled goal;
    VECTOR(Field) fields; /* the answers that fit on a line */
    View *tree;           /* a key's tree or failure, or a tree with blanks; else NULL */
    size_t room;          /* about how many steps to leave room for; 0 if none are to be written */
} Exercise;

typedef struct {
    bool is_key;
    bool is_form;        /* to be filled in with an editor, not with a pen */
    size_t phrase_width; /* see ViewOptions */
} HandoutOptions;

typedef struct {
    const Language *language;
    bool is_key;
    const char *title;
    VECTOR(const char *) instructions; /* by paragraph */
    const char *points;
    const char *variant; /* "3, seed 7"; NULL if there is just one */
    VECTOR(Exercise) exercises;
    RuleSelection rules;
    VECTOR(Styled) primitives; /* `name name : type` */
    View *words;               /* its arena holds all but the trees */
} Handout;

/* False after reporting why not. Either way, end with handout_free. */
bool handout_build(Handout *handout, const Variant *variant, const HandoutOptions *options,
                   Diagnostics *diagnostics);
void handout_free(Handout *handout);

/* Each adds a whole document, or returns false after reporting why not. */
typedef bool HandoutWriter(Buffer *out, const Variant *variant, bool is_key,
                           const FormatOptions *options, Diagnostics *diagnostics);
HandoutWriter handout_write_text, handout_write_latex, handout_write_pdf, handout_write_html;

#endif
