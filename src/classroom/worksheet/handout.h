/* A handout or its key, as an article that any format draws. A handout is built without its
 * answers, so no format can let one slip. As plain text it is a form: see submission.h. */
#ifndef VDASH_CLASSROOM_WORKSHEET_HANDOUT_H
#define VDASH_CLASSROOM_WORKSHEET_HANDOUT_H

#include "classroom/worksheet/variant.h"
#include "formats/format.h"
#include "language/language.h"

typedef struct {
    bool is_key;
    const char *name, *id; /* of the student that it is for; either may be NULL */
} HandoutOptions;

/* Adds a whole document. False after reporting why not. */
bool handout_write(Buffer *out, const Variant *variant, const HandoutOptions *wanted,
                   const Format *format, const FormatOptions *options, Diagnostics *diagnostics);

/* The form in pieces, for a page that lets a student fill it in. It holds no answer. The form is
 * `Name: ` and the name, a line end and `head`, and then for each slot `before`, and for each of
 * its fields `prefix`, the answer and a line end. */
typedef struct {
    const char *label, *prefix;
    const char *start; /* of a derivation: its goal, or its outline with `?` for the blanks */
    bool is_derivation;
} SlotField;

typedef struct {
    const char *before;
    size_t field_count;
    SlotField *fields;
    const char *environment; /* that the problem sets, which its goal also spells out; or NULL */
} AnswerSlot;

typedef struct {
    const Language *language;
    const char *file_name; /* to save the form as */
    const char *name;      /* the student's, if a roster gave it; else NULL */
    const char *head;
    bool live; /* steps are checked as they are made */
    size_t count;
    AnswerSlot *slots;
} Answering;

/* It lives in `arena`. False after reporting why not. */
bool handout_answering(Answering *answering, Arena *arena, const Variant *variant,
                       const HandoutOptions *wanted, Diagnostics *diagnostics);

/* needed_rules.c. The rules that problems call for. They are chosen from the text of the problems,
 * never from their derivations, so the choice does not tell whether or where one fails. */

/* Adds to the set `needed` each Rule that could apply within a goal's subject, and each Name that
 * the subject spells. */
void find_needed_rules(const Language *language, const Judgment *judgment, const Term *subject,
                       Map *needed);

#endif
