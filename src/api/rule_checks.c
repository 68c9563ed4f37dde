/* Linting and testing rule sets. What is found in one is the answer, so it is output. */
#include "api/task.h"
#include "base/text.h"
#include "classroom/running/run.h"
#include "classroom/running/soundness.h"
#include "formats/json/json.h"
#include "language/lint/lint.h"

/* Made-up programs are small, so one that takes more steps than this is likely never to end. */
enum { DEFAULT_PROGRAMS = 1000, STEPS_FOR_A_PROGRAM = 20000 };

/* The answer about one rule set. */
typedef struct {
    Call *call;
    Buffer *out;
    Json json;
    bool as_json;
    Diagnostics found;
} Checking;

static bool choose_text_or_json(Call *call) {
    return call_choose_format(call, (const char *const[]){"text", "json", NULL}) != NULL;
}

static Checking checking_for(Call *call) {
    Buffer *out = &call->document.out;
    return (Checking){call, out, .json.out = out, .as_json = call_wants_json(call)};
}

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
static void begin_answer(Checking *checking, VdashText rules, bool ok) {
    const char *name = rules.name ? rules.name : "<text>";
    Json *json = &checking->json;
    diagnostics_sort(&checking->found);
    if (!checking->as_json) {
        call_describe(checking->call, &checking->found);
        text_add_visible(checking->out, name, strlen(name));
        buffer_add(checking->out, ": ");
        return;
    }
    json_object(json, NULL);
    json_bool(json, "ok", ok);
    json_string(json, "rules", name);
    json_array(json, "messages");
    for (size_t i = 0; i < checking->found.list.count; i++)
        add_json_message(json, &checking->found.list.items[i]);
    json_end_array(json);
}

static VdashStatus end_answer(Checking *checking, bool ok) {
    if (checking->as_json)
        json_end_line(&checking->json);
    else
        buffer_add_char(checking->out, '\n');
    if (call_keeps_items(checking->call))
        diagnostics_move(&checking->call->diagnostics, &checking->found);
    else
        diagnostics_free(&checking->found);
    return ok ? VDASH_OK : VDASH_FAILS;
}

static void add_counted(Buffer *out, const char *before, size_t count, const char *noun) {
    buffer_format(out, "%s%zu %s%s", before, count, noun, text_plural(count));
}

/* ---- Lint ---- */

static void add_lint_summary(Checking *checking) {
    const Diagnostics *found = &checking->found;
    size_t counts[SEVERITY_NOTE + 1] = {0};
    for (size_t i = 0; i < found->list.count; i++)
        counts[found->list.items[i].severity]++;
    if (checking->as_json) {
        json_count(&checking->json, "errors", counts[SEVERITY_ERROR]);
        json_count(&checking->json, "warnings", counts[SEVERITY_WARNING]);
    } else if (found->list.count == 0) {
        buffer_add(checking->out, "ok");
    } else {
        add_counted(checking->out, "", counts[SEVERITY_ERROR], "error");
        add_counted(checking->out, ", ", counts[SEVERITY_WARNING], "warning");
    }
}

static const Source *read_rules(Call *call, VdashText rules, Location *location) {
    if (rules.bytes || !rules.name) {
        const Source *source = call_read(call, &call->scratch, rules);
        *location = (Location){.path = source ? source->name : NULL};
        return source;
    }
    if (!catalog_locate(&call->scratch, rules.name, NULL, (Place){0}, call_limits(call), location,
                        &call->diagnostics))
        return NULL;
    if (!location->shipped)
        call_note_file(call, location->path);
    return catalog_read(&call->scratch, *location, call_limits(call), &call->diagnostics);
}

static VdashStatus lint(Call *call, VdashText rules) {
    Location location;
    const Source *source = read_rules(call, rules, &location);
    if (!source)
        return VDASH_UNUSABLE;
    Checking checking = checking_for(call);
    Language *language = lint_rule_file(location, source, !call->given.errors_only,
                                        call_limits(call), &checking.found);
    call_note_rule_files(call, language);
    language_free(language);
    bool ok = checking.found.list.count == 0;
    begin_answer(&checking, rules, ok);
    add_lint_summary(&checking);
    return end_answer(&checking, ok);
}

const InputHandler linting = {choose_text_or_json, lint};

/* ---- Examples ---- */

static void add_test_summary(Checking *checking, const ExampleResults *results) {
    Buffer *out = checking->out;
    if (checking->as_json) {
        json_count(&checking->json, "passed", results->passed);
        json_count(&checking->json, "failed", results->failed);
        json_array(&checking->json, "unused");
        for (size_t i = 0; i < results->unused.count; i++)
            json_string(&checking->json, NULL, results->unused.items[i]->name);
        json_end_array(&checking->json);
        return;
    }
    add_counted(out, "", results->passed + results->failed, "example");
    buffer_format(out, ", %zu wrong", results->failed);
    if (results->unused.count) {
        add_counted(out, ", ", results->unused.count, "rule");
        buffer_add(out, " unused");
    }
}

static VdashStatus test(Call *call, VdashText rules) {
    const Language *language = call_load(call, rules, LOAD_WITH_EVALUATION);
    if (!language)
        return VDASH_UNUSABLE;
    Checking checking = checking_for(call);
    ExampleResults results = examples_run(language, call_limits(call), &checking.found);
    for (size_t i = 0; i < results.unused.count; i++)
        diagnostics_add(&checking.found, SEVERITY_NOTE, results.unused.items[i]->place,
                        "no example uses the rule %s", results.unused.items[i]->name);
    begin_answer(&checking, rules, results.failed == 0);
    add_test_summary(&checking, &results);
    VECTOR_FREE(results.unused);
    return end_answer(&checking, results.failed == 0);
}

const InputHandler testing = {choose_text_or_json, test};

/* ---- Soundness ---- */

/* The report is prose around trees, so only the formats that are lines of text will do. */
static bool choose_lines(Call *call) {
    static const char *const formats[] = {"text", "tree", "outline", "json", NULL};
    const char *name = call_choose_format(call, formats);
    return call_use_format(call, name == formats[0] ? "tree" : name);
}

static VdashStatus seek_unsoundness(Call *call, VdashText rules) {
    const Language *language = call_load(call, rules, LOAD_WITH_EVALUATION);
    if (!language || !language_can_run(language, &call->diagnostics))
        return VDASH_UNUSABLE;
    SoundnessSearch search = {language, *call_limits(call),
                              call->given.programs ? call->given.programs : DEFAULT_PROGRAMS,
                              call->given.seed};
    if (!call->given.limits[VDASH_LIMIT_STEPS])
        search.limits.steps = STEPS_FOR_A_PROGRAM;
    return soundness_report(&call->document, &search);
}

const InputHandler seeking_unsoundness = {choose_lines, seek_unsoundness};
