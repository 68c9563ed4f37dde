/* Tells a student whether a form can be read, without its worksheet. It says nothing of whether an
 * answer is right. */
#ifndef VDASH_CLASSROOM_MARKING_READABILITY_H
#define VDASH_CLASSROOM_MARKING_READABILITY_H

#include "classroom/worksheet/submission.h"
#include "language/language.h"

/* Adds a line for each problem. True if every answer that is given can be read. */
bool readability_write(Buffer *out, const Submission *form, size_t problem_count,
                       const Language *language, const Limits *limits);

#endif
