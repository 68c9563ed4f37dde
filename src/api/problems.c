/* Making up problems. */
#include "api/call.h"
#include "generate/generate.h"

static size_t count_names(const char *const *names) {
    size_t count = 0;
    while (names && names[count])
        count++;
    return count;
}

static bool read_request(Call *call, const VdashProblems *problems, ProgramRequest *request) {
    static const Annotations annotations[] = {[VDASH_SOME_ANNOTATIONS] = ANNOTATIONS_USUAL,
                                              [VDASH_ALL_ANNOTATIONS] = ANNOTATIONS_ALL,
                                              [VDASH_FEWEST_ANNOTATIONS] = ANNOTATIONS_FEWEST};
    *request =
        (ProgramRequest){.kind = problems->failing || problems->failing_rule ? PROGRAMS_FAILING
                                                                             : PROGRAMS_WELL_TYPED,
                         .rules = problems->rules,
                         .rule_count = count_names(problems->rules),
                         .avoided = problems->avoided,
                         .avoided_count = count_names(problems->avoided),
                         .annotations = annotations[problems->annotations],
                         .failing_rule = problems->failing_rule};
    return (!problems->steps ||
            program_request_read_steps(request, problems->steps, &call->diagnostics)) &&
           call_setting(call, call->names.model ? call->names.model : "<model>", problems->model,
                        &request->model) &&
           call_environment(call, &request->environment);
}

static bool add_program(Call *call, Generator *generator, const char *separator) {
    GeneratedProgram program;
    if (!generator_next(generator, &program, &call->diagnostics))
        return false;
    buffer_format(&call->document.out, "%s%s%s\n", program.text, separator ? " " : "",
                  separator ? separator : "");
    if (call_keeps_items(call))
        VECTOR_PUSH(call->items,
                    (VdashItem){.verdict = program.rule ? VDASH_WRONG : VDASH_RIGHT,
                                .text = call_copy(call, program.text),
                                .rule = call_copy(call, program.rule ? program.rule->name : NULL),
                                .premise = program.premise ? program.premise->number : 0});
    return true;
}

VdashResult *vdash_generate(const VdashLanguage *language, const VdashProblems *problems,
                            const VdashOptions *options) {
    Call *call = call_begin(language, options);
    static const VdashProblems none;
    problems = problems ? problems : &none;
    ProgramRequest request;
    const Language *rules = call_takes_only(call, "text") && read_request(call, problems, &request)
                                ? call_language(call, NULL, LOAD_TYPING)
                                : NULL;
    if (!rules)
        return call_end(call, VDASH_UNUSABLE);
    const char *comment = rules->grammar.comment;
    if (comment && problems->heading)
        buffer_format(&call->document.out, "%s %.*s\n", comment,
                      (int)strcspn(problems->heading, "\r\n"), problems->heading);
    Generator *generator = generator_new(rules, call_limits(call), problems->seed);
    bool made = generator_request(generator, &request, &call->diagnostics);
    for (size_t i = 0; made && i < problems->count; i++)
        made = add_program(call, generator, rules->grammar.separator);
    generator_free(generator);
    if (!made)
        buffer_truncate(&call->document.out, 0);
    else if (!comment && problems->note)
        diagnostics_add(&call->diagnostics, SEVERITY_NOTE, (Place){0}, "%s", problems->note);
    return call_end(call, made ? VDASH_OK : VDASH_UNUSABLE);
}
