#include "classroom/course/gradebook.h"

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "classroom/course/issue_record.h"

#include <assert.h>

static uint64_t hash_of_answers(const Submission *form, const Marks *marks) {
    uint64_t hash = 0;
    for (size_t i = 0; i < marks->problems.count; i++) {
        if (marks->problems.items[i].verdict == ANSWER_MISSING && !marks->problems.items[i].earned)
            continue;
        for (FieldKind kind = FIELD_TYPE; kind < FIELD_KINDS; kind++) {
            Place field = form->problems[i].fields[kind];
            for (size_t j = 0; field.source && j < place_length(field); j++)
                if (!text_is_space(place_text(field)[j]))
                    hash = random_next(&(Random){hash ^ (unsigned char)place_text(field)[j]});
        }
    }
    return hash;
}

static void mark_form(Gradebook *book, GradeRow *row, const Submission *form,
                      Diagnostics *diagnostics) {
    Marks *marks = &row->marks;
    Variant variant = {0};
    if (!row->student)
        marker_mark(&book->marker, marks, &book->arena, form, NULL, diagnostics);
    else if (student_variant(&variant, row->student, book->marker.worksheet, diagnostics))
        marker_mark(&book->marker, marks, &book->arena, form, &variant, diagnostics);
    else
        marks_refuse(marks, &book->arena, diagnostics);
    variant_free(&variant);
    row->answers = hash_of_answers(form, marks);
    const Student *named =
        row->student ? roster_find(book->roster, form->id, strlen(form->id)) : NULL;
    if (named && named != row->student)
        ARENA_PUSH(&book->arena, marks->notes,
                   arena_format(&book->arena, "it is the form that was given to %s", named->id));
}

void gradebook_add(Gradebook *book, const Return *returned, Diagnostics *diagnostics) {
    Arena scratch = {0};
    Submission form = {.name = "", .id = ""};
    bool is_form = returned->source &&
                   marker_read(&book->marker, &form, &scratch, returned->source, diagnostics);
    GradeRow row = {.marks = {.file = arena_format(&book->arena, "%s", returned->name),
                              .name = arena_format(&book->arena, "%s", form.name)}};
    if (book->roster) {
        row.student = book->has_one_author
                          ? book->author
                          : roster_attribute(book->roster, returned->inner, form.id, form.name);
        row.marks.id = row.student ? row.student->id : "";
        if (row.student && *row.student->name)
            row.marks.name = row.student->name;
    }
    if (is_form)
        mark_form(book, &row, &form, diagnostics);
    else
        marks_refuse(&row.marks, &book->arena, diagnostics);
    ARENA_PUSH(&book->arena, book->rows, row);
    arena_free(&scratch);
}

/* The seed that more than half of the forms name, if several do; else the worksheet's. */
static size_t usual_seed(const Gradebook *book) {
    size_t leader = 0;
    size_t lead = 0;
    size_t naming = 0;
    for (size_t i = 0; i < book->rows.count; i++) {
        const Marks *marks = &book->rows.items[i].marks;
        if (!marks->names_seed)
            continue;
        naming++;
        leader = lead ? leader : marks->named_seed;
        lead = marks->named_seed == leader ? lead + 1 : lead - 1;
    }
    size_t votes = 0;
    for (size_t i = 0; i < book->rows.count; i++)
        votes +=
            book->rows.items[i].marks.names_seed && book->rows.items[i].marks.named_seed == leader;
    return !book->marker.holds_seed && votes > 1 && 2 * votes > naming
               ? leader
               : book->marker.worksheet->seed;
}

/* A site saves a second `form.txt` as `form-1.txt`, which sorts before it. */
static bool is_later_copy(const char *file, const char *of) {
    const char *dot = strrchr(of, '.');
    return dot && strncmp(file, of, (size_t)(dot - of)) == 0 && file[dot - of] != '.';
}

/* Of two returns by one student, the later counts if it is a form that holds answers. */
static void join(Gradebook *book, GradeRow *kept, GradeRow later) {
    assert(kept);
    if (kept->is_missing) {
        *kept = later;
        return;
    }
    GradeRow other = later;
    bool is_older = kept->answers && is_later_copy(kept->marks.file, later.marks.file);
    if (!later.marks.error && !is_older && (later.answers || !kept->answers)) {
        other = *kept;
        *kept = later;
    }
    Arena *arena = &book->arena;
    for (size_t i = 0; i < other.marks.notes.count; i++)
        if (text_starts_with(other.marks.notes.items[i], strlen(other.marks.notes.items[i]),
                             "repeated"))
            ARENA_PUSH(arena, kept->marks.notes, other.marks.notes.items[i]);
    const char *remark = arena_format(arena, "repeated: %s came too", other.marks.file);
    /* A lone author may be shown this before the marks are published. */
    if (other.marks.error)
        remark = arena_format(arena, "%s, and could not be marked", remark);
    else if (!book->has_one_author)
        remark = arena_format(arena, "%s, and would earn %s", remark,
                              points_text(arena, other.marks.earned));
    if (other.answers && other.answers != kept->answers)
        ARENA_PUSH(arena, kept->marks.doubts, remark);
    else
        ARENA_PUSH(arena, kept->marks.notes, remark);
}

static GradeRow missing_row(const Student *student) {
    return (GradeRow){.marks = {.file = "",
                                .name = student ? student->name : "",
                                .id = student ? student->id : "",
                                .error = "missing: nothing was returned"},
                      .student = student,
                      .is_missing = true};
}

static void order_by_roster(Gradebook *book) {
    const Roster *roster = book->roster;
    const bool has_one_author = book->has_one_author;
    assert(roster || has_one_author);
    const GradeRow *returns = book->rows.items;
    size_t count = book->rows.count;
    book->rows.items = NULL;
    book->rows.count = book->rows.capacity = 0;
    if (has_one_author)
        ARENA_PUSH(&book->arena, book->rows, missing_row(book->author));
    else
        for (size_t i = 0; i < roster->students.count; i++)
            ARENA_PUSH(&book->arena, book->rows, missing_row(&roster->students.items[i]));
    for (size_t i = 0; i < count; i++) {
        GradeRow row = returns[i];
        if (roster && !row.student)
            ARENA_PUSH(&book->arena, row.marks.doubts,
                       "unknown: it is by nobody on the roster, going by its name and its form");
        if (has_one_author)
            join(book, book->rows.items, row);
        else if (row.student)
            join(book, &book->rows.items[row.student - roster->students.items], row);
        else
            ARENA_PUSH(&book->arena, book->rows, row);
    }
}

static void note_identical(Gradebook *book, Marks *marks, const Marks *other) {
    ARENA_PUSH(&book->arena, marks->notes,
               arena_format(&book->arena, "identical to the answers of %s",
                            *other->id ? other->id : other->file));
}

static void find_identical(Gradebook *book) {
    NameTable seen = {0};
    VECTOR(GradeRow *) firsts = {0}; /* by hash */
    Map told = {0};
    for (size_t i = 0; i < book->rows.count; i++) {
        GradeRow *row = &book->rows.items[i];
        if (!row->answers)
            continue;
        size_t id = name_intern(&seen, (const char *)&row->answers, sizeof row->answers)->id;
        if (id == firsts.count) {
            VECTOR_PUSH(firsts, row);
            continue;
        }
        assert(firsts.items);
        note_identical(book, &row->marks, &firsts.items[id]->marks);
        if (map_add(&told, firsts.items[id]))
            note_identical(book, &firsts.items[id]->marks, &row->marks);
    }
    name_table_free(&seen);
    VECTOR_FREE(firsts);
    map_free(&told);
}

void gradebook_close(Gradebook *book) {
    size_t seed = usual_seed(book);
    for (size_t i = 0; i < book->rows.count; i++) {
        GradeRow *row = &book->rows.items[i];
        marks_check_seed(&row->marks, &book->arena, row->student ? row->student->seed : seed);
    }
    if (book->roster || book->has_one_author)
        order_by_roster(book);
    if (book->roster)
        find_identical(book);
}

void gradebook_free(Gradebook *book) {
    marker_free(&book->marker);
    arena_free(&book->arena);
}
