/* Verifying derivations, making up problems, and marking answers. */
#include "api/call.h"
#include "formats/text/rulings.h"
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
