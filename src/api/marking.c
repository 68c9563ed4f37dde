/* Marking what a class has returned, or only trying whether it can be read. */
#include "api/course.h"
#include "base/memory.h"
#include "base/text.h"
#include "classroom/course/returns.h"
#include "host/host.h"

typedef struct {
    Course course;
    Call *call;
    const char *format;
    Gradebook book;
    const char *overrides_path;
    const Source *overrides; /* or NULL */
} ClassMarking;

static bool is_format(const ClassMarking *marking, const char *name) {
    return strcmp(marking->format, name) == 0;
}

static bool is_for_a_site(const ClassMarking *marking) {
    return is_format(marking, "canvas") || is_format(marking, "moodle");
}

/* The files that the call has read so far, and the folder that it will write, are no returns. */
static void visit_all(Call *call, ReturnWalk walk, const char *folder, const VdashText *returns,
                      size_t count) {
    for (size_t i = 0; i < call->files.count; i++)
        ARENA_PUSH(&call->scratch, walk.passed_over, call->files.items[i]);
    if (folder)
        ARENA_PUSH(&call->scratch, walk.passed_over, folder);
    walk.diagnostics = &call->diagnostics;
    walk.arena = &call->arena;
    walk.files = &call->files;
    for (size_t i = 0; i < count; i++)
        returns_visit(&walk, returns[i]);
}

static void mark_return(void *context, const Return *returned) {
    ClassMarking *marking = context;
    call_progress(marking->call, "marking", marking->book.rows.count + 1, 0);
    gradebook_add(&marking->book, returned, &marking->call->diagnostics);
    call_report(marking->call);
}

static void write_marks(Buffer *out, const ClassMarking *marking) {
    const Gradebook *book = &marking->book;
    const Worksheet *worksheet = book->marker.worksheet;
    const char *column = marking->course.given->column;
    if (is_format(marking, "gradescope")) {
        grades_write_gradescope(out, book);
    } else if (is_for_a_site(marking)) {
        (is_format(marking, "canvas") ? grades_write_canvas : grades_write_moodle)(
            out, book, column ? column : worksheet->title);
    } else {
        MarksWriter *write = is_format(marking, "csv")    ? marks_write_csv
                             : is_format(marking, "json") ? marks_write_json
                                                          : marks_write_text;
        if (write == marks_write_csv)
            marks_write_csv_header(out, worksheet, book->roster != NULL);
        for (size_t i = 0; i < book->rows.count; i++)
            write(out, worksheet, &book->rows.items[i].marks);
    }
}

/* Without a roster, a return's own name, which may be that of another. */
static const char *feedback_stem(Arena *arena, const GradeRow *row, NameTable *taken) {
    if (row->student)
        return row->student->stem;
    const char *file = strrchr(row->marks.file, '/');
    char *stem = arena_format(arena, "%.100s", file ? file + 1 : row->marks.file);
    if (strrchr(stem, '.'))
        *strrchr(stem, '.') = '\0';
    const char *unique = stem;
    for (size_t ordinal = 2; name_find(taken, unique, strlen(unique)); ordinal++)
        unique = arena_format(arena, "%s-%zu", stem, ordinal);
    return name_intern(taken, unique, strlen(unique))->text;
}

static bool write_feedback(const ClassMarking *marking, const char *folder) {
    Call *call = marking->call;
    const Gradebook *book = &marking->book;
    NameTable taken = {0};
    Buffer text = {0};
    bool written = make_folder(call, folder);
    for (size_t i = 0; written && i < book->rows.count; i++) {
        const GradeRow *row = &book->rows.items[i];
        if (book->roster && !row->student)
            continue;
        buffer_truncate(&text, 0);
        marks_write_feedback(&text, book->marker.worksheet, &row->marks);
        const char *stem = feedback_stem(&call->scratch, row, &taken);
        written = write_file(call, arena_format(&call->scratch, "%s/feedback-%s.txt", folder, stem),
                             &text);
    }
    buffer_free(&text);
    name_table_free(&taken);
    return written;
}

static bool list_reviews(const ClassMarking *marking) {
    Buffer text = {0};
    bool written = !overrides_extend(&text, &marking->book, marking->overrides) ||
                   write_companion(marking->call, marking->overrides_path, text.data, text.length);
    buffer_free(&text);
    return written;
}

static bool has_note(Remarks remarks, const char *start) {
    for (size_t i = 0; i < remarks.count; i++)
        if (text_starts_with(remarks.items[i], strlen(remarks.items[i]), start))
            return true;
    return false;
}

/* A course site's table has no room for these, and a long one hides them. */
static void summarize(const ClassMarking *marking) {
    enum { MOST_NAMED = 8 };
    static const char *const kinds[] = {"missing", "repeated", "unknown", "identical", "to review"};
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        Buffer names = {0};
        size_t count = 0;
        bool is_review = kind + 1 == COUNT_OF(kinds);
        for (size_t i = 0; i < marking->book.rows.count; i++) {
            const GradeRow *row = &marking->book.rows.items[i];
            const Marks *marks = &row->marks;
            bool counts =
                !kind ? row->is_missing && marks->error
                : is_review
                    ? marks_await_review(marks) || (marks->error && !row->is_missing)
                    : has_note(marks->notes, kinds[kind]) || has_note(marks->doubts, kinds[kind]);
            if (counts && count++ <= MOST_NAMED)
                buffer_format(&names, "%s%s", count > 1 ? ", " : "",
                              count > MOST_NAMED ? "…"
                              : row->student     ? marks->id
                                                 : marks->file);
        }
        if (count)
            diagnostics_add(&marking->call->diagnostics, SEVERITY_WARNING, (Place){0}, "%zu %s: %s",
                            count, kinds[kind], names.data);
        if (count && is_review)
            diagnostics_help(&marking->call->diagnostics,
                             "fill in `points` in %s, and mark again%s", marking->overrides_path,
                             is_for_a_site(marking) ? "; until then these grades are left empty"
                                                    : "");
        buffer_free(&names);
    }
}

static VdashStatus status_of(const Gradebook *book) {
    VdashStatus status = VDASH_OK;
    for (size_t i = 0; i < book->rows.count; i++) {
        const GradeRow *row = &book->rows.items[i];
        if (row->marks.error && !row->is_missing)
            return VDASH_UNUSABLE;
        if (!marks_are_full(&row->marks))
            status = VDASH_FAILS;
    }
    return status;
}

static double points(size_t units) {
    return (double)units / MARK_UNIT;
}

static void add_items(Call *call, const Worksheet *worksheet, const Marks *marks) {
    VdashItem item = {.verdict = marks->error || marks_await_review(marks) ? VDASH_OPEN
                                 : marks_are_full(marks)                   ? VDASH_RIGHT
                                                                           : VDASH_WRONG,
                      .span.file = call_copy(call, marks->file),
                      .text = call_copy(call, marks->name),
                      .reason = call_copy(call, marks->error          ? marks->error
                                                : marks->doubts.count ? marks->doubts.items[0]
                                                                      : NULL),
                      .earned = points(marks->earned),
                      .possible = (double)worksheet->points};
    VECTOR_PUSH(call->items, item);
    for (size_t i = 0; !marks->error && i < marks->problems.count; i++) {
        const ProblemMark *mark = &marks->problems.items[i];
        item = (VdashItem){.verdict = mark->verdict == ANSWER_RIGHT       ? VDASH_RIGHT
                                      : mark->verdict == ANSWER_TO_REVIEW ? VDASH_OPEN
                                                                          : VDASH_WRONG,
                           .span = item.span,
                           .text = task_name(mark->task),
                           .depth = 1,
                           .reason = call_copy(call, mark->remark),
                           .earned = points(mark->earned),
                           .possible = points(mark->possible)};
        VECTOR_PUSH(call->items, item);
    }
}

static VdashStatus mark_all(ClassMarking *marking, const VdashText *returns, size_t count) {
    Call *call = marking->call;
    const VdashCourse *given = marking->course.given;
    Gradebook *book = &marking->book;
    marking->overrides_path = companion_path(&marking->course, given->overrides, "overrides");
    if (!read_companion(call, marking->overrides_path, &marking->overrides))
        return VDASH_UNUSABLE;
    call_report(call);
    visit_all(call, (ReturnWalk){mark_return, marking, .limits = &book->marker.worksheet->budget},
              given->folder, returns, count);
    gradebook_close(book);
    if (marking->overrides && !overrides_apply(book, marking->overrides, &call->diagnostics))
        return VDASH_UNUSABLE;
    write_marks(&call->document.out, marking);
    call_write(call, &call->document.out);
    for (size_t i = 0; call_keeps_items(call) && i < book->rows.count; i++)
        add_items(call, book->marker.worksheet, &book->rows.items[i].marks);
    bool is_class = book->roster && !book->has_one_author;
    if (call->is_stopped)
        return VDASH_UNUSABLE;
    bool written = (!given->folder || write_feedback(marking, given->folder)) &&
                   (!(is_class || given->overrides) || !host_can_write() || list_reviews(marking));
    if (is_class)
        summarize(marking);
    return written ? status_of(book) : VDASH_UNUSABLE;
}

static const Student *find_author(const Roster *roster, const char *const *names) {
    const Student *student = NULL;
    for (; !student && names && *names; names++) {
        student = roster_find(roster, *names, strlen(*names));
        student = student ? student : roster_find_name(roster, *names, strlen(*names));
    }
    return student;
}

static bool check_record(const Course *course) {
    Diagnostics *diagnostics = &course->call->diagnostics;
    const IssueRecord *record = &course->record;
    if (record->misfit) {
        diagnostics_file_error(diagnostics, course->record_path,
                               "the worksheet has changed since these handouts were made: %s",
                               record->misfit);
        diagnostics_help(diagnostics, "put the problems back as they were; points may change");
        return false;
    }
    if (!course->record_source && course->given->record) {
        diagnostics_file_error(diagnostics, course->record_path, "no such file");
        return false;
    }
    if (course->worksheet->has_variants && record->unrecorded)
        diagnostics_add(diagnostics, SEVERITY_WARNING, (Place){0},
                        "%s records no handout for %zu student%s, whose problems are drawn now",
                        course->record_path, record->unrecorded, text_plural(record->unrecorded));
    return true;
}

static bool open_book(ClassMarking *marking) {
    const Course *course = &marking->course;
    Gradebook *book = &marking->book;
    /* A given seed outranks the form's own word, so that a student cannot choose other problems. */
    book->marker = (Marker){course->worksheet, .holds_seed = course->given->has_seed};
    book->has_one_author = course->given->author || is_format(marking, "gradescope");
    if (course->roster_source) {
        book->roster = &course->roster;
        book->author = find_author(book->roster, course->given->author);
        return check_record(course);
    }
    if (is_for_a_site(marking))
        diagnostics_file_error(&marking->call->diagnostics, NULL, "the format %s needs a roster",
                               marking->format);
    return !is_for_a_site(marking);
}

/* ---- Readability ---- */

typedef struct {
    Call *call;
    VdashStatus status;
} ReadingTest;

static VdashStatus test_form(Call *call, const Source *source, Arena *arena) {
    size_t count = submission_problem_count(source);
    Submission form;
    if (!submission_read(&form, arena, source, count, &call->diagnostics))
        return VDASH_UNUSABLE;
    const Language *language =
        *form.language && !strpbrk(form.language, "/.") && !call_has_rules(call)
            ? call_load(call, (VdashText){.name = form.language}, LOAD_TYPING)
            : call_language(call, NULL, LOAD_TYPING);
    if (!language) {
        call_advise(call, "give your course's rule file with ", call->names.rules, "");
        return VDASH_UNUSABLE;
    }
    Buffer *out = &call->document.out;
    text_add_visible(out, source->name, strlen(source->name));
    buffer_add(out, ":\n");
    return readability_write(out, &form, count, language, call_limits(call)) ? VDASH_OK
                                                                             : VDASH_FAILS;
}

static void test_return(void *context, const Return *returned) {
    ReadingTest *test = context;
    Arena arena = {0};
    test->status = status_worst(test->status, returned->source
                                                  ? test_form(test->call, returned->source, &arena)
                                                  : VDASH_UNUSABLE);
    call_write(test->call, &test->call->document.out);
    arena_free(&arena);
}

VdashResult *vdash_mark(const VdashLanguage *language, const VdashCourse *course,
                        const VdashText *returns, size_t count, const VdashOptions *options) {
    static const char *const formats[] = {"text",   "json",       "csv", "canvas",
                                          "moodle", "gradescope", NULL};
    Call *call = call_begin(language, options);
    ClassMarking marking = {.call = call, .format = call_choose_format(call, formats)};
    if (!marking.format || (!course && !call_takes_only(call, "text")))
        return call_end(call, VDASH_UNUSABLE);
    if (!course) {
        ReadingTest test = {.call = call};
        visit_all(call, (ReturnWalk){test_return, &test, .limits = call_limits(call)}, NULL,
                  returns, count);
        return call_end(call, test.status);
    }
    VdashStatus status = course_open(&marking.course, call, course) && open_book(&marking)
                             ? mark_all(&marking, returns, count)
                             : VDASH_UNUSABLE;
    gradebook_free(&marking.book);
    return course_close(&marking.course, status);
}
