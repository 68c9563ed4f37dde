/* The students of a class: Canvas's gradebook, Moodle's grading worksheet, Gradescope's roster, or
 * any table with an ID or an email. */
#ifndef VDASH_CLASSROOM_COURSE_ROSTER_H
#define VDASH_CLASSROOM_COURSE_ROSTER_H

#include "classroom/marking/table.h"

typedef struct {
    const char *id;
    const char *name, *email; /* either may be empty */
    const char *stem;         /* the ID as it stands in file names */
    TableRow row;
    /* What they are given; see issue_record.h. */
    size_t variant, seed;
    Cells phrases; /* one for each problem; none if they are to be drawn */
} Student;

typedef enum { ROSTER_PLAIN, ROSTER_CANVAS, ROSTER_MOODLE } RosterKind;

typedef struct {
    RosterKind kind;
    Cells header;          /* empty if it has none */
    Cells points_possible; /* Canvas's row of that name, or empty */
    VECTOR(Student) students;
    NameTable keys;
    VECTOR(size_t) owners; /* by key */
    Arena arena;
} Roster;

/* The source must outlive it. False after reporting why not. Either way, end with roster_free. */
bool roster_read(Roster *roster, const Source *source, Diagnostics *diagnostics);
void roster_free(Roster *roster);

/* Each returns NULL unless just one student fits. Letter case never matters. */
/* By any ID, login or email. */
Student *roster_find(const Roster *roster, const char *text, size_t length);
/* By the words of a name, in any order. */
Student *roster_find_name(const Roster *roster, const char *text, size_t length);
/* Whose a returned file is. What a course site has put in its path outranks what the form says,
 * which may have been copied. `path` starts below the folder or archive that was named. */
Student *roster_attribute(const Roster *roster, const char *path, const char *id, const char *name);

#endif
