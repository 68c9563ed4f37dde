/* One form's marks, for a person, a spreadsheet or a program. */
#ifndef VDASH_CLASSROOM_MARKING_MARK_SHEET_H
#define VDASH_CLASSROOM_MARKING_MARK_SHEET_H

#include "classroom/marking/marks.h"

typedef void MarksWriter(Buffer *out, const Worksheet *worksheet, const Marks *marks);
MarksWriter marks_write_text, marks_write_csv, marks_write_json;
/* For the student: it leaves out what is only for the instructor. */
MarksWriter marks_write_feedback;

void marks_write_csv_header(Buffer *out, const Worksheet *worksheet, bool has_roster);
/* The part of the feedback that is about one problem, without its heading. */
void marks_write_reasons(Buffer *out, const ProblemMark *mark);

#endif
