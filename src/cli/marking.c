#include "cli/marking.h"

#include "base/input.h"
#include "classroom/marking/mark_sheet.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/reporter.h"
#include "cli/terminal.h"
#include "cli/worksheets.h"

#include <dirent.h>
#include <sys/stat.h>

typedef VECTOR(const char *) Paths;

/* A folder stands for the files directly in it, but for hidden ones. */
static void add_paths(Invocation *invocation, const char *operand, Paths *paths) {
    struct dirent **files = NULL;
    int count = strcmp(operand, "-") == 0 ? -1 : scandir(operand, &files, NULL, alphasort);
    size_t before = paths->count;
    for (int i = 0; i < count; i++) {
        const char *slash = operand[strlen(operand) - 1] == '/' ? "" : "/";
        const char *path =
            arena_format(&invocation->arena, "%s%s%s", operand, slash, files[i]->d_name);
        struct stat file;
        if (files[i]->d_name[0] != '.' && (stat(path, &file) != 0 || S_ISREG(file.st_mode)))
            ARENA_PUSH(&invocation->arena, *paths, path);
        free(files[i]);
    }
    free(files);
    if (paths->count == before)
        ARENA_PUSH(&invocation->arena, *paths, operand);
}

/* --seed outranks the form's own word, so that a student cannot choose other problems. */
static bool mark_file(Invocation *invocation, const Worksheet *worksheet, Arena *arena,
                      Marks *marks) {
    Diagnostics *diagnostics = &invocation->diagnostics;
    const Source *source =
        strcmp(marks->file, "-") == 0
            ? read_file(invocation, marks->file)
            : input_from_path(arena, marks->file, &worksheet->limits, diagnostics);
    Submission submission = {.name = ""};
    bool is_form = source && submission_read(&submission, arena, source, worksheet->problem_count,
                                             diagnostics);
    marks->name = submission.name;
    if (!is_form)
        return false;
    if (worksheet->generator && !submission.has_variant)
        diagnostics_add(diagnostics, SEVERITY_WARNING, (Place){0},
                        "%s has no `%s:` line, so it is marked as variant 1", source->name,
                        field_label(FIELD_VARIANT));
    size_t seed = submission.has_seed && !option_value(invocation, "seed") ? submission.seed
                                                                           : worksheet->seed;
    Variant variant;
    bool marked = variant_draw(&variant, worksheet, seed,
                               submission.has_variant ? submission.variant : 1, diagnostics) &&
                  grade_submission(marks, arena, &variant, &submission, diagnostics);
    variant_free(&variant);
    return marked;
}

static Status add_row(Buffer *out, Invocation *invocation, const Worksheet *worksheet,
                      MarksWriter *write, const char *path) {
    Arena arena = {0};
    Marks marks = {.file = path};
    Status status = STATUS_OK;
    if (!mark_file(invocation, worksheet, &arena, &marks)) {
        marks.error = VECTOR_LAST(invocation->diagnostics.list).message;
        status = STATUS_UNUSABLE;
    }
    for (size_t i = 0; i < marks.problems.count; i++)
        if (marks.problems.items[i].verdict != ANSWER_RIGHT)
            status = status_worst(status, STATUS_FAILS);
    write(out, worksheet, &marks);
    arena_free(&arena);
    return status;
}

static Status mark_all(Invocation *invocation, const Worksheet *worksheet, const char *format) {
    Paths paths = {0};
    for (size_t i = 0; i < invocation->operands.count; i++)
        add_paths(invocation, invocation->operands.items[i], &paths);
    for (size_t i = 0; i < paths.count; i++)
        ARENA_PUSH(&invocation->arena, invocation->inputs, paths.items[i]);
    Destination destination;
    if (!destination_open(&destination, invocation, false))
        return STATUS_UNUSABLE;
    MarksWriter *write = strcmp(format, "csv") == 0    ? marks_write_csv
                         : strcmp(format, "json") == 0 ? marks_write_json
                                                       : marks_write_text;
    Buffer out = {0};
    if (write == marks_write_csv)
        marks_write_csv_header(&out, worksheet);
    Status status = STATUS_OK;
    for (size_t i = 0; i < paths.count && !destination.error; i++) {
        progress_show("marking", i + 1, paths.count);
        status = status_worst(status, add_row(&out, invocation, worksheet, write, paths.items[i]));
        if (destination.is_terminal || invocation->diagnostics.list.count)
            progress_clear();
        report_diagnostics(invocation);
        destination_write(&destination, &out);
    }
    progress_clear();
    buffer_free(&out);
    /* The rows stand even where a submission could not be read. */
    return status_worst(status, destination_close(&destination, STATUS_OK));
}

bool marking_is_asked(const Invocation *invocation) {
    return option_value(invocation, "worksheet") || option_value(invocation, "seed") ||
           invocation->environment || (invocation->format && !strcmp(invocation->format, "csv"));
}

Status mark_submissions(Invocation *invocation) {
    if (!option_value(invocation, "worksheet"))
        return usage_error(invocation, "%s goes with --worksheet",
                           invocation->environment            ? "--env"
                           : option_value(invocation, "seed") ? "--seed"
                                                              : "the format csv");
    if (!invocation->operands.count || invocation->texts.count)
        return usage_error(invocation, "name the submissions to mark: files, or a folder of them");
    const char *format = choose_format_name(invocation, "text");
    Worksheet *worksheet =
        format ? load_worksheet(invocation, option_value(invocation, "worksheet")) : NULL;
    if (!worksheet)
        return STATUS_UNUSABLE;
    Status status = mark_all(invocation, worksheet, format);
    worksheet_free(worksheet);
    return status;
}
