/* `vdash rules lint` and `vdash rules test`. What they find is their answer, so it is output. */
#include "base/text.h"
#include "classroom/running/run.h"
#include "cli/destination.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/rules_actions.h"
#include "cli/terminal.h"
#include "formats/json/json.h"
#include "language/catalog.h"

typedef struct {
    Invocation *invocation;
    bool as_json;
    Buffer out;
    Json json;
} Checking;

typedef Status (*Check)(Checking *checking, const char *reference);

static void add_json_message(Json *json, const Diagnostic *diagnostic) {
    json_object(json, NULL);
    json_string(json, "severity", severity_name(diagnostic->severity));
    json_optional(json, "file", diagnostic->file);
    if (diagnostic->position.line) {
        json_count(json, "line", diagnostic->position.line);
        json_count(json, "column", diagnostic->position.column);
    }
    json_string(json, "message", diagnostic->message);
    json_optional(json, "help", diagnostic->help);
    json_end_object(json);
}

/* The messages, and the start of the summary: an object left open, or a line. */
static void begin_answer(Checking *checking, const char *reference, bool ok, Diagnostics *found) {
    const FormatOptions *options = &checking->invocation->options;
    Buffer *out = &checking->out;
    Json *json = &checking->json;
    diagnostics_sort(found);
    if (!checking->as_json) {
        print_diagnostics(out, found, options->width, options->color);
        text_add_visible(out, reference, strlen(reference));
        buffer_add(out, ": ");
        return;
    }
    json_object(json, NULL);
    json_bool(json, "ok", ok);
    json_string(json, "rules", reference);
    json_array(json, "messages");
    for (size_t i = 0; i < found->list.count; i++)
        add_json_message(json, &found->list.items[i]);
    json_end_array(json);
}

static void add_counted(Buffer *out, size_t count, const char *noun) {
    buffer_format(out, "%zu %s%s", count, noun, text_plural(count));
}

static void add_lint_summary(Checking *checking, const Diagnostics *found) {
    Buffer *out = &checking->out;
    size_t counts[SEVERITY_NOTE + 1] = {0};
    for (size_t i = 0; i < found->list.count; i++)
        counts[found->list.items[i].severity]++;
    if (checking->as_json) {
        json_count(&checking->json, "errors", counts[SEVERITY_ERROR]);
        json_count(&checking->json, "warnings", counts[SEVERITY_WARNING]);
        json_end_object(&checking->json);
    } else if (found->list.count == 0) {
        buffer_add(out, "ok");
    } else {
        add_counted(out, counts[SEVERITY_ERROR], "error");
        buffer_add(out, ", ");
        add_counted(out, counts[SEVERITY_WARNING], "warning");
    }
    buffer_add(out, "\n");
}

static Status lint_one(Checking *checking, const char *reference) {
    Invocation *invocation = checking->invocation;
    const Limits *limits = &invocation->options.limits;
    Location location;
    const Source *source = NULL;
    if (catalog_locate(&invocation->arena, reference, NULL, (Place){0}, limits, &location,
                       &invocation->diagnostics))
        source = catalog_read(&invocation->arena, location, limits, &invocation->diagnostics);
    if (!source)
        return STATUS_UNUSABLE;
    Diagnostics found = {0};
    Language *language =
        lint_rule_file(location, source, !option_value(invocation, "no-warnings"), limits, &found);
    if (!location.shipped)
        ARENA_PUSH(&invocation->arena, invocation->inputs, location.path);
    for (size_t i = 0; i < language->layers.count; i++)
        if (language_file(language, i))
            ARENA_PUSH(&invocation->arena, invocation->inputs,
                       arena_format(&invocation->arena, "%s", language_file(language, i)));
    bool ok = found.list.count == 0;
    begin_answer(checking, reference, ok, &found);
    add_lint_summary(checking, &found);
    diagnostics_free(&found);
    language_free(language);
    return ok ? STATUS_OK : STATUS_FAILS;
}

static void add_test_summary(Checking *checking, const ExampleResults *results) {
    Buffer *out = &checking->out;
    if (checking->as_json) {
        json_count(&checking->json, "passed", results->passed);
        json_count(&checking->json, "failed", results->failed);
        json_array(&checking->json, "unused");
        for (size_t i = 0; i < results->unused.count; i++)
            json_string(&checking->json, NULL, results->unused.items[i]->name);
        json_end_array(&checking->json);
        json_end_line(&checking->json);
        return;
    }
    add_counted(out, results->passed + results->failed, "example");
    buffer_format(out, ", %zu wrong", results->failed);
    if (results->unused.count) {
        buffer_add(out, ", ");
        add_counted(out, results->unused.count, "rule");
        buffer_add(out, " unused");
    }
    buffer_add(out, "\n");
}

static Status test_one(Checking *checking, const char *reference) {
    Invocation *invocation = checking->invocation;
    const Language *language = load_rules(invocation, reference, LOAD_WITH_EVALUATION);
    if (!language)
        return STATUS_UNUSABLE;
    Diagnostics found = {0};
    ExampleResults results = examples_run(language, &invocation->options.limits, &found);
    for (size_t i = 0; i < results.unused.count; i++)
        diagnostics_add(&found, SEVERITY_NOTE, results.unused.items[i]->place,
                        "no example uses the rule %s", results.unused.items[i]->name);
    begin_answer(checking, reference, results.failed == 0, &found);
    add_test_summary(checking, &results);
    diagnostics_free(&found);
    VECTOR_FREE(results.unused);
    return results.failed ? STATUS_FAILS : STATUS_OK;
}

/* Checks the rule set of -r and each operand; with neither, the default one. */
static Status check_each(Invocation *invocation, Operands operands, Check check) {
    Checking checking = {.invocation = invocation, .json.out = &checking.out};
    if (!rules_choose_json(invocation, &checking.as_json))
        return STATUS_UNUSABLE;
    Status status = STATUS_OK;
    if (invocation->rules || operands.count == 0)
        status = check(&checking, rules_for(invocation, NULL));
    for (size_t i = 0; i < operands.count; i++)
        status = status_worst(status, check(&checking, operands.items[i]));
    status = write_output(invocation, &checking.out, false, status);
    buffer_free(&checking.out);
    return status;
}

Status rules_lint(Invocation *invocation, Operands operands) {
    return check_each(invocation, operands, lint_one);
}

static Status test_soundness(Invocation *invocation, Operands operands) {
    bool takes_option = invocation->rules || operands.count == 0;
    if (invocation->output && operands.count + takes_option > 1)
        return usage_error(invocation, "with -o, --soundness takes one rule set");
    Status status =
        takes_option ? check_soundness(invocation, rules_for(invocation, NULL)) : STATUS_OK;
    for (size_t i = 0; i < operands.count; i++)
        status = status_worst(status, check_soundness(invocation, operands.items[i]));
    return status;
}

Status rules_test(Invocation *invocation, Operands operands) {
    if (option_value(invocation, "soundness"))
        return test_soundness(invocation, operands);
    if (option_value(invocation, "count") || option_value(invocation, "seed"))
        return usage_error(invocation, "--count and --seed go with --soundness");
    return check_each(invocation, operands, test_one);
}
