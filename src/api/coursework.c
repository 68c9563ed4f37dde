/* Verifying derivations, making up problems, and marking answers. */
#include "api/call.h"
#include "classroom/marking/marker.h"
#include "classroom/marking/marks.h"
#include "formats/text/outline.h"
#include "generate/generate.h"

static void add_steps(Call *call, const Outline *outline) {
    static const VdashVerdict verdicts[] = {
        [RULING_OK] = VDASH_RIGHT, [RULING_OPEN] = VDASH_OPEN, [RULING_WRONG] = VDASH_WRONG};
    VECTOR(const WrittenStep *) path = {0};
    for (size_t i = 0; i < outline->steps.count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        while (path.count && VECTOR_LAST(path) != step->parent)
            path.count--;
        Place statement = step->statement_place.source ? step->statement_place : step->place;
        VdashItem item = {
            .verdict = verdicts[step->ruling],
            .span = call_span(call, step->place),
            .text = arena_copy_text(&call->arena, place_text(statement), place_length(statement)),
            .depth = path.count,
            .rule = call_copy(call, step->rule ? step->rule->name : NULL),
            .reason = call_copy(call, step->reason)};
        if (step->reason)
            item.blamed = item.span;
        VECTOR_PUSH(call->items, item);
        VECTOR_PUSH(path, step);
    }
    VECTOR_FREE(path);
}

static Status report_outline(Call *call, Outline *outline, bool as_json) {
    Status status = status_of_outline(outline);
    add_steps(call, outline);
    if (as_json)
        rulings_print_json(&call->output, outline);
    else
        rulings_print(&call->output, outline, &call->options);
    diagnostics_move(&call->diagnostics, &outline->syntax_errors);
    return status;
}

VdashResult *vdash_verify(const VdashLanguage *language, VdashText derivations,
                          const VdashOptions *options) {
    Call *call = call_begin(options);
    size_t format = 0;
    const Source *source = call_format(call, (const char *const[]){"text", "json", NULL}, &format)
                               ? call_read(call, &call->inputs, derivations)
                               : NULL;
    if (!source)
        return call_end(call, STATUS_UNUSABLE);
    Session *session = session_new(language->language, &call->options.limits);
    Outline outline = {0};
    Status status = outline_verify(&outline, session, place_whole(source), &call->diagnostics)
                        ? report_outline(call, &outline, format == 1)
                        : STATUS_UNUSABLE;
    outline_free(&outline);
    session_free(session);
    return call_end(call, status);
}

VdashResult *vdash_generate(const VdashLanguage *language, const VdashProblems *problems,
                            const VdashOptions *options) {
    Call *call = call_begin(options);
    ProgramRequest request = {.kind = problems->failing ? PROGRAMS_FAILING : PROGRAMS_WELL_TYPED,
                              .rules = problems->rules};
    while (request.rules && request.rules[request.rule_count])
        request.rule_count++;
    const char *steps =
        arena_format(&call->inputs, "%zu-%zu", problems->least_steps, problems->most_steps);
    if (!call_environment(call, &request.environment) ||
        ((problems->least_steps || problems->most_steps) &&
         !program_request_read_steps(&request, steps, &call->diagnostics)))
        return call_end(call, STATUS_UNUSABLE);
    Generator *generator = generator_new(language->language, &call->options.limits, problems->seed);
    const char *separator = language->language->grammar.separator;
    bool made = generator_request(generator, &request, &call->diagnostics);
    for (GeneratedProgram program;
         made && call->items.count < problems->count &&
         (made = generator_next(generator, &program, &call->diagnostics));) {
        VdashItem item = {.verdict = problems->failing ? VDASH_WRONG : VDASH_RIGHT,
                          .text = call_copy(call, program.text),
                          .rule = call_copy(call, program.rule ? program.rule->name : NULL),
                          .premise = program.premise ? program.premise->number : 0};
        VECTOR_PUSH(call->items, item);
        buffer_format(&call->output, "%s%s%s\n", program.text, separator ? " " : "",
                      separator ? separator : "");
    }
    generator_free(generator);
    return call_end(call, made ? STATUS_OK : STATUS_UNUSABLE);
}

static double points(size_t units) {
    return (double)units / MARK_UNIT;
}

static Status add_marks(Call *call, const Worksheet *worksheet, const Marks *marks) {
    bool is_full = !marks->error && marks_are_full(marks);
    VdashItem item = {.verdict = marks->error || marks_await_review(marks) ? VDASH_OPEN
                                 : is_full                                 ? VDASH_RIGHT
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
    return marks->error ? STATUS_UNUSABLE : is_full ? STATUS_OK : STATUS_FAILS;
}

static Status mark_forms(Call *call, const Worksheet *worksheet, const VdashText *forms,
                         size_t count, MarksWriter *write) {
    Marker marker = {.worksheet = worksheet};
    Status status = STATUS_OK;
    if (write == marks_write_csv)
        marks_write_csv_header(&call->output, worksheet, false);
    for (size_t i = 0; i < count; i++) {
        Arena arena = {0};
        Diagnostics earlier = call->diagnostics; /* or a form's error could pass for a repeat */
        call->diagnostics = (Diagnostics){0};
        const Source *source = call_read(call, &arena, forms[i]);
        Marks marks = {.file = forms[i].name ? forms[i].name : "", .name = ""};
        if (source)
            marks = marker_mark_text(&marker, &arena, source, &call->diagnostics);
        else
            marks_refuse(&marks, &arena, &call->diagnostics);
        diagnostics_move(&earlier, &call->diagnostics);
        call->diagnostics = earlier;
        write(&call->output, worksheet, &marks);
        status = status_worst(status, add_marks(call, worksheet, &marks));
        arena_free(&arena);
    }
    marker_free(&marker);
    return status;
}

VdashResult *vdash_mark(const VdashLanguage *language, VdashText worksheet, const VdashText *forms,
                        size_t form_count, const VdashOptions *options) {
    static MarksWriter *const writers[] = {marks_write_text, marks_write_json, marks_write_csv};
    Call *call = call_begin(options);
    size_t format = 0;
    const Source *environment = NULL;
    const Source *source =
        call_format(call, (const char *const[]){"text", "json", "csv", NULL}, &format) &&
                call_environment(call, &environment)
            ? call_read(call, &call->inputs, worksheet)
            : NULL;
    Worksheet *sheet =
        source ? worksheet_read_alone(source, &call->options.limits, &call->diagnostics) : NULL;
    if (!sheet)
        return call_end(call, STATUS_UNUSABLE);
    Status status = worksheet_prepare(sheet, language->language, environment, &call->diagnostics)
                        ? mark_forms(call, sheet, forms, form_count, writers[format])
                        : STATUS_UNUSABLE;
    worksheet_free(sheet);
    return call_end(call, status);
}
