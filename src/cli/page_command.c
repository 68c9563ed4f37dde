#include "cli/destination.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "web/page.h"

static Status write_page(Invocation *invocation) {
    Diagnostics *diagnostics = &invocation->diagnostics;
    if (!page_engine[0]) {
        diagnostics_file_error(diagnostics, NULL, "this vdash was built without the page's engine");
        diagnostics_help(diagnostics, "run `make web` in its source folder, and try again");
        diagnostics_help(diagnostics, "`vdash FILE -o steps.html` needs no engine");
        return STATUS_UNUSABLE;
    }
    if (!invocation->output)
        return usage_error(invocation, "say where to write the page, as in `-o vdash.html`");
    if (invocation->texts.count > 1)
        return usage_error(invocation, "the page opens with one program, so give -e once");
    VECTOR(const Language *) languages = {0};
    for (size_t i = invocation->rules ? 0 : 1; i <= invocation->operands.count; i++) {
        const char *reference = i ? invocation->operands.items[i - 1] : invocation->rules;
        const Language *language = load_rules(invocation, reference, LOAD_WITH_EVALUATION);
        for (size_t j = 0; language && j < languages.count; j++)
            if (strcmp(language->name, languages.items[j]->name) == 0)
                return usage_error(invocation, "two rule sets are named `%s`", language->name);
        if (!language)
            return STATUS_UNUSABLE;
        ARENA_PUSH(&invocation->arena, languages, language);
    }
    const Source *program = invocation->texts.count
                                ? read_argument(invocation, "-e", invocation->texts.items[0])
                                : NULL;
    if (diagnostics->errors)
        return STATUS_UNUSABLE;
    Buffer out = {0};
    page_write(&out,
               &(PageContents){languages.items, languages.count, rules_for(invocation, NULL),
                               program ? program->text : NULL},
               page_engine, &invocation->options.limits);
    Status status = write_output(invocation, &out, false, STATUS_OK);
    buffer_free(&out);
    return status;
}

const Command page_command = {
    .name = "page",
    .order = 45,
    .summary = "write vdash as one web page that needs no server",
    .usage = "[OPTION...] -o FILE [RULES...]",
    .description =
        "Writes one HTML file in which students derive, build derivations by hand and read the\n"
        "rules. It works from disk or from any static host. It offers the shipped rule sets,\n"
        "or else those of -r and of each RULES. With -e, it opens with that program.",
    .groups = OPTIONS_INPUT | OPTIONS_RULES | OPTIONS_OUTPUT,
    .formats = (const char *const[]){"html", NULL},
    .run = write_page,
};
