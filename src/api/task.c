#include "api/task.h"

VdashResult *vdash_process(VdashTask task, const VdashLanguage *language, const VdashText *inputs,
                           size_t count, const VdashOptions *options) {
    static const InputHandler *const handlers[] = {
        [VDASH_DERIVE] = &deriving,  [VDASH_RUN] = &running,
        [VDASH_TRACE] = &tracing,    [VDASH_STEP] = &stepping,
        [VDASH_VERIFY] = &verifying, [VDASH_LINT] = &linting,
        [VDASH_TEST] = &testing,     [VDASH_SOUNDNESS] = &seeking_unsoundness};
    Call *call = call_begin(language, options);
    if ((size_t)task >= COUNT_OF(handlers))
        diagnostics_file_error(&call->diagnostics, NULL, "there is no task %d", (int)task);
    if ((size_t)task >= COUNT_OF(handlers) || !handlers[task]->prepare(call))
        return call_end(call, VDASH_UNUSABLE);
    VdashStatus status = VDASH_OK;
    for (size_t i = 0; i < count && !call->is_stopped; i++) {
        status = status_worst(status, handlers[task]->take(call, inputs[i]));
        call_write(call, &call->document.out);
        call_report(call);
    }
    return call_end(call, status);
}

VdashResult *vdash_derive(const VdashLanguage *language, VdashText program,
                          const VdashOptions *options) {
    return vdash_process(VDASH_DERIVE, language, &program, 1, options);
}

VdashResult *vdash_run(const VdashLanguage *language, VdashText program,
                       const VdashOptions *options) {
    return vdash_process(VDASH_RUN, language, &program, 1, options);
}

VdashResult *vdash_trace(const VdashLanguage *language, VdashText program,
                         const VdashOptions *options) {
    return vdash_process(VDASH_TRACE, language, &program, 1, options);
}

VdashResult *vdash_step(const VdashLanguage *language, VdashText program,
                        const VdashOptions *options) {
    return vdash_process(VDASH_STEP, language, &program, 1, options);
}

VdashResult *vdash_verify(const VdashLanguage *language, VdashText derivations,
                          const VdashOptions *options) {
    return vdash_process(VDASH_VERIFY, language, &derivations, 1, options);
}

VdashResult *vdash_lint(VdashText rules, const VdashOptions *options) {
    return vdash_process(VDASH_LINT, NULL, &rules, 1, options);
}
