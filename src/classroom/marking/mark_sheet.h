/* The marks of a class, a submission at a time, for a person, a spreadsheet or a program. */
#ifndef VDASH_CLASSROOM_MARKING_MARK_SHEET_H
#define VDASH_CLASSROOM_MARKING_MARK_SHEET_H

#include "classroom/marking/grading.h"

/* Each adds one submission's marks. */
typedef void MarksWriter(Buffer *out, const Worksheet *worksheet, const Marks *marks);
MarksWriter marks_write_text, marks_write_csv, marks_write_json;

void marks_write_csv_header(Buffer *out, const Worksheet *worksheet);

#endif
