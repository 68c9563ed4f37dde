/* The marks of a class. Add each return, and then close it:
 *
 *     Gradebook book = {.marker.worksheet = worksheet, .roster = roster};
 *     gradebook_add(&book, &(Return){…}, diagnostics);
 *     gradebook_close(&book);
 *     … book.rows …
 *     gradebook_free(&book);
 */
#ifndef VDASH_CLASSROOM_COURSE_GRADEBOOK_H
#define VDASH_CLASSROOM_COURSE_GRADEBOOK_H

#include "classroom/course/roster.h"
#include "classroom/marking/marker.h"

typedef struct {
    const char *name;     /* as rows show it */
    const char *inner;    /* its path below the folder or the archive that was named */
    const Source *source; /* NULL if it could not be read, which the latest diagnostic tells */
} Return;

typedef struct {
    Marks marks;
    const Student *student; /* or NULL */
    bool is_missing;
    uint64_t answers; /* a hash of all that is written under the problems; 0 for nothing */
} GradeRow;

typedef struct {
    Marker marker;
    const Roster *roster; /* or NULL */
    /* Every return is by one person: this student, or if that is NULL, one who is not listed. */
    bool has_one_author;
    const Student *author;
    /* One for each return. With a roster, once closed: one for each student, and then one for each
     * return that is nobody's. */
    VECTOR(GradeRow) rows;
    Arena arena;
} Gradebook;

void gradebook_add(Gradebook *book, const Return *returned, Diagnostics *diagnostics);
/* Points out what only the class as a whole shows: an odd seed, and with a roster the returns that
 * are missing, repeated, unknown or identical. */
void gradebook_close(Gradebook *book);
void gradebook_free(Gradebook *book);

/* overrides.c. An instructor's decisions are a table with the columns who, problem, points and
 * comment. False after reporting each row that will not do. */
bool overrides_apply(Gradebook *book, const Source *source, Diagnostics *diagnostics);
/* The table with a row to fill in for each thing that awaits review. `source` may be NULL. Returns
 * how many rows are new. */
size_t overrides_extend(Buffer *out, const Gradebook *book, const Source *source);

/* grade_export.c. Each writes the grades of a closed book with a roster, as that site imports them.
 * A grade is left empty while it awaits review, and where nothing was marked. `column` names the
 * assignment. */
void grades_write_canvas(Buffer *out, const Gradebook *book, const char *column);
void grades_write_moodle(Buffer *out, const Gradebook *book, const char *column);
/* The results.json of a book with one author. */
void grades_write_gradescope(Buffer *out, const Gradebook *book);

#endif
