#include "api/course.h"

#include "host/host.h"

static bool load_worksheet(Course *course) {
    Call *call = course->call;
    const VdashCourse *given = course->given;
    const Source *source = call_read(call, &call->scratch, given->worksheet);
    if (!source)
        return false;
    Worksheet *worksheet = course->worksheet =
        (call_has_rules(call) ? worksheet_read_alone : worksheet_read)(source, call_limits(call),
                                                                       &call->diagnostics);
    if (!worksheet)
        return false;
    if (!call_has_rules(call))
        call->given.rules = worksheet->rules;
    if (given->has_seed)
        worksheet->seed = given->seed;
    const Language *language = call_language(call, given->worksheet.name, LOAD_TYPING);
    const Source *environment = NULL;
    return call_environment(call, &environment) && language &&
           worksheet_prepare(worksheet, language, environment, &call->diagnostics);
}

static bool load_class(Course *course) {
    Call *call = course->call;
    course->roster_source = call_read(call, &call->scratch, course->given->roster);
    course->record_path = companion_path(course, course->given->record, "issued");
    return course->roster_source &&
           roster_read(&course->roster, course->roster_source, &call->diagnostics) &&
           read_companion(call, course->record_path, &course->record_source) &&
           issue_record_read(&course->record, &course->roster, course->worksheet,
                             course->record_source, &call->diagnostics);
}

bool course_open(Course *course, Call *call, const VdashCourse *given) {
    *course = (Course){.call = call, .given = given};
    if (!given || !(given->worksheet.name || given->worksheet.bytes)) {
        diagnostics_file_error(&call->diagnostics, NULL, "no worksheet is given");
        return false;
    }
    return load_worksheet(course) &&
           (!(given->roster.name || given->roster.bytes) || load_class(course));
}

VdashResult *course_close(Course *course, VdashStatus status) {
    roster_free(&course->roster);
    worksheet_free(course->worksheet);
    return call_end(course->call, status);
}

const char *companion_path(const Course *course, const char *given, const char *kind) {
    if (given)
        return given;
    const char *path = course->worksheet->source->name;
    VdashText text = course->given->worksheet;
    if (text.bytes ? !text.name : host_inspect(path).kind != VDASH_FILE)
        path = "worksheet";
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    size_t length = dot && dot > name ? (size_t)(dot - path) : strlen(path);
    return arena_format(&course->call->scratch, "%.*s.%s.csv", (int)length, path, kind);
}

bool read_companion(Call *call, const char *path, const Source **source) {
    *source = NULL;
    if (host_inspect(path).kind == VDASH_ABSENT)
        return true;
    *source = call_read(call, &call->scratch, (VdashText){.name = path});
    return *source != NULL;
}

bool write_companion(Call *call, const char *path, const char *text, size_t length) {
    const char *fault = host_write(path, text, length);
    if (fault)
        diagnostics_file_error(&call->diagnostics, path, "cannot write this file: %s", fault);
    return !fault;
}

bool make_folder(Call *call, const char *path) {
    const char *fault = !*path                                    ? "it has no name"
                        : host_inspect(path).kind == VDASH_FOLDER ? NULL
                                                                  : host_make_folder(path);
    if (fault)
        diagnostics_file_error(&call->diagnostics, path, "cannot make this folder: %s", fault);
    return !fault;
}

bool may_write(Call *call, const char *path) {
    bool is_file = host_inspect(path).kind == VDASH_FILE;
    for (size_t i = 0; is_file && i < call->files.count; i++) {
        if (!host_same_file(path, call->files.items[i]))
            continue;
        diagnostics_file_error(&call->diagnostics, path,
                               "this file is one of the inputs, so it is not overwritten");
        call_advise(call, "give ", call->names.output, " another name");
        return false;
    }
    return true;
}

bool write_file(Call *call, const char *path, const Buffer *text) {
    return may_write(call, path) && write_companion(call, path, buffer_text(text), text->length);
}

static VdashText copy_of(Call *call, const Source *source) {
    return source ? (VdashText){call_copy(call, source->name), call_copy(call, source->text),
                                source->length}
                  : (VdashText){0};
}

VdashResult *vdash_course_files(VdashCourseFiles *files, const VdashLanguage *language,
                                const VdashCourse *course, const VdashOptions *options) {
    Call *call = call_begin(language, options);
    Course open;
    *files = (VdashCourseFiles){0};
    if (!course_open(&open, call, course))
        return course_close(&open, VDASH_UNUSABLE);
    const Worksheet *worksheet = open.worksheet;
    FileNames rule_files = {0};
    for (size_t i = 0; i < worksheet->language->layers.count; i++)
        if (language_file(worksheet->language, i))
            ARENA_PUSH(&call->arena, rule_files,
                       call_copy(call, language_file(worksheet->language, i)));
    *files = (VdashCourseFiles){.worksheet = copy_of(call, worksheet->source),
                                .roster = copy_of(call, open.roster_source),
                                .record = copy_of(call, open.record_source),
                                .is_recorded = open.record_source && !open.record.unrecorded &&
                                               !open.record.misfit,
                                .has_variants = worksheet->has_variants,
                                .seed = (uint32_t)worksheet->seed,
                                .language = call_copy(call, worksheet->language->name),
                                .rule_files = rule_files.items,
                                .rule_file_count = rule_files.count};
    files->record.name = call_copy(call, open.record_path);
    return course_close(&open, VDASH_OK);
}
