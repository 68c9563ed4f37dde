/* The instructor's decisions. The table is only ever added to, so later runs keep them. */
#include "base/text.h"
#include "classroom/course/gradebook.h"

#define WHOLE_FORM "form"

enum { DECIMAL = 10 };

typedef struct {
    Table table;
    size_t who, problem, points, comment, why;
} Overrides;

static bool read_overrides(Overrides *overrides, Arena *arena, const Source *source,
                           Diagnostics *diagnostics) {
    if (!table_read(&overrides->table, arena, source, diagnostics))
        return false;
    if (!overrides->table.rows.count)
        return true;
    TableRow header = overrides->table.rows.items[0];
    overrides->who = row_find(header.cells, "who id file student");
    overrides->problem = row_find(header.cells, "problem");
    overrides->points = row_find(header.cells, "points");
    overrides->comment = row_find(header.cells, "comment");
    overrides->why = row_find(header.cells, "why");
    if (overrides->who != NO_COLUMN && overrides->problem != NO_COLUMN &&
        overrides->points != NO_COLUMN)
        return true;
    diagnostics_error(diagnostics, header.place,
                      "overrides need the headings `who`, `problem` and `points`");
    return false;
}

static const char *who_is(const GradeRow *row) {
    return row->student ? row->student->id : row->marks.file;
}

/* A file may be named by the end of its path. */
static bool is_about(const Gradebook *book, const GradeRow *row, const char *who) {
    const char *file = row->marks.file;
    size_t length = strlen(who);
    size_t skipped = strlen(file) > length ? strlen(file) - length : 0;
    return (row->student && roster_find(book->roster, who, length) == row->student) ||
           (strcmp(file + skipped, who) == 0 && (!skipped || file[skipped - 1] == '/')) ||
           strcmp(row->marks.name, who) == 0;
}

/* With a point or a comma, and at most two places after it. */
static bool read_points(const char *text, size_t *units) {
    size_t digits = strspn(text, "0123456789");
    const char *fraction = text + digits + (text[digits] == '.' || text[digits] == ',');
    size_t places = strspn(fraction, "0123456789");
    if (digits + places == 0 || digits > DECIMAL / 2 + 2 || places > 2 || fraction[places])
        return false;
    *units = strtoul(text, NULL, DECIMAL) * MARK_UNIT +
             strtoul(fraction, NULL, DECIMAL) * (places == 1 ? DECIMAL : 1);
    return true;
}

/* 0 for the form as a whole, and SIZE_MAX for what is neither. */
static size_t problem_number(const char *text) {
    Cells row = {.items = &text, .count = 1};
    if (!*text || row_find(row, WHOLE_FORM " total all") == 0)
        return 0;
    char *rest = NULL;
    size_t number = strtoul(text, &rest, DECIMAL);
    return *rest || !number ? SIZE_MAX : number;
}

/* A return that vdash could not mark gets its marks from the instructor alone. */
static void open_for_marks(Gradebook *book, Marks *marks) {
    const Worksheet *worksheet = book->marker.worksheet;
    for (size_t i = 0; marks->error && i < worksheet->entries.count; i++) {
        const WorksheetEntry *entry = &worksheet->entries.items[i];
        for (size_t j = 0; j < entry->count; j++)
            ARENA_PUSH(&book->arena, marks->problems,
                       (ProblemMark){.task = entry->problem.task,
                                     .possible = (size_t)entry->problem.points * MARK_UNIT,
                                     .verdict = ANSWER_TO_REVIEW,
                                     .remark = marks->error});
    }
    marks->error = NULL;
}

static void settle(ProblemMark *mark) {
    mark->verdict = mark->earned == mark->possible ? ANSWER_RIGHT
                    : mark->earned                 ? ANSWER_PARTLY_RIGHT
                                                   : ANSWER_WRONG;
}

typedef struct {
    size_t problem;
    bool accepts; /* the marks that vdash gave stand */
    size_t units;
    const char *comment;
    Place place;
} Decision;

static void decide_problem(Marks *marks, const Decision *decision) {
    ProblemMark *mark = &marks->problems.items[decision->problem - 1];
    if (!decision->accepts) {
        marks->earned = marks->earned - mark->earned + decision->units;
        mark->earned = decision->units;
        mark->overridden = true;
    }
    if (*decision->comment || !decision->accepts)
        mark->remark = *decision->comment ? decision->comment : "marked by the instructor";
    settle(mark);
}

static void decide_form(Marks *marks, const Decision *decision) {
    marks->doubts.count = 0;
    if (*decision->comment)
        marks->comment = decision->comment;
    if (decision->accepts)
        return;
    marks->earned = decision->units;
    marks->comment = marks->comment ? marks->comment : "The total was set by the instructor.";
    for (size_t i = 0; i < marks->problems.count; i++)
        if (marks->problems.items[i].verdict == ANSWER_TO_REVIEW)
            settle(&marks->problems.items[i]);
}

static size_t most_points(const Worksheet *worksheet, size_t problem) {
    for (size_t i = 0, last = 0; problem && i < worksheet->entries.count; i++)
        if ((last += worksheet->entries.items[i].count) >= problem)
            return worksheet->entries.items[i].problem.points;
    return worksheet->points;
}

static bool check_decision(const Worksheet *worksheet, Decision *decision, const char *points,
                           Diagnostics *diagnostics) {
    size_t most = most_points(worksheet, decision->problem);
    decision->accepts = text_equals_any_case(points, strlen(points), "ok");
    if (decision->problem > worksheet->problem_count)
        diagnostics_error(diagnostics, decision->place,
                          "`problem` is a number from 1 to %zu, or `" WHOLE_FORM "`",
                          worksheet->problem_count);
    else if (!decision->accepts &&
             (!read_points(points, &decision->units) || decision->units > most * MARK_UNIT))
        diagnostics_error(diagnostics, decision->place,
                          "`points` is from 0 to %zu here, or `ok` to let the marks stand", most);
    else
        return true;
    return false;
}

static void apply(Gradebook *book, const char *who, const Decision *decision,
                  Diagnostics *diagnostics) {
    Marks *marks = NULL;
    size_t count = 0;
    for (size_t i = 0; i < book->rows.count; i++)
        if (*who && is_about(book, &book->rows.items[i], who) && !count++)
            marks = &book->rows.items[i].marks;
    if (count > 1) {
        diagnostics_error(diagnostics, decision->place, "`%s` fits %zu returns", who, count);
    } else if (!marks) {
        if (!book->has_one_author)
            diagnostics_add(diagnostics, SEVERITY_WARNING, decision->place,
                            "`%s` is none of these returns, so this override is not used", who);
    } else if (!marks->error || !decision->accepts) {
        open_for_marks(book, marks);
        (decision->problem ? decide_problem : decide_form)(marks, decision);
    }
}

bool overrides_apply(Gradebook *book, const Source *source, Diagnostics *diagnostics) {
    size_t errors = diagnostics->errors;
    Overrides overrides;
    if (!read_overrides(&overrides, &book->arena, source, diagnostics))
        return false;
    /* Totals go last, so that they stand wherever they are written. */
    for (int totals = 0; totals < 2; totals++) {
        for (size_t i = 1; i < overrides.table.rows.count; i++) {
            TableRow row = overrides.table.rows.items[i];
            const char *points = row_cell(row.cells, overrides.points);
            Decision decision = {.problem = problem_number(row_cell(row.cells, overrides.problem)),
                                 .comment = cell_kept(row_cell(row.cells, overrides.comment)),
                                 .place = row.place};
            if (*points && (decision.problem == 0) == totals &&
                check_decision(book->marker.worksheet, &decision, points, diagnostics))
                apply(book, cell_kept(row_cell(row.cells, overrides.who)), &decision, diagnostics);
        }
    }
    return diagnostics->errors == errors;
}

static bool ask(Buffer *out, const Overrides *overrides, const Gradebook *book, const GradeRow *row,
                size_t problem, const char *why) {
    for (size_t i = 1; i < overrides->table.rows.count; i++) {
        Cells cells = overrides->table.rows.items[i].cells;
        if (problem_number(row_cell(cells, overrides->problem)) == problem &&
            is_about(book, row, cell_kept(row_cell(cells, overrides->who))))
            return false;
    }
    Arena arena = {0};
    const char *number = problem ? arena_format(&arena, "%zu", problem) : WHOLE_FORM;
    Cells cells = {0};
    for (size_t i = 0; i < overrides->table.rows.items[0].cells.count; i++)
        ARENA_PUSH(&arena, cells,
                   i == overrides->who       ? who_is(row)
                   : i == overrides->problem ? number
                   : i == overrides->why     ? why
                                             : "");
    table_write_row_with(out, cells, CELLS_TO_SHOW, overrides->table.separator);
    arena_free(&arena);
    return true;
}

size_t overrides_extend(Buffer *out, const Gradebook *book, const Source *source) {
    static const char HEADER[] = "who,problem,points,comment,why\n";
    Arena arena = {0};
    Diagnostics ignored = {0};
    Overrides overrides;
    if (!source || !read_overrides(&overrides, &arena, source, &ignored) ||
        !overrides.table.rows.count) {
        source = source_new(&arena, "overrides", HEADER, strlen(HEADER));
        read_overrides(&overrides, &arena, source, &ignored);
    }
    buffer_format(out, "%s%s", source->text, source->text[source->length - 1] == '\n' ? "" : "\n");
    size_t added = 0;
    for (size_t i = 0; i < book->rows.count; i++) {
        const GradeRow *row = &book->rows.items[i];
        const Marks *marks = &row->marks;
        if (marks->doubts.count || (marks->error && !row->is_missing))
            added += ask(out, &overrides, book, row, 0,
                         marks->error ? marks->error : marks->doubts.items[0]);
        for (size_t j = 0; j < marks->problems.count; j++) {
            const ProblemMark *mark = &marks->problems.items[j];
            if (mark->verdict == ANSWER_TO_REVIEW)
                added += ask(out, &overrides, book, row, j + 1,
                             arena_format(&arena, "%s of %zu so far; %s",
                                          points_text(&arena, mark->earned),
                                          mark->possible / MARK_UNIT, mark->remark));
        }
    }
    diagnostics_free(&ignored);
    arena_free(&arena);
    return added;
}
