#include "cli/marking.h"

#include "base/memory.h"
#include "base/text.h"
#include "classroom/marking/marker.h"
#include "classroom/marking/marks.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/reporter.h"
#include "cli/terminal.h"
#include "cli/worksheets/course_files.h"

typedef struct {
    Invocation *invocation;
    const char *format;
    Gradebook book;
    const char *overrides_path;
    const Source *overrides; /* or NULL */
} Marking;

static bool is_format(const Marking *marking, const char *name) {
    return strcmp(marking->format, name) == 0;
}

static void mark_return(void *context, const Return *returned) {
    Marking *marking = context;
    progress_show("marking", marking->book.rows.count + 1, 0);
    gradebook_add(&marking->book, returned, &marking->invocation->diagnostics);
    if (marking->invocation->diagnostics.list.count)
        progress_clear();
    report_diagnostics(marking->invocation);
}

static void write_marks(Buffer *out, const Marking *marking) {
    const Gradebook *book = &marking->book;
    const Worksheet *worksheet = book->marker.worksheet;
    const char *column = option_value(marking->invocation, "column");
    if (is_format(marking, "gradescope")) {
        grades_write_gradescope(out, book);
    } else if (is_format(marking, "canvas") || is_format(marking, "moodle")) {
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

static bool write_feedback(const Marking *marking, const char *folder) {
    Invocation *invocation = marking->invocation;
    const Gradebook *book = &marking->book;
    NameTable taken = {0};
    Buffer text = {0};
    bool written = make_folder(invocation, folder);
    for (size_t i = 0; written && i < book->rows.count; i++) {
        const GradeRow *row = &book->rows.items[i];
        if (book->roster && !row->student)
            continue;
        buffer_truncate(&text, 0);
        marks_write_feedback(&text, book->marker.worksheet, &row->marks);
        const char *stem = feedback_stem(&invocation->arena, row, &taken);
        written =
            write_file(invocation,
                       arena_format(&invocation->arena, "%s/feedback-%s.txt", folder, stem), &text);
    }
    buffer_free(&text);
    name_table_free(&taken);
    return written;
}

static bool list_reviews(const Marking *marking) {
    Buffer text = {0};
    bool written = !overrides_extend(&text, &marking->book, marking->overrides) ||
                   output_write_file(marking->overrides_path, text.data, text.length,
                                     &marking->invocation->diagnostics);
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
static void summarize(const Marking *marking) {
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
            diagnostics_add(&marking->invocation->diagnostics, SEVERITY_WARNING, (Place){0},
                            "%zu %s: %s", count, kinds[kind], names.data);
        if (count && is_review)
            diagnostics_help(&marking->invocation->diagnostics,
                             "fill in `points` in %s, and mark again%s", marking->overrides_path,
                             is_format(marking, "canvas") || is_format(marking, "moodle")
                                 ? "; until then these grades are left empty"
                                 : "");
        buffer_free(&names);
    }
}

static Status status_of(const Gradebook *book) {
    Status status = STATUS_OK;
    for (size_t i = 0; i < book->rows.count; i++) {
        const GradeRow *row = &book->rows.items[i];
        if (row->marks.error && !row->is_missing)
            return STATUS_UNUSABLE;
        if (!marks_are_full(&row->marks))
            status = STATUS_FAILS;
    }
    return status;
}

static Status mark_all(Marking *marking) {
    Invocation *invocation = marking->invocation;
    Gradebook *book = &marking->book;
    marking->overrides_path = companion_path(invocation, book->marker.worksheet, "overrides");
    Destination destination;
    if (!read_companion(invocation, marking->overrides_path, &marking->overrides) ||
        !destination_open(&destination, invocation, false))
        return STATUS_UNUSABLE;
    report_diagnostics(invocation);
    visit_returns(invocation, &book->marker.worksheet->budget, mark_return, marking);
    progress_clear();
    gradebook_close(book);
    if (marking->overrides && !overrides_apply(book, marking->overrides, &invocation->diagnostics))
        return destination_close(&destination, STATUS_UNUSABLE);
    Buffer out = {0};
    write_marks(&out, marking);
    destination_write(&destination, &out);
    buffer_free(&out);
    /* The rows stand even where a return could not be read. */
    Status status = status_worst(status_of(book), destination_close(&destination, STATUS_OK));
    bool is_class = book->roster && !book->has_one_author;
    const char *feedback = option_value(invocation, "feedback");
    if ((feedback && !write_feedback(marking, feedback)) ||
        ((is_class || option_value(invocation, "overrides")) && !list_reviews(marking)))
        status = STATUS_UNUSABLE;
    if (is_class)
        summarize(marking);
    return status;
}

/* --student may be repeated, with each thing that a site knows of the one person. */
static const Student *named_student(const Invocation *invocation, const Roster *roster) {
    const Student *student = NULL;
    for (size_t i = 0; !student && i < invocation->given.count; i++) {
        const char *text = invocation->given.items[i].value;
        if (strcmp(invocation->given.items[i].option->name, "student") != 0)
            continue;
        student = roster_find(roster, text, strlen(text));
        student = student ? student : roster_find_name(roster, text, strlen(text));
    }
    return student;
}

static bool check_record(Invocation *invocation, const Class *class, const Worksheet *worksheet) {
    Diagnostics *diagnostics = &invocation->diagnostics;
    if (class->record.misfit) {
        diagnostics_file_error(diagnostics, class->record_path,
                               "the worksheet has changed since these handouts were made: %s",
                               class->record.misfit);
        diagnostics_help(diagnostics, "put the problems back as they were; points may change");
        return false;
    }
    if (!class->record_source && option_value(invocation, "issued")) {
        diagnostics_file_error(diagnostics, class->record_path, "no such file");
        return false;
    }
    if (worksheet->has_variants && class->record.unrecorded)
        diagnostics_add(diagnostics, SEVERITY_WARNING, (Place){0},
                        "%s records no handout for %zu student%s, whose problems are drawn now",
                        class->record_path, class->record.unrecorded,
                        text_plural(class->record.unrecorded));
    return true;
}

static Status mark_against(Invocation *invocation, const Worksheet *worksheet, const char *format) {
    /* --seed outranks the form's own word, so that a student cannot choose other problems. */
    Marking marking = {invocation, format,
                       .book.marker = {worksheet, .holds_seed = option_value(invocation, "seed")}};
    marking.book.has_one_author =
        option_value(invocation, "student") || is_format(&marking, "gradescope");
    Class class = {0};
    bool is_ready = true;
    if (option_value(invocation, "roster")) {
        is_ready = load_class(&class, invocation, worksheet) &&
                   check_record(invocation, &class, worksheet);
        marking.book.roster = &class.roster;
        marking.book.author = named_student(invocation, &class.roster);
    }
    Status status = is_ready ? mark_all(&marking) : STATUS_UNUSABLE;
    gradebook_free(&marking.book);
    roster_free(&class.roster);
    return status;
}

typedef struct {
    Invocation *invocation;
    Buffer out;
    Status status;
} ReadingTest;

static Status test_form(ReadingTest *test, const Source *source, Arena *arena) {
    Invocation *invocation = test->invocation;
    size_t count = submission_problem_count(source);
    Submission form;
    if (!submission_read(&form, arena, source, count, &invocation->diagnostics))
        return STATUS_UNUSABLE;
    bool is_named = *form.language && !strpbrk(form.language, "/.") && !invocation->rules;
    const Language *language =
        load_rules(invocation, is_named ? form.language : rules_for(invocation, NULL), LOAD_TYPING);
    if (!language) {
        diagnostics_help(&invocation->diagnostics, "give your course's rule file with -r");
        return STATUS_UNUSABLE;
    }
    text_add_visible(&test->out, source->name, strlen(source->name));
    buffer_add(&test->out, ":\n");
    return readability_write(&test->out, &form, count, language, &invocation->options.limits)
               ? STATUS_OK
               : STATUS_FAILS;
}

static void test_return(void *context, const Return *returned) {
    ReadingTest *test = context;
    Arena arena = {0};
    Status status = returned->source ? test_form(test, returned->source, &arena) : STATUS_UNUSABLE;
    test->status = status_worst(test->status, status);
    arena_free(&arena);
}

static Status test_readability(Invocation *invocation) {
    ReadingTest test = {.invocation = invocation};
    visit_returns(invocation, &invocation->options.limits, test_return, &test);
    Status status =
        status_worst(test.status, write_output(invocation, &test.out, false, STATUS_OK));
    buffer_free(&test.out);
    return status;
}

/* The first thing on the command line that needs a worksheet, or NULL. */
static const char *marking_option(const Invocation *invocation) {
    static const char *const options[] = {"--seed",     "--roster", "--issued", "--overrides",
                                          "--feedback", "--column", "--student"};
    static const char *const formats[] = {MARKING_FORMATS};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (option_value(invocation, options[i] + 2))
            return options[i];
    for (size_t i = 0; invocation->format && i < COUNT_OF(formats); i++)
        if (strcmp(invocation->format, formats[i]) == 0)
            return formats[i];
    return invocation->environment ? "--env" : NULL;
}

bool marking_is_asked(const Invocation *invocation) {
    return option_value(invocation, "worksheet") || option_value(invocation, "readable") ||
           marking_option(invocation);
}

Status mark_submissions(Invocation *invocation) {
    const char *path = option_value(invocation, "worksheet");
    const char *option = marking_option(invocation);
    if (!path && option)
        return usage_error(invocation, "%s%s goes with --worksheet",
                           *option == '-' ? "" : "the format ", option);
    if (!invocation->operands.count || invocation->texts.count)
        return usage_error(invocation, "name the submissions: files, folders or zip archives");
    const char *format = choose_format_name(invocation, "text");
    if (!format)
        return STATUS_UNUSABLE;
    if (option_value(invocation, "readable"))
        return path || strcmp(format, "text") != 0
                   ? usage_error(invocation, "--readable takes only forms, and answers in text")
                   : test_readability(invocation);
    if (!strstr("text json csv canvas moodle gradescope", format))
        return usage_error(invocation, "marks are not written as %s", format);
    if (!option_value(invocation, "roster") && strstr("canvas moodle", format))
        return usage_error(invocation, "the format %s needs --roster", format);
    Worksheet *worksheet = load_worksheet(invocation, path);
    Status status = worksheet ? mark_against(invocation, worksheet, format) : STATUS_UNUSABLE;
    worksheet_free(worksheet);
    return status;
}
