/* vdash as one web page. */
#include "web/page.h"
#include "api/call.h"

static bool write_page(Call *call, const VdashText *rules, size_t count, VdashText program) {
    Diagnostics *diagnostics = &call->diagnostics;
    if (!call->given.page_engine) {
        diagnostics_file_error(diagnostics, NULL, "the page needs its engine");
        return false;
    }
    const Language **languages = ARENA_ARRAY(&call->scratch, const Language *, count);
    for (size_t i = 0; i < count; i++) {
        languages[i] = call_load(call, rules[i], LOAD_WITH_EVALUATION);
        for (size_t j = 0; languages[i] && j < i; j++)
            if (strcmp(languages[i]->name, languages[j]->name) == 0)
                diagnostics_file_error(diagnostics, NULL, "two rule sets are named `%s`",
                                       languages[i]->name);
        if (!languages[i] || diagnostics->errors)
            return false;
    }
    const Source *source = program.bytes ? call_read(call, &call->scratch, program) : NULL;
    if (diagnostics->errors)
        return false;
    PageContents contents = {languages, count, call_rules_for(call, NULL),
                             source ? source->text : NULL};
    page_write(&call->document.out, &contents, call->given.page_engine, call_limits(call));
    return true;
}

VdashResult *vdash_page(const VdashText *rules, size_t count, VdashText program,
                        const VdashOptions *options) {
    Call *call = call_begin(NULL, options);
    return call_end(call, call_takes_only(call, "html") && write_page(call, rules, count, program)
                              ? VDASH_OK
                              : VDASH_UNUSABLE);
}
