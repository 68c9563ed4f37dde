#include "base/text.h"
#include "cli/destination.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "generate/generate.h"

#include <time.h>
#include <unistd.h>

enum { DEFAULT_COUNT = 5, MOST_PROBLEMS = 100000, DRAWN_SEEDS = 1000000 };

typedef VECTOR(const char *) NameList;

typedef struct {
    ProgramRequest request;
    NameList rules, avoided;
    size_t count, seed;
} Order;

static void add_names(NameList *names, Arena *arena, const char *list) {
    while (*list) {
        size_t length = strcspn(list, ",");
        Place name = place_trim(place_whole(
            source_new(arena, "--using", arena_copy_text(arena, list, length), length)));
        if (place_length(name))
            ARENA_PUSH(arena, *names, arena_copy_text(arena, place_text(name), place_length(name)));
        list += length + (list[length] == ',');
    }
}

static size_t draw_seed(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return ((size_t)now.tv_sec + (size_t)now.tv_nsec + (size_t)getpid()) % DRAWN_SEEDS;
}

static bool read_order(Invocation *invocation, Order *order) {
    *order = (Order){.count = DEFAULT_COUNT, .seed = draw_seed()};
    ProgramRequest *request = &order->request;
    const char *steps = option_value(invocation, "steps");
    if (!option_number(invocation, "count", 1, MOST_PROBLEMS, &order->count) ||
        !option_number(invocation, "seed", 0, UINT32_MAX, &order->seed) ||
        (steps && !program_request_read_steps(request, steps, &invocation->diagnostics)))
        return false;
    for (size_t i = 0; i < invocation->given.count; i++) {
        const GivenOption *given = &invocation->given.items[i];
        if (strcmp(given->option->name, "using") == 0)
            add_names(&order->rules, &invocation->arena, given->value);
        if (strcmp(given->option->name, "avoid") == 0)
            add_names(&order->avoided, &invocation->arena, given->value);
    }
    const char *model = option_value(invocation, "like");
    request->failing_rule = option_value(invocation, "fails-at");
    bool fails = option_value(invocation, "failing") || request->failing_rule;
    request->kind = fails ? PROGRAMS_FAILING : PROGRAMS_WELL_TYPED;
    request->avoided = order->avoided.items;
    request->avoided_count = order->avoided.count;
    request->annotations = option_value(invocation, "annotated")     ? ANNOTATIONS_ALL
                           : option_value(invocation, "unannotated") ? ANNOTATIONS_FEWEST
                                                                     : ANNOTATIONS_USUAL;
    if (option_value(invocation, "annotated") && option_value(invocation, "unannotated"))
        usage_error(invocation, "give --annotated or --unannotated, not both");
    if (model && (steps || order->rules.count || fails || request->annotations))
        usage_error(invocation, "--like fixes the problem's shape, so it goes only with --avoid");
    if (model)
        request->model = read_argument(invocation, "--like", model);
    request->rules = order->rules.items;
    request->rule_count = order->rules.count;
    if (invocation->environment)
        request->environment = read_argument(invocation, "--env", invocation->environment);
    return !invocation->diagnostics.errors;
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

static void add_list(Buffer *out, const char *name, NameList list) {
    Buffer names = {0};
    for (size_t i = 0; i < list.count; i++)
        buffer_format(&names, "%s%s", i ? "," : "", list.items[i]);
    add_option(out, name, names.data);
    buffer_free(&names);
}

/* The command that makes the same problems again. */
static void add_heading(Buffer *out, const Invocation *invocation, const Order *order,
                        const char *rules) {
    buffer_add(out, "vdash generate");
    add_option(out, "-r", rules);
    add_option(out, "--env", invocation->environment);
    buffer_format(out, " --count %zu", order->count);
    add_option(out, "--steps", option_value(invocation, "steps"));
    add_list(out, "--using", order->rules);
    add_list(out, "--avoid", order->avoided);
    add_option(out, "--fails-at", order->request.failing_rule);
    add_option(out, "--like", option_value(invocation, "like"));
    if (order->request.annotations)
        buffer_add(out, order->request.annotations == ANNOTATIONS_ALL ? " --annotated"
                                                                      : " --unannotated");
    buffer_format(out, "%s --seed %zu\n",
                  order->request.kind == PROGRAMS_FAILING ? " --failing" : "", order->seed);
}

static bool add_problems(Buffer *out, Invocation *invocation, const Language *language,
                         const Order *order) {
    Generator *generator = generator_new(language, &invocation->options.limits, order->seed);
    const char *separator = language->grammar.separator;
    bool made = generator_request(generator, &order->request, &invocation->diagnostics);
    for (size_t i = 0; made && i < order->count; i++) {
        GeneratedProgram program;
        made = generator_next(generator, &program, &invocation->diagnostics);
        if (made)
            buffer_format(out, "%s%s%s\n", program.text, separator ? " " : "",
                          separator ? separator : "");
    }
    generator_free(generator);
    return made;
}

static Status generate(Invocation *invocation) {
    if (invocation->operands.count)
        return usage_error(invocation, "generate reads no program, but was given `%s`",
                           invocation->operands.items[0]);
    Order order;
    if (!read_order(invocation, &order))
        return STATUS_UNUSABLE;
    const char *rules = rules_for(invocation, invocation->output);
    const Language *language = load_rules(invocation, rules, LOAD_TYPING);
    if (!language)
        return STATUS_UNUSABLE;
    Buffer text = {0};
    if (language->grammar.comment) {
        buffer_format(&text, "%s ", language->grammar.comment);
        add_heading(&text, invocation, &order, rules);
    }
    Status status = add_problems(&text, invocation, language, &order)
                        ? write_output(invocation, &text, false, STATUS_OK)
                        : STATUS_UNUSABLE;
    if (status == STATUS_OK && !language->grammar.comment && !option_value(invocation, "seed"))
        diagnostics_add(&invocation->diagnostics, SEVERITY_NOTE, (Place){0},
                        "--seed %zu makes these problems again", order.seed);
    buffer_free(&text);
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
