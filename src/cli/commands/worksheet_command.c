#include "cli/course.h"
#include "cli/destination.h"

static const char *misuse(const Invocation *invocation) {
    bool has_roster = option_value(invocation, "roster");
    bool is_autograder = option_value(invocation, "gradescope");
    bool has_variants = option_value(invocation, "variants");
    bool has_variant = option_value(invocation, "variant");
    if (invocation->operands.count != 1)
        return "worksheet takes one file: a worksheet, or a program";
    if (has_variants && has_variant)
        return "give --variants or --variant, not both";
    if ((has_roster || is_autograder) && (has_variants || has_variant))
        return "--variant and --variants go with neither --roster nor --gradescope";
    if (option_value(invocation, "issued") && !has_roster)
        return "--issued goes with --roster";
    if (is_autograder && (!invocation->output || option_value(invocation, "format")))
        return "--gradescope writes a zip archive; name it with -o, and give no format";
    if (invocation->output)
        return NULL;
    return has_variants ? "--variants writes many files; name a folder for them with -o"
           : has_roster ? "--roster writes many files; name a folder for them with -o"
                        : NULL;
}

static VdashStatus make_worksheet(Invocation *invocation) {
    if (misuse(invocation))
        return usage_error(invocation, "%s", misuse(invocation));
    VdashCourse course;
    if (!choose_format(invocation, NULL, "text") ||
        !read_course(invocation, invocation->operands.items[0], &course) ||
        !option_number(invocation, "variants", 1, VDASH_MOST_VARIANTS, &course.variants) ||
        !option_number(invocation, "variant", 1, VDASH_MOST_VARIANTS, &course.variant))
        return VDASH_UNUSABLE;
    if (option_value(invocation, "gradescope"))
        return write_autograder(invocation, &course);
    course.answers = option_value(invocation, "answers");
    course.without_rules = option_value(invocation, "no-rules");
    course.folder = course.variants || course.roster.name ? invocation->output : NULL;
    if (!course.folder && !destination_open(invocation))
        return VDASH_UNUSABLE;
    VdashResult *result = vdash_issue(NULL, &course, &invocation->options);
    if (!course.folder)
        return destination_close(invocation, result);
    VdashStatus status = result->status;
    vdash_result_free(result);
    return status;
}

const Command worksheet_command = {
    .name = "worksheet",
    .order = 70,
    .summary = "make a handout or its answer key",
    .usage = "[OPTION...] FILE\n"
             "--variants N -o FOLDER [OPTION...] FILE\n"
             "--roster FILE -o FOLDER [OPTION...] FILE\n"
             "--gradescope [--roster FILE] -o ZIP FILE",
    .description = "Makes a handout from a worksheet file, or from a program file, each of whose\n"
                   "phrases is then to be derived. The text handout is a form, which\n"
                   "`vdash verify --worksheet FILE` marks once it is filled in.",
    .groups = OPTIONS_RULES | OPTIONS_ENVIRONMENT | OPTIONS_DOCUMENT | OPTIONS_PAGE,
    .formats = (const char *const[]){"text", "latex", "pdf", "html", NULL},
    .options =
        (const Option[]){
            {"answers", 0, NULL, "write the answer key, not the handout"},
            {"seed", 0, "N", "decides the generated problems (default: the file's, else 1)"},
            {"variants", 0, "N", "write N handouts and N keys into the folder that -o names"},
            {"variant", 0, "N", "write only this variant (default: 1)"},
            {"roster", 0, "FILE", "write a handout and a key for each student"},
            {"issued", 0, "FILE", "where to record them (default: NAME.issued.csv)"},
            {"gradescope", 0, NULL, "write an autograder for Gradescope"},
            {"no-rules", 0, NULL, "leave the rules off the handout"},
            {0},
        },
    .run = make_worksheet,
};
