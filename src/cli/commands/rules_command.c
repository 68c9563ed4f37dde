#include "base/memory.h"
#include "base/text.h"
#include "cli/destination.h"

enum { MOST_PROGRAMS = 10000000 };

static const char *const TEXT_OR_JSON[] = {"text", "json", NULL};

static VdashStatus rules_list(Invocation *invocation, Arguments operands) {
    if (operands.count || invocation->options.rules)
        return usage_error(invocation, "`vdash rules list` names every rule set; to see one, use "
                                       "`vdash rules show -r NAME`");
    if (!choose_format(invocation, TEXT_OR_JSON, "text") || !destination_open(invocation))
        return VDASH_UNUSABLE;
    return destination_close(invocation, vdash_list_rules(&invocation->options));
}

static VdashStatus rules_show(Invocation *invocation, Arguments operands) {
    VdashOptions *options = &invocation->options;
    options->evaluation = option_value(invocation, "run");
    if (!choose_format(invocation, NULL, "tree"))
        return VDASH_UNUSABLE;
    if (!format_called(options->format).shows_rules)
        return usage_error(invocation, "`vdash rules show` does not write %s", options->format);
    if (!destination_open(invocation))
        return VDASH_UNUSABLE;
    return destination_close(invocation,
                             vdash_show_rules(NULL, operands.items, operands.count, options));
}

/* That of -r and each operand; with neither, the default one. */
static Inputs rule_sets(Invocation *invocation, Arguments operands) {
    const char *first = invocation->options.rules ? invocation->options.rules : VDASH_DEFAULT_RULES;
    Inputs inputs = {0};
    add_named_inputs(invocation, &inputs, &first, invocation->options.rules || !operands.count);
    add_named_inputs(invocation, &inputs, operands.items, operands.count);
    return inputs;
}

static VdashStatus check_each(Invocation *invocation, VdashTask task, Arguments operands) {
    return choose_format(invocation, TEXT_OR_JSON, "text")
               ? process(invocation, task, rule_sets(invocation, operands))
               : VDASH_UNUSABLE;
}

static VdashStatus rules_lint(Invocation *invocation, Arguments operands) {
    invocation->options.errors_only = option_value(invocation, "no-warnings");
    return check_each(invocation, VDASH_LINT, operands);
}

static VdashStatus test_soundness(Invocation *invocation, Inputs inputs) {
    VdashOptions *options = &invocation->options;
    options->seed = 1;
    if (invocation->output && inputs.count > 1)
        return usage_error(invocation, "with -o, --soundness takes one rule set");
    if (!choose_format(invocation, NULL, "tree"))
        return VDASH_UNUSABLE;
    if (!format_is_among(invocation, (const char *const[]){"tree", "outline", "json", NULL}))
        return usage_error(invocation, "--soundness writes text or json, not %s", options->format);
    return option_number(invocation, "count", 1, MOST_PROGRAMS, &options->programs) &&
                   option_seed(invocation, &options->seed)
               ? process(invocation, VDASH_SOUNDNESS, inputs)
               : VDASH_UNUSABLE;
}

static VdashStatus rules_test(Invocation *invocation, Arguments operands) {
    if (option_value(invocation, "soundness"))
        return test_soundness(invocation, rule_sets(invocation, operands));
    if (option_value(invocation, "count") || option_value(invocation, "seed"))
        return usage_error(invocation, "--count and --seed go with --soundness");
    return check_each(invocation, VDASH_TEST, operands);
}

/* Each takes the operands that follow its name. */
typedef struct {
    const char *name;
    VdashStatus (*run)(Invocation *invocation, Arguments operands);
} RulesAction;

static const RulesAction ACTIONS[] = {
    {"list", rules_list},
    {"show", rules_show},
    {"lint", rules_lint},
    {"test", rules_test},
};

/* The options that only one action takes. */
static const struct {
    const char *option, *action;
} OWNERS[] = {
    {"run", "show"},   {"no-warnings", "lint"}, {"soundness", "test"},
    {"count", "test"}, {"seed", "test"},
};

static VdashStatus run_action(Invocation *invocation, const RulesAction *action) {
    for (size_t i = 0; i < COUNT_OF(OWNERS); i++)
        if (option_value(invocation, OWNERS[i].option) &&
            strcmp(OWNERS[i].action, action->name) != 0)
            return usage_error(invocation, "--%s goes with `vdash rules %s`", OWNERS[i].option,
                               OWNERS[i].action);
    return action->run(invocation, (Arguments){invocation->operands.items + 1,
                                               .count = invocation->operands.count - 1});
}

static VdashStatus rules(Invocation *invocation) {
    if (invocation->operands.count == 0)
        return usage_error(invocation, "say what to do with the rules: list, show, lint or test");
    const char *name = invocation->operands.items[0];
    Suggestion suggestion = suggestion_for(name, strlen(name));
    for (size_t i = 0; i < COUNT_OF(ACTIONS); i++) {
        if (strcmp(ACTIONS[i].name, name) == 0)
            return run_action(invocation, &ACTIONS[i]);
        suggestion_offer(&suggestion, ACTIONS[i].name);
    }
    if (suggestion.nearest)
        return usage_error(invocation, "there is no `vdash rules %s`; did you mean `%s`?", name,
                           suggestion.nearest);
    return usage_error(invocation, "there is no `vdash rules %s`; choose list, show, lint or test",
                       name);
}

const Command rules_command = {
    .name = "rules",
    .order = 60,
    .summary = "list, show, lint or test rule sets",
    .usage = "list [OPTION...]\n"
             "show [OPTION...] [RULE...]\n"
             "lint [OPTION...] [NAME|FILE...]\n"
             "test [OPTION...] [NAME|FILE...]",
    .description = "list names the rule sets in the folders of VDASH_PATH and those that ship.\n"
                   "show draws the grammar and the rules as a handout, or just the rules named.\n"
                   "lint reports a file's errors and warnings; any of them makes the status 1.\n"
                   "test runs a file's examples, and names the rules that none of them used.\n"
                   "test --soundness searches for a well-typed program that goes wrong.\n"
                   "\n"
                   "list, lint and test write text or json.",
    .groups = OPTIONS_RULES | OPTIONS_DOCUMENT | OPTIONS_PAGE,
    .options =
        (const Option[]){
            {"run", 0, NULL, "show the evaluation rules, not the typing rules"},
            {"no-warnings", 0, NULL, "lint for errors only"},
            {"soundness", 0, NULL, "test by running random well-typed programs"},
            {"count", 'n', "N", "how many programs --soundness tries (default: 1000)"},
            {"seed", 0, "N", "the same seed tries the same programs (default: 1)"},
            {0},
        },
    .run = rules,
};
