#include "cli/worksheets/issuing.h"

#include "base/input.h"
#include "base/text.h"
#include "classroom/worksheet/handout.h"
#include "cli/destination.h"
#include "cli/options.h"
#include "cli/worksheets/course_files.h"
#include "host/host.h"
#include "web/page.h"

static bool write_handout(Buffer *out, Invocation *invocation, const Variant *variant,
                          const HandoutOptions *wanted, const Format *format) {
    Diagnostics *diagnostics = &invocation->diagnostics;
    if (!handout_write(out, variant, wanted, format, &invocation->options, diagnostics))
        return false;
    if (wanted->is_key || format != format_named("html") || !page_engine[0])
        return true;
    Arena arena = {0};
    Answering answering;
    bool built = handout_answering(&answering, &arena, variant, wanted, diagnostics);
    if (built)
        page_add_answering(out, &answering, page_engine);
    arena_free(&arena);
    return built;
}

Status issue_one(Invocation *invocation, const Worksheet *worksheet, const Format *format,
                 size_t number) {
    Destination destination;
    if (!destination_open(&destination, invocation, format->is_binary))
        return STATUS_UNUSABLE;
    Variant variant;
    Buffer text = {0};
    HandoutOptions wanted = {.is_key = option_value(invocation, "answers")};
    bool written =
        variant_draw(&variant, worksheet, worksheet->seed, number, &invocation->diagnostics) &&
        write_handout(&text, invocation, &variant, &wanted, format) &&
        destination_write(&destination, &text);
    buffer_free(&text);
    variant_free(&variant);
    return destination_close(&destination, written ? STATUS_OK : STATUS_UNUSABLE);
}

/* A handout and its key. */
typedef struct {
    size_t number;
    const char *label; /* in the names of its files */
    Student *student;  /* or NULL */
    Variant variant;
} Copy;

typedef struct {
    Invocation *invocation;
    const Worksheet *worksheet;
    const Format *format;
    const char *folders[2]; /* of the handouts, and of the keys */
    VECTOR(Copy) copies;
} Batch;

static const char *const FILE_KINDS[] = {"handout-", "key-"};

static const char *name_of(const Batch *batch, const Copy *copy, bool is_key) {
    return arena_format(&batch->invocation->arena, "%s%s.%s", FILE_KINDS[is_key], copy->label,
                        batch->format->suffixes[0]);
}

static const char *path_of(const Batch *batch, const Copy *copy, bool is_key) {
    return arena_format(&batch->invocation->arena, "%s/%s", batch->folders[is_key],
                        name_of(batch, copy, is_key));
}

/* All that can be refused is refused before the first file is written. */
static bool draw_all(Batch *batch) {
    Invocation *invocation = batch->invocation;
    for (size_t i = 0; i < batch->copies.count; i++) {
        Copy *copy = &batch->copies.items[i];
        progress_show("drawing variant", i + 1, batch->copies.count);
        if (!may_write(invocation, path_of(batch, copy, false)) ||
            !may_write(invocation, path_of(batch, copy, true)) ||
            !variant_draw(&copy->variant, batch->worksheet, batch->worksheet->seed, copy->number,
                          &invocation->diagnostics))
            return false;
    }
    return true;
}

static bool write_copy(const Batch *batch, const Copy *copy, bool is_key) {
    Invocation *invocation = batch->invocation;
    HandoutOptions wanted = {.is_key = is_key};
    if (copy->student)
        wanted = (HandoutOptions){is_key, copy->student->name, copy->student->id};
    Buffer text = {0};
    bool written = write_handout(&text, invocation, &copy->variant, &wanted, batch->format) &&
                   make_folder(invocation, invocation->output) &&
                   make_folder(invocation, batch->folders[is_key]) &&
                   write_file(invocation, path_of(batch, copy, is_key), &text);
    buffer_free(&text);
    return written;
}

/* They may be of another seed or worksheet, and so must not be handed out with the new ones. */
static void warn_of_leftovers(const Batch *batch) {
    Invocation *invocation = batch->invocation;
    NameTable written = {0};
    size_t count = 0;
    for (size_t kind = 0; kind < 2; kind++) {
        for (size_t i = 0; i < batch->copies.count; i++) {
            const char *name = name_of(batch, &batch->copies.items[i], kind);
            name_intern(&written, name, strlen(name));
        }
        FileNames files = input_list_folder(&invocation->arena, batch->folders[kind]);
        for (size_t i = 0; i < files.count; i++) {
            const char *file = files.items[i];
            const char *dot = strrchr(file, '.');
            count += text_starts_with(file, strlen(file), FILE_KINDS[kind]) && dot &&
                     strcmp(dot + 1, batch->format->suffixes[0]) == 0 &&
                     ((batch->copies.count && batch->copies.items[0].student) ||
                      text_is_digit(file[strlen(FILE_KINDS[kind])])) &&
                     !name_find(&written, file, strlen(file));
        }
    }
    name_table_free(&written);
    if (count)
        diagnostics_add(&invocation->diagnostics, SEVERITY_WARNING, (Place){0},
                        "%s also holds %zu handout%s or key%s from an earlier run",
                        invocation->output, count, text_plural(count), text_plural(count));
}

static bool write_all(const Batch *batch) {
    bool written = true;
    for (size_t i = 0; written && i < batch->copies.count; i++) {
        progress_show("writing variant", i + 1, batch->copies.count);
        written = write_copy(batch, &batch->copies.items[i], false) &&
                  write_copy(batch, &batch->copies.items[i], true);
    }
    if (written)
        warn_of_leftovers(batch);
    return written;
}

static Status end_batch(Batch *batch, bool written) {
    progress_clear();
    for (size_t i = 0; i < batch->copies.count; i++)
        variant_free(&batch->copies.items[i].variant);
    VECTOR_FREE(batch->copies);
    return written ? STATUS_OK : STATUS_UNUSABLE;
}

Status issue_variants(Invocation *invocation, const Worksheet *worksheet, const Format *format,
                      size_t count) {
    Arena *arena = &invocation->arena;
    if (!worksheet->has_variants && count > 1)
        diagnostics_add(&invocation->diagnostics, SEVERITY_WARNING, (Place){0},
                        "no problem of %s has `generate`, so its variants are all alike",
                        worksheet->source->name);
    Batch batch = {invocation, worksheet, format,
                   .folders = {invocation->output, invocation->output}};
    int digits = (int)strlen(arena_format(arena, "%zu", count));
    for (size_t number = 1; number <= count; number++)
        VECTOR_PUSH(batch.copies,
                    (Copy){number, .label = arena_format(arena, "%0*zu", digits, number)});
    return end_batch(&batch, draw_all(&batch) && write_all(&batch));
}

/* Handouts of an earlier run may be in students' hands, so their record is never just replaced. */
static bool keep_earlier_record(Invocation *invocation, const Class *class) {
    const char *path = class->record_path;
    for (size_t number = 1; host_inspect(path).kind != VDASH_ABSENT; number++)
        path = arena_format(&invocation->arena, "%s.%zu", class->record_path, number);
    if (!output_write_file(path, class->record_source->text, class->record_source->length,
                           &invocation->diagnostics))
        return false;
    diagnostics_add(&invocation->diagnostics, SEVERITY_WARNING, (Place){0},
                    "these problems differ from those that were issued before");
    diagnostics_help(&invocation->diagnostics, "to mark the earlier handouts, give --issued %s",
                     path);
    return true;
}

static bool write_record(const Batch *batch, Class *class) {
    Invocation *invocation = batch->invocation;
    bool differs = class->record.misfit;
    for (size_t i = 0; i < batch->copies.count; i++)
        differs |= student_receives(batch->copies.items[i].student, &class->roster.arena,
                                    &batch->copies.items[i].variant);
    Buffer text = {0};
    issue_record_write(&text, &class->record, &class->roster, batch->worksheet);
    bool written =
        (!differs || keep_earlier_record(invocation, class)) &&
        output_write_file(class->record_path, text.data, text.length, &invocation->diagnostics);
    buffer_free(&text);
    return written;
}

Status issue_to_class(Invocation *invocation, const Worksheet *worksheet, const Format *format) {
    Arena *arena = &invocation->arena;
    Batch batch = {invocation, worksheet, format,
                   .folders = {arena_format(arena, "%s/handouts", invocation->output),
                               arena_format(arena, "%s/keys", invocation->output)}};
    Class class;
    bool written = load_class(&class, invocation, worksheet);
    for (size_t i = 0; written && i < class.roster.students.count; i++) {
        Student *student = &class.roster.students.items[i];
        VECTOR_PUSH(batch.copies, (Copy){student->variant, student->stem, .student = student});
    }
    written = written && draw_all(&batch) && make_folder(invocation, invocation->output) &&
              write_record(&batch, &class) && write_all(&batch);
    if (written)
        diagnostics_add(&invocation->diagnostics, SEVERITY_NOTE, (Place){0},
                        "%s records the %zu handout%s; keep it for the marking", class.record_path,
                        batch.copies.count, text_plural(batch.copies.count));
    roster_free(&class.roster);
    return end_batch(&batch, written);
}
