#include "cli/destination.h"

static VdashStatus write_page(Invocation *invocation) {
    const VdashOptions *options = &invocation->options;
    if (!options->page_engine)
        return report_error(invocation, NULL,
                            "run `make web` in its source folder, and try again\n"
                            "`vdash FILE -o steps.html` needs no engine",
                            "this vdash was built without the page's engine");
    if (!invocation->output)
        return usage_error(invocation, "say where to write the page, as in `-o vdash.html`");
    if (option_values(invocation, "expression").count > 1)
        return usage_error(invocation, "the page opens with one program, so give -e once");
    Inputs rules = {0};
    add_named_inputs(invocation, &rules, &options->rules, options->rules != NULL);
    add_named_inputs(invocation, &rules, invocation->operands.items, invocation->operands.count);
    const char *text = option_value(invocation, "expression");
    VdashText program = {"-e", text, text ? strlen(text) : 0};
    if (!destination_open(invocation))
        return VDASH_UNUSABLE;
    return destination_close(invocation, vdash_page(rules.items, rules.count, program, options));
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
