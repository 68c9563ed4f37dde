#include "base/text.h"
#include "cli/destination.h"

#include <time.h>
#include <unistd.h>

enum { DEFAULT_COUNT = 5, MOST_PROBLEMS = 100000, DRAWN_SEEDS = 1000000 };

/* Every name in the lists that the option was given, ended by NULL. */
static const char *const *names_in(Invocation *invocation, const char *option) {
    Arguments lists = option_values(invocation, option);
    Arguments names = {0};
    for (size_t i = 0; i < lists.count; i++) {
        for (const char *at = lists.items[i]; *at; at += strcspn(at, ",")) {
            while (*at == ',' || text_is_space(*at))
                at++;
            size_t length = strcspn(at, ",");
            while (length && text_is_space(at[length - 1]))
                length--;
            if (length)
                ARENA_PUSH(&invocation->arena, names,
                           arena_copy_text(&invocation->arena, at, length));
        }
    }
    ARENA_PUSH(&invocation->arena, names, NULL);
    return names.items;
}

static uint32_t draw_seed(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint32_t)(((size_t)now.tv_sec + (size_t)now.tv_nsec + (size_t)getpid()) % DRAWN_SEEDS);
}

static bool read_problems(Invocation *invocation, VdashProblems *problems) {
    bool annotated = option_value(invocation, "annotated");
    bool unannotated = option_value(invocation, "unannotated");
    *problems = (VdashProblems){.count = DEFAULT_COUNT,
                                .seed = draw_seed(),
                                .steps = option_value(invocation, "steps"),
                                .rules = names_in(invocation, "using"),
                                .avoided = names_in(invocation, "avoid"),
                                .failing = option_value(invocation, "failing") ||
                                           option_value(invocation, "fails-at"),
                                .failing_rule = option_value(invocation, "fails-at"),
                                .annotations = annotated     ? VDASH_ALL_ANNOTATIONS
                                               : unannotated ? VDASH_FEWEST_ANNOTATIONS
                                                             : VDASH_SOME_ANNOTATIONS,
                                .model = option_value(invocation, "like")};
    if (annotated && unannotated)
        usage_error(invocation, "give --annotated or --unannotated, not both");
    else if (problems->model &&
             (problems->steps || problems->rules[0] || problems->failing || problems->annotations))
        usage_error(invocation, "--like fixes the problem's shape, so it goes only with --avoid");
    else
        return option_number(invocation, "count", 1, MOST_PROBLEMS, &problems->count) &&
               option_seed(invocation, &problems->seed);
    return false;
}

/* As a shell would need it, and on one line, so that it cannot leave its comment. */
static void add_option(Buffer *out, const char *name, const char *value) {
    if (!value)
        return;
    bool plain = *value != '\0';
    for (const char *at = value; *at; at++)
        plain &= text_is_word(*at) || strchr("-,./", *at);
    buffer_format(out, " %s %s", name, plain ? "" : "'");
    while (*value) {
        size_t length = strcspn(value, "'\n\t");
        text_add_visible(out, value, length);
        value += length;
        if (*value)
            buffer_add(out, *value++ == '\'' ? "'\\''" : " ");
    }
    buffer_add(out, plain ? "" : "'");
}

static void add_list(Buffer *out, const char *name, const char *const *list) {
    Buffer names = {0};
    for (size_t i = 0; list[i]; i++)
        buffer_format(&names, "%s%s", i ? "," : "", list[i]);
    add_option(out, name, names.data);
    buffer_free(&names);
}

/* The command that makes the same problems again. */
static void add_heading(Buffer *out, const VdashOptions *options, const VdashProblems *problems) {
    buffer_add(out, "vdash generate");
    add_option(out, "-r", options->rules);
    add_option(out, "--env", options->environment);
    buffer_format(out, " --count %zu", problems->count);
    add_option(out, "--steps", problems->steps);
    add_list(out, "--using", problems->rules);
    add_list(out, "--avoid", problems->avoided);
    add_option(out, "--fails-at", problems->failing_rule);
    add_option(out, "--like", problems->model);
    if (problems->annotations)
        buffer_add(out, problems->annotations == VDASH_ALL_ANNOTATIONS ? " --annotated"
                                                                       : " --unannotated");
    buffer_format(out, "%s --seed %zu", problems->failing ? " --failing" : "",
                  (size_t)problems->seed);
}

static VdashStatus generate(Invocation *invocation) {
    VdashOptions *options = &invocation->options;
    if (invocation->operands.count)
        return usage_error(invocation, "generate reads no program, but was given `%s`",
                           invocation->operands.items[0]);
    VdashProblems problems;
    if (!read_problems(invocation, &problems) || !destination_open(invocation))
        return VDASH_UNUSABLE;
    VdashResult *rules = vdash_rules_for(invocation->output, options);
    options->rules = rules->output;
    Buffer heading = {0};
    add_heading(&heading, options, &problems);
    problems.heading = heading.data;
    if (!option_value(invocation, "seed"))
        problems.note = arena_format(&invocation->arena, "--seed %zu makes these problems again",
                                     (size_t)problems.seed);
    VdashStatus status = destination_close(invocation, vdash_generate(NULL, &problems, options));
    buffer_free(&heading);
    vdash_result_free(rules);
    return status;
}

const Command generate_command = {
    .name = "generate",
    .order = 80,
    .summary = "print random problems, built from the rules",
    .usage = "[OPTION...]",
    .description = "Prints random problems as a program file. They are built from the rule file,\n"
                   "and each is checked. Steps are the rule applications that a problem's tree\n"
                   "shows. A seed gives the same problems on every machine.",
    .groups = OPTIONS_RULES | OPTIONS_ENVIRONMENT | OPTIONS_OUTPUT,
    .options =
        (const Option[]){
            {"count", 'n', "N", "how many problems (default: 5)"},
            {"steps", 0, "N[-M]", "steps in each tree (default: 6-12, or what the rules need)"},
            {"using", 0, "RULE,...", "rules that every problem must use"},
            {"failing", 0, NULL, "plant exactly one type error in each problem"},
            {"fails-at", 0, "RULE", "plant it in a premise of this rule"},
            {"avoid", 0, "NAME,...", "rules and primitives that no problem may use"},
            {"annotated", 0, NULL, "write every annotation"},
            {"unannotated", 0, NULL, "leave out every annotation that may be"},
            {"like", 0, "PHRASE", "vary this phrase, and keep the shape of its tree"},
            {"seed", 0, "N", "the same seed gives the same problems (default: a new one)"},
            {0},
        },
    .run = generate,
};
