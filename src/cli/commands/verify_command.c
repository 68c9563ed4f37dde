#include "base/memory.h"
#include "cli/course.h"
#include "cli/destination.h"

#include <unistd.h>

#define MARKING_FORMATS "csv", "canvas", "moodle", "gradescope"

/* The first thing on the command line that needs a worksheet, or NULL. */
static const char *marking_option(const Invocation *invocation) {
    static const char *const options[] = {"--seed",     "--roster", "--issued", "--overrides",
                                          "--feedback", "--column", "--student"};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (option_value(invocation, options[i] + 2))
            return options[i];
    if (format_is_among(invocation, (const char *const[]){MARKING_FORMATS, NULL}))
        return invocation->options.format;
    return invocation->options.environment ? "--env" : NULL;
}

/* The rows stand even where a return could not be read. */
static VdashStatus mark_returns(Invocation *invocation, const VdashCourse *course) {
    Inputs returns = texts_and_files(invocation);
    if (!destination_open(invocation))
        return VDASH_UNUSABLE;
    return destination_close_as_it_stands(
        invocation, vdash_mark(NULL, course, returns.items, returns.count, &invocation->options));
}

static VdashStatus mark(Invocation *invocation) {
    const char *path = option_value(invocation, "worksheet");
    const char *option = marking_option(invocation);
    if (option_value(invocation, "fill"))
        return usage_error(invocation, "--fill does not go with marking");
    if (!path && option)
        return usage_error(invocation, "%s%s goes with --worksheet",
                           *option == '-' ? "" : "the format ", option);
    if (!invocation->operands.count || option_value(invocation, "expression"))
        return usage_error(invocation, "name the submissions: files, folders or zip archives");
    VdashCourse course;
    if (!read_course(invocation, path, &course))
        return VDASH_UNUSABLE;
    const char *format = invocation->options.format;
    if (option_value(invocation, "readable"))
        return path || strcmp(format, "text") != 0
                   ? usage_error(invocation, "--readable takes only forms, and answers in text")
                   : mark_returns(invocation, NULL);
    if (!format_is_among(invocation, (const char *const[]){"text", "json", MARKING_FORMATS, NULL}))
        return usage_error(invocation, "marks are not written as %s", format);
    if (!course.roster.name &&
        format_is_among(invocation, (const char *const[]){"canvas", "moodle", NULL}))
        return usage_error(invocation, "the format %s needs --roster", format);
    course.overrides = option_value(invocation, "overrides");
    course.folder = option_value(invocation, "feedback");
    course.column = option_value(invocation, "column");
    /* --student may be repeated, with each thing that a site knows of the one person. */
    course.author = option_values(invocation, "student").items;
    return mark_returns(invocation, &course);
}

static VdashStatus verify(Invocation *invocation) {
    if (!choose_format(invocation, NULL, "text"))
        return VDASH_UNUSABLE;
    if (option_value(invocation, "worksheet") || option_value(invocation, "readable") ||
        marking_option(invocation))
        return mark(invocation);
    if (!invocation->operands.count && !option_value(invocation, "expression") &&
        isatty(STDIN_FILENO))
        return usage_error(invocation,
                           "name a file that holds a derivation, or - for the keyboard");
    invocation->options.fill = option_value(invocation, "fill");
    return process(invocation, VDASH_VERIFY, texts_and_files(invocation));
}

const Command verify_command = {
    .name = "verify",
    .order = 50,
    .summary = "check derivations that a person wrote",
    .usage = "[OPTION...] [FILE...]\n"
             "--worksheet FILE [--roster FILE] [OPTION...] RETURN...\n"
             "--readable [OPTION...] FORM...",
    .description =
        "Checks each step of a derivation against the rules, and says which are wrong. Write\n"
        "it as indented lines, as numbered lines, with braces or with bars: as vdash prints\n"
        "it in the formats outline, numbered, braces and tree. A `?` leaves a type, a rule or\n"
        "a subtree open.\n\n"
        "The formats text and json give the verdicts. The others write the derivation itself,\n"
        "and those that draw a tree mark its wrong steps.\n\n"
        "With --worksheet, it marks filled-in handouts instead.",
    .groups = OPTIONS_PROGRAM | OPTIONS_DOCUMENT | OPTIONS_PAGE,
    .formats = (const char *const[]){"text", "json", "outline", "numbered", "braces", "tree",
                                     "latex", "pdf", "svg", "html", MARKING_FORMATS, NULL},
    .options =
        (const Option[]){
            {"fill", 0, NULL, "complete each ? that the rules determine, and print the result"},
            {"worksheet", 0, "FILE", "mark returned forms: files, folders or zip archives"},
            {"seed", 0, "S", "the seed that the handouts were made with"},
            {"roster", 0, "FILE", "mark each return against its own student's variant"},
            {"issued", 0, "FILE", "the record of the handouts (default: NAME.issued.csv)"},
            {"overrides", 0, "FILE", "your own decisions (default: NAME.overrides.csv)"},
            {"feedback", 0, "FOLDER", "write a file for each student there"},
            {"column", 0, "TITLE", "the assignment's name on the course site"},
            {"student", 0, "ID", "take every return to be this student's"},
            {"readable", 0, NULL, "only say whether each form can be read"},
            {0},
        },
    .run = verify,
};
