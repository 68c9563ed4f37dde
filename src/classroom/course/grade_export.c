/* Grades as course sites import them. */
#include "base/memory.h"
#include "base/text.h"
#include "classroom/course/gradebook.h"
#include "classroom/marking/marks.h"
#include "formats/json/json.h"

#include <assert.h>

static bool has_grade(const GradeRow *row) {
    return !row->marks.error && !marks_await_review(&row->marks);
}

/* `most` is the cell that says what the site's assignment is out of; it may say nothing. */
static const char *grade_of(Arena *arena, const Gradebook *book, const GradeRow *row,
                            const char *most) {
    if (!has_grade(row))
        return "";
    char *number = arena_format(arena, "%s", most);
    char *comma = strchr(number, ',');
    if (comma)
        *comma = '.';
    double scale = strtod(number, NULL);
    double points = (double)book->marker.worksheet->points;
    size_t units = row->marks.earned;
    if (scale > 0 && scale < UINT16_MAX && points > 0)
        units = (size_t)((double)units * scale / points + 1.0 / 2);
    char *text = arena_format(arena, "%s", points_text(arena, units));
    if (comma && strchr(text, '.'))
        *strchr(text, '.') = ',';
    return text;
}

static Cells first_cells(Arena *arena, Cells row, size_t count) {
    Cells copy = {0};
    for (size_t i = 0; i < count; i++)
        ARENA_PUSH(arena, copy, row_cell(row, i));
    return copy;
}

#define CELLS_OF(...)                                                                              \
    ((Cells){.items = (const char *[]){__VA_ARGS__},                                               \
             .count = sizeof((const char *[]){__VA_ARGS__}) / sizeof(const char *)})

/* The cells of `start` that say who the student is, in the order that Canvas needs, and `last`. */
static void write_with(Buffer *out, Arena *arena, Cells header, Cells start, const char *last) {
    static const char *const headings[] = {
        "student",    "lastname",      "firstname",   "id",     "sisuserid",
        "sisloginid", "integrationid", "rootaccount", "section"};
    Cells row = {0};
    for (size_t i = 0; i < COUNT_OF(headings); i++) {
        size_t column = row_find(header, headings[i]);
        const char *cell = start.count ? row_cell(start, column)
                           : row.count ? ""
                                       : "Points Possible";
        if (column != NO_COLUMN)
            ARENA_PUSH(arena, row, cell);
    }
    ARENA_PUSH(arena, row, last);
    table_write_row(out, row, CELLS_TO_SHOW);
}

/* Canvas heads an assignment's column `Title (123)`. */
static size_t canvas_column(Cells header, const char *title) {
    for (size_t i = 0; i < header.count; i++) {
        const char *cell = header.items[i];
        if (text_starts_any_case(cell, strlen(cell), title) &&
            (!cell[strlen(title)] || strrchr(cell, '(') == cell + strlen(title) + 1))
            return i;
    }
    return NO_COLUMN;
}

/* Its importer takes the columns up to Section as the student's, and each later one as a grade. */
void grades_write_canvas(Buffer *out, const Gradebook *book, const char *column) {
    const Roster *roster = book->roster;
    Arena arena = {0};
    bool is_own = roster->kind == ROSTER_CANVAS;
    Cells usual = CELLS_OF("Student", "ID", "SIS User ID", "SIS Login ID", "Section");
    Cells header = is_own ? roster->header : usual;
    size_t existing = canvas_column(header, column);
    const char *most = row_cell(roster->points_possible, existing);
    write_with(out, &arena, header, header,
               existing == NO_COLUMN ? column : header.items[existing]);
    write_with(out, &arena, header, (Cells){0},
               *most ? most : arena_format(&arena, "%zu", book->marker.worksheet->points));
    for (size_t i = 0; i < book->rows.count && book->rows.items[i].student; i++) {
        const Student *student = book->rows.items[i].student;
        const char *grade = grade_of(&arena, book, &book->rows.items[i], most);
        Cells made = CELLS_OF(student->name, "", student->id, student->email);
        /* An empty cell would clear a grade that was entered by hand. */
        write_with(out, &arena, header, is_own ? student->row.cells : made,
                   *grade || !is_own ? grade : row_cell(student->row.cells, existing));
    }
    arena_free(&arena);
}

static const char *comments_on(Arena *arena, const Marks *marks) {
    Buffer text = {0};
    buffer_add(&text, marks->comment ? marks->comment : "");
    for (size_t i = 0; i < marks->problems.count; i++) {
        const ProblemMark *mark = &marks->problems.items[i];
        buffer_format(&text, "%sProblem %zu: %s/%zu", text.length ? " " : "", i + 1,
                      points_text(arena, mark->earned), mark->possible / MARK_UNIT);
        buffer_format(&text, mark->remark ? " (%s)." : "%s.", mark->remark ? mark->remark : "");
    }
    /* Moodle shows the comment as HTML. */
    Buffer escaped = {0};
    for (const char *at = buffer_text(&text); *at; at++)
        buffer_add(&escaped, *at == '<'   ? "&lt;"
                             : *at == '>' ? "&gt;"
                             : *at == '&' ? "&amp;"
                                          : (char[]){*at, '\0'});
    const char *comments = arena_format(arena, "%s", buffer_text(&escaped));
    buffer_free(&text);
    buffer_free(&escaped);
    return comments;
}

/* A grading worksheet goes back as it came, with its grades and comments filled in. */
static void write_grading_worksheet(Buffer *out, Arena *arena, const Gradebook *book) {
    Cells header = book->roster->header;
    size_t grade = row_find(header, "grade");
    size_t most = row_find(header, "maximumgrade");
    size_t comments = row_find(header, "feedbackcomments");
    table_write_row(out, header, CELLS_TO_SHOW);
    for (size_t i = 0; i < book->rows.count && book->rows.items[i].student; i++) {
        const GradeRow *row = &book->rows.items[i];
        Cells cells = first_cells(arena, row->student->row.cells, header.count);
        assert(cells.items);
        if (has_grade(row))
            cells.items[grade] = grade_of(arena, book, row, row_cell(cells, most));
        if (has_grade(row) && comments != NO_COLUMN)
            cells.items[comments] = comments_on(arena, &row->marks);
        table_write_row(out, cells, CELLS_TO_KEEP);
    }
}

void grades_write_moodle(Buffer *out, const Gradebook *book, const char *column) {
    Arena arena = {0};
    if (book->roster->kind == ROSTER_MOODLE) {
        write_grading_worksheet(out, &arena, book);
    } else {
        table_write_row(out,
                        CELLS_OF("ID number", "Email address", "Full name", column, "Feedback"),
                        CELLS_TO_SHOW);
        for (size_t i = 0; i < book->rows.count && book->rows.items[i].student; i++) {
            const GradeRow *row = &book->rows.items[i];
            const char *grade = grade_of(&arena, book, row, "");
            const char *comments = has_grade(row) ? comments_on(&arena, &row->marks) : "";
            const Student *student = row->student;
            table_write_row(out,
                            CELLS_OF(student->id, student->email, student->name, grade, comments),
                            CELLS_TO_SHOW);
        }
    }
    arena_free(&arena);
}

static void add_test(Json *json, size_t number, const ProblemMark *mark) {
    Buffer text = {0};
    json_object(json, NULL);
    buffer_format(&text, PROBLEM_HEADING " %zu%s", number,
                  mark->verdict == ANSWER_TO_REVIEW ? " (review)" : "");
    json_string(json, "name", buffer_text(&text));
    json_number(json, "score", (double)mark->earned / MARK_UNIT);
    json_count(json, "max_score", mark->possible / MARK_UNIT);
    buffer_truncate(&text, 0);
    marks_write_reasons(&text, mark);
    json_string(json, "output", buffer_text(&text));
    json_string(json, "visibility", "after_published");
    json_end_object(json);
    buffer_free(&text);
}

/* Marks that showed at once would let a student find the answers by submitting again and again. */
void grades_write_gradescope(Buffer *out, const Gradebook *book) {
    const Marks *marks = &book->rows.items[0].marks;
    Buffer text = {0};
    if (marks->error)
        buffer_format(&text, "This could not be marked, and needs review: %s\n", marks->error);
    else
        buffer_add(&text, "Your form was read. Its marks are shown once grades are published.\n");
    for (size_t i = 0; i < marks->doubts.count; i++)
        buffer_format(&text, "It needs review: %s\n", marks->doubts.items[i]);
    for (size_t i = 0; i < marks->notes.count; i++)
        buffer_format(&text, "Note: %s\n", marks->notes.items[i]);
    Json json = {.out = out};
    json_object(&json, NULL);
    json_number(&json, "score", (double)marks->earned / MARK_UNIT);
    json_string(&json, "output", buffer_text(&text));
    json_array(&json, "tests");
    for (size_t i = 0; i < marks->problems.count; i++)
        add_test(&json, i + 1, &marks->problems.items[i]);
    json_end_array(&json);
    json_end_line(&json);
    buffer_free(&text);
}
