/* Finds the returned forms in files, folders and archives, as course sites hand them over. */
#ifndef VDASH_CLASSROOM_COURSE_RETURNS_H
#define VDASH_CLASSROOM_COURSE_RETURNS_H

#include "base/input.h"
#include "classroom/course/gradebook.h"

typedef struct {
    void (*visit)(void *context, const Return *returned); /* which is good only during the call */
    void *context;
    const Limits *limits;  /* of one form */
    FileNames passed_over; /* files and folders that are no returns, though they lie among them */
    Diagnostics *diagnostics;
    FileNames *files; /* gains each file that is read, in `arena` */
    Arena *arena;
} ReturnWalk;

/* Visits all that the input holds, in the order of their names, but for hidden files. */
void returns_visit(const ReturnWalk *wanted, VdashText input);

#endif
