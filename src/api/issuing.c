/* Handouts and keys: one, numbered variants, or one for each student. */
#include "api/course.h"
#include "base/text.h"
#include "classroom/worksheet/handout.h"
#include "host/host.h"
#include "web/page.h"

/* A handout and its key. */
typedef struct {
    size_t number;
    const char *label; /* in the names of its files */
    Student *student;  /* or NULL */
    Variant variant;
} Copy;

typedef struct {
    Course course;
    Call *call;
    const Format *format;
    const char *folders[2]; /* of the handouts, and of the keys */
    VECTOR(Copy) copies;
} Batch;

static const char *const FILE_KINDS[] = {"handout-", "key-"};

static bool draw(const Batch *batch, Copy *copy) {
    const Worksheet *worksheet = batch->course.worksheet;
    return variant_draw(&copy->variant, worksheet, worksheet->seed, copy->number,
                        &batch->call->diagnostics);
}

static bool add_handout(Buffer *out, const Batch *batch, const Copy *copy, bool is_key) {
    Call *call = batch->call;
    HandoutOptions wanted = {.is_key = is_key};
    if (copy->student)
        wanted = (HandoutOptions){is_key, copy->student->name, copy->student->id};
    if (!handout_write(out, &copy->variant, &wanted, batch->format, &call->document.options,
                       &call->diagnostics))
        return false;
    if (is_key || batch->format != format_named("html") || !call->given.page_engine)
        return true;
    Arena arena = {0};
    Answering answering;
    bool built = handout_answering(&answering, &arena, &copy->variant, &wanted, &call->diagnostics);
    if (built)
        page_add_answering(out, &answering, call->given.page_engine);
    arena_free(&arena);
    return built;
}

static bool issue_one(Batch *batch) {
    const VdashCourse *given = batch->course.given;
    VECTOR_PUSH(batch->copies, (Copy){.number = given->variant ? given->variant : 1});
    Buffer text = {0};
    bool written = draw(batch, batch->copies.items) &&
                   add_handout(&text, batch, batch->copies.items, given->answers);
    if (written)
        call_write(batch->call, &text);
    buffer_free(&text);
    return written;
}

static const char *name_of(const Batch *batch, const Copy *copy, bool is_key) {
    return arena_format(&batch->call->scratch, "%s%s.%s", FILE_KINDS[is_key], copy->label,
                        batch->format->suffixes[0]);
}

static const char *path_of(const Batch *batch, const Copy *copy, bool is_key) {
    return arena_format(&batch->call->scratch, "%s/%s", batch->folders[is_key],
                        name_of(batch, copy, is_key));
}

/* All that can be refused is refused before the first file is written. */
static bool draw_all(Batch *batch) {
    for (size_t i = 0; i < batch->copies.count; i++) {
        Copy *copy = &batch->copies.items[i];
        call_progress(batch->call, "drawing variant", i + 1, batch->copies.count);
        if (!may_write(batch->call, path_of(batch, copy, false)) ||
            !may_write(batch->call, path_of(batch, copy, true)) || !draw(batch, copy))
            return false;
    }
    return true;
}

static bool write_copy(const Batch *batch, const Copy *copy, bool is_key) {
    Buffer text = {0};
    bool written = add_handout(&text, batch, copy, is_key) &&
                   make_folder(batch->call, batch->course.given->folder) &&
                   make_folder(batch->call, batch->folders[is_key]) &&
                   write_file(batch->call, path_of(batch, copy, is_key), &text);
    buffer_free(&text);
    return written;
}

/* They may be of another seed or worksheet, and so must not be handed out with the new ones. */
static void warn_of_leftovers(const Batch *batch) {
    NameTable written = {0};
    size_t count = 0;
    for (size_t kind = 0; kind < 2; kind++) {
        for (size_t i = 0; i < batch->copies.count; i++) {
            const char *name = name_of(batch, &batch->copies.items[i], kind);
            name_intern(&written, name, strlen(name));
        }
        FileNames files = input_list_folder(&batch->call->scratch, batch->folders[kind]);
        for (size_t i = 0; i < files.count; i++) {
            const char *file = files.items[i];
            const char *dot = strrchr(file, '.');
            count +=
                text_starts_with(file, strlen(file), FILE_KINDS[kind]) && dot &&
                strcmp(dot + 1, batch->format->suffixes[0]) == 0 &&
                (batch->course.roster_source || text_is_digit(file[strlen(FILE_KINDS[kind])])) &&
                !name_find(&written, file, strlen(file));
        }
    }
    name_table_free(&written);
    if (count)
        diagnostics_add(&batch->call->diagnostics, SEVERITY_WARNING, (Place){0},
                        "%s also holds %zu handout%s or key%s from an earlier run",
                        batch->course.given->folder, count, text_plural(count), text_plural(count));
}

static bool write_all(const Batch *batch) {
    bool written = true;
    for (size_t i = 0; written && i < batch->copies.count; i++) {
        call_progress(batch->call, "writing variant", i + 1, batch->copies.count);
        written = write_copy(batch, &batch->copies.items[i], false) &&
                  write_copy(batch, &batch->copies.items[i], true);
    }
    if (written)
        warn_of_leftovers(batch);
    return written;
}

static bool issue_variants(Batch *batch) {
    Arena *arena = &batch->call->scratch;
    const Worksheet *worksheet = batch->course.worksheet;
    size_t count = batch->course.given->variants;
    if (!worksheet->has_variants && count > 1)
        diagnostics_add(&batch->call->diagnostics, SEVERITY_WARNING, (Place){0},
                        "no problem of %s has `generate`, so its variants are all alike",
                        worksheet->source->name);
    batch->folders[0] = batch->folders[1] = batch->course.given->folder;
    int digits = (int)strlen(arena_format(arena, "%zu", count));
    for (size_t number = 1; number <= count; number++)
        VECTOR_PUSH(batch->copies,
                    (Copy){number, .label = arena_format(arena, "%0*zu", digits, number)});
    return draw_all(batch) && write_all(batch);
}

/* Handouts of an earlier run may be in students' hands, so their record is never just replaced. */
static bool keep_earlier_record(const Course *course) {
    Call *call = course->call;
    const char *path = course->record_path;
    for (size_t number = 1; host_inspect(path).kind != VDASH_ABSENT; number++)
        path = arena_format(&call->scratch, "%s.%zu", course->record_path, number);
    if (!write_companion(call, path, course->record_source->text, course->record_source->length))
        return false;
    diagnostics_add(&call->diagnostics, SEVERITY_WARNING, (Place){0},
                    "these problems differ from those that were issued before");
    diagnostics_help(&call->diagnostics, "to mark the earlier handouts, give %s %s",
                     call->names.record ? call->names.record : "the record", path);
    return true;
}

static bool write_record(Batch *batch) {
    Course *course = &batch->course;
    bool differs = course->record.misfit;
    for (size_t i = 0; i < batch->copies.count; i++)
        differs |= student_receives(batch->copies.items[i].student, &course->roster.arena,
                                    &batch->copies.items[i].variant);
    Buffer text = {0};
    issue_record_write(&text, &course->record, &course->roster, course->worksheet);
    bool written = (!differs || keep_earlier_record(course)) &&
                   write_companion(batch->call, course->record_path, text.data, text.length);
    buffer_free(&text);
    return written;
}

static bool issue_to_class(Batch *batch) {
    Call *call = batch->call;
    Course *course = &batch->course;
    batch->folders[0] = arena_format(&call->scratch, "%s/handouts", course->given->folder);
    batch->folders[1] = arena_format(&call->scratch, "%s/keys", course->given->folder);
    for (size_t i = 0; i < course->roster.students.count; i++) {
        Student *student = &course->roster.students.items[i];
        VECTOR_PUSH(batch->copies, (Copy){student->variant, student->stem, .student = student});
    }
    if (!draw_all(batch) || !make_folder(call, course->given->folder) || !write_record(batch) ||
        !write_all(batch))
        return false;
    diagnostics_add(&call->diagnostics, SEVERITY_NOTE, (Place){0},
                    "%s records the %zu handout%s; keep it for the marking", course->record_path,
                    batch->copies.count, text_plural(batch->copies.count));
    return true;
}

static bool issue(Batch *batch) {
    const VdashCourse *given = batch->course.given;
    bool is_class = batch->course.roster_source;
    if (given->without_rules)
        batch->course.worksheet->shown_rules = SHOW_NO_RULES;
    if (given->variant > MOST_VARIANTS || given->variants > MOST_VARIANTS)
        diagnostics_file_error(&batch->call->diagnostics, NULL, "there are only %d variants",
                               MOST_VARIANTS);
    else if (!is_class && !given->variants)
        return issue_one(batch);
    else if (given->folder)
        return is_class ? issue_to_class(batch) : issue_variants(batch);
    else
        diagnostics_file_error(&batch->call->diagnostics, NULL, "many handouts need a folder");
    return false;
}

VdashResult *vdash_issue(const VdashLanguage *language, const VdashCourse *course,
                         const VdashOptions *options) {
    static const char *const formats[] = {"text", "latex", "pdf", "html", NULL};
    Call *call = call_begin(language, options);
    const char *name = call_choose_format(call, formats);
    if (!call_use_format(call, name == formats[0] ? "tree" : name))
        return call_end(call, VDASH_UNUSABLE);
    Batch batch = {.call = call, .format = call->document.format};
    bool written = course_open(&batch.course, call, course) && issue(&batch);
    for (size_t i = 0; i < batch.copies.count; i++)
        variant_free(&batch.copies.items[i].variant);
    VECTOR_FREE(batch.copies);
    return course_close(&batch.course, written ? VDASH_OK : VDASH_UNUSABLE);
}
