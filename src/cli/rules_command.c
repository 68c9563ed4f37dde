#include "base/memory.h"
#include "base/text.h"
#include "cli/options.h"
#include "cli/reporter.h"
#include "cli/rules_actions.h"

typedef struct {
    const char *name;
    Status (*run)(Invocation *invocation, Operands operands);
} Action;

static const Action ACTIONS[] = {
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

bool rules_choose_json(Invocation *invocation, bool *json) {
    static const char *const NAMES[] = {"text", "json", NULL};
    const char *implied =
        invocation->format ? "text" : format_for_output(invocation, NAMES, "text");
    if (!implied)
        return false;
    size_t chosen = strcmp(implied, "json") == 0;
    bool known = option_choice(invocation, "format", NAMES, &chosen);
    *json = chosen == 1;
    return known;
}

static Status run_action(Invocation *invocation, const Action *action) {
    for (size_t i = 0; i < COUNT_OF(OWNERS); i++)
        if (option_value(invocation, OWNERS[i].option) &&
            strcmp(OWNERS[i].action, action->name) != 0)
            return usage_error(invocation, "--%s goes with `vdash rules %s`", OWNERS[i].option,
                               OWNERS[i].action);
    return action->run(invocation,
                       (Operands){invocation->operands.items + 1, invocation->operands.count - 1});
}

static Status rules(Invocation *invocation) {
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
