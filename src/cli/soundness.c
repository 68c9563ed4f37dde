#include "cli/rules_actions.h"

#include "base/memory.h"
#include "base/text.h"
#include "classroom/running/run.h"
#include "classroom/running/soundness.h"
#include "classroom/running/trace.h"
#include "cli/destination.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/reporter.h"
#include "formats/json/json.h"
#include "formats/text/grid.h"

/* Made-up programs are small, so one that takes more steps than this is likely never to end. */
enum { DEFAULT_COUNT = 1000, MOST_PROGRAMS = 10000000, DEFAULT_STEPS = 20000, INDENT = 2 };

static const struct {
    const char *key;   /* in JSON */
    const char *tally; /* after a count of programs */
    const char *verb;  /* of a counterexample */
} FATES[FATE_COUNT] = {
    [FATE_VALUE] = {"value", "ran to the end", NULL},
    [FATE_DECLARED] = {"declared", "met a run-time error that the rules declare", NULL},
    [FATE_LIMIT] = {"limit", "met a limit", NULL},
    [FATE_UNCHECKED] = {"unchecked", "gave a value that no `checks_values` rule covers",
                        "gives a value that no `checks_values` rule covers"},
    [FATE_UNCOVERED] = {"uncovered", "reached a form that no evaluation rule covers",
                        "reaches a form that no evaluation rule covers"},
    [FATE_STUCK] = {"stuck", "got stuck", "gets stuck"},
    [FATE_WRONG_TYPE] = {"wrong-type", "gave a value of the wrong type",
                         "gives a value of the wrong type"},
    [FATE_TYPE_LOST] = {"type-lost", "took a step that lost its type",
                        "takes a step that loses its type"},
};

typedef struct {
    const Language *language;
    Limits limits;
    size_t count, seed;
    Findings findings;
    Document document;
    bool is_json;
    Arena *arena;
} Search;

typedef VECTOR(const char *) Names;

/* Rules that share a name count as one, and side conditions not at all. */
static Names unexercised_rules(const Search *search) {
    Names names = {0};
    Rule *const *rules = search->language->rules.items;
    size_t count = search->language->rules.count;
    for (size_t i = 0; i < count; i++) {
        bool skip = judgment_is_side(rules[i]->judgment);
        for (size_t j = 0; !skip && j < count; j++)
            skip = !judgment_is_side(rules[j]->judgment) &&
                   (j < i || search->findings.exercised[j]) &&
                   rules[j]->judgment->stage == rules[i]->judgment->stage &&
                   strcmp(rules[j]->name, rules[i]->name) == 0;
        if (!skip)
            ARENA_PUSH(search->arena, names, rules[i]->name);
    }
    return names;
}

static void add_json_summary(Search *search) {
    const Findings *findings = &search->findings;
    Json json = {.out = &search->document.out};
    json_object(&json, NULL);
    json_bool(&json, "ok", findings->fate == FATE_VALUE);
    json_string(&json, "rules", search->language->name);
    json_count(&json, "seed", search->seed);
    json_count(&json, "tried", findings->tried);
    json_bool(&json, "compares_values", findings->compares_values);
    json_object(&json, "counts");
    for (Fate fate = FATE_VALUE; fate < FATE_COUNT; fate++)
        json_count(&json, FATES[fate].key, findings->counts[fate]);
    json_end_object(&json);
    json_array(&json, "unexercised");
    Names names = unexercised_rules(search);
    for (size_t i = 0; i < names.count; i++)
        json_string(&json, NULL, names.items[i]);
    json_end_array(&json);
    json_optional(&json, "kind", findings->fate == FATE_VALUE ? NULL : FATES[findings->fate].key);
    json_optional(&json, "program", findings->shrunk.data);
    json_optional(&json, "original", findings->original.data);
    json_end_line(&json);
}

/* Adds wrapped text, which JSON leaves out. An empty text is an empty line. */
static void say(Search *search, size_t indent, const char *text) {
    Document *document = &search->document;
    if (search->is_json)
        return;
    TextGrid grid = {.width = document->options.width, .ascii = document->options.ascii};
    Styled words = {0};
    styled_add_words(&grid.arena, &words, text, (Style){ROLE_PROSE, 0});
    if (words.count)
        grid_add_wrapped(&grid, indent, words);
    else
        buffer_add_char(&document->out, '\n');
    grid_print(&document->out, &grid, false);
    grid_free(&grid);
}

static void say_tally(Search *search) {
    const Findings *findings = &search->findings;
    Arena *arena = search->arena;
    say(search, 0,
        arena_format(arena, "%s: tried %zu well-typed program%s (seed %zu, up to %zu steps each)",
                     search->language->name, findings->tried, text_plural(findings->tried),
                     search->seed, search->limits.steps));
    for (Fate fate = FATE_VALUE; fate < FATE_COUNT; fate++)
        if (findings->counts[fate])
            say(search, INDENT,
                arena_format(arena, "%zu %s", findings->counts[fate], FATES[fate].tally));
}

static void say_what_was_missed(Search *search) {
    Names names = unexercised_rules(search);
    Buffer text = {0};
    for (size_t i = 0; i < names.count; i++)
        buffer_format(&text, "%s%s", i ? ", " : "Rules never exercised: ", names.items[i]);
    say(search, 0, names.count ? text.data : "Every rule was exercised.");
    buffer_free(&text);
    if (search->findings.compares_steps) {
        say(search, 0,
            "None got stuck or took a step that lost its type. This is a search, not a proof.");
        return;
    }
    if (!search->findings.compares_values && !run_takes_steps(search->language))
        say(search, 0, "No judgment `checks_values`, so values were not compared with types.");
    say(search, 0,
        search->findings.compares_values
            ? "None got stuck or gave a value of the wrong type. This is a search, not a proof."
            : "None got stuck. This is a search, not a proof.");
}

static bool add_derivation(Search *search, const char *heading, const Report *report) {
    say(search, 0, "");
    say(search, 0, heading);
    say(search, 0, "");
    search->document.phrases = 0; /* the heading takes the place of a divider */
    return report->outcome->verdict != VERDICT_STOPPED &&
           document_add_phrase(&search->document, report);
}

static bool add_typing(Search *search, Session *session, const Phrase *phrase) {
    Diagnostics *diagnostics = search->document.diagnostics;
    Outcome check =
        session_derive(session, phrase, &(DeriveOptions){.keep_tree = true}, diagnostics);
    bool added = add_derivation(search, "Its typing derivation:", &(Report){.outcome = &check});
    session_finish(session, false);
    return added;
}

static bool add_trace(Search *search, Session *session, const Phrase *phrase) {
    Document *document = &search->document;
    say(search, 0, "");
    say(search, 0, "Its steps:");
    say(search, 0, "");
    Trace trace;
    trace_phrase(&trace, session, phrase, &(TraceOptions){.types = true}, document->diagnostics);
    document->phrases = 0;
    if (!search->is_json)
        document->format = format_named("tree");
    bool added = trace_write(document, &trace);
    trace_finish(&trace, session);
    return added;
}

static bool add_evaluation(Search *search, Session *session, const Phrase *phrase) {
    if (search->findings.by_steps)
        return add_trace(search, session, phrase);
    PhraseRun run;
    run_phrase(&run, session, phrase, &(RunOptions){.keep_tree = true},
               search->document.diagnostics);
    bool added = add_derivation(search, "Its evaluation:", &run.report);
    if (search->findings.fate == FATE_WRONG_TYPE)
        say(search, 0, "That value does not have that type.");
    if (search->findings.fate == FATE_UNCHECKED)
        say(search, 0, "The evaluation file needs a rule that gives such a value its type.");
    run_finish(&run, session);
    return added;
}

static bool read_counterexample(const Search *search, Session *session, Phrase *phrase) {
    const Buffer *program = &search->findings.shrunk;
    session_open(session,
                 source_new(search->arena, "<counterexample>", program->data, program->length));
    return session_read(session, phrase, search->document.diagnostics) == READ_PHRASE;
}

static bool add_counterexample(Search *search) {
    const Findings *findings = &search->findings;
    say(search, 0, "");
    say(search, 0,
        arena_format(search->arena, "This well-typed program %s (shrunk from program %zu):",
                     FATES[findings->fate].verb, findings->found_at));
    say(search, 0, "");
    say(search, INDENT, findings->shrunk.data);
    Session *session = session_new(search->language, &search->document.options.limits);
    Phrase phrase;
    bool added =
        read_counterexample(search, session, &phrase) && add_typing(search, session, &phrase) &&
        read_counterexample(search, session, &phrase) && add_evaluation(search, session, &phrase);
    session_free(session);
    return added;
}

static Status add_report(Search *search) {
    if (search->is_json)
        add_json_summary(search);
    say_tally(search);
    if (search->findings.fate != FATE_VALUE)
        return add_counterexample(search) ? STATUS_FAILS : STATUS_UNUSABLE;
    say_what_was_missed(search);
    return STATUS_OK;
}

/* The report is prose around trees, so only the formats that are lines of text will do. */
static const Format *choose_format(Invocation *invocation) {
    static const char *const names[] = {"tree", "outline", "json"};
    const char *name = choose_format_name(invocation, names[0]);
    for (size_t i = 0; name && i < COUNT_OF(names); i++)
        if (strcmp(name, names[i]) == 0)
            return format_named(name);
    if (name)
        usage_error(invocation, "--soundness writes text or json, not %s", name);
    return NULL;
}

Status check_soundness(Invocation *invocation, const char *reference) {
    Diagnostics *diagnostics = &invocation->diagnostics;
    const Format *format = choose_format(invocation);
    Search search = {
        .limits = invocation->options.limits,
        .count = DEFAULT_COUNT,
        .seed = 1,
        .document = {.format = format, .options = invocation->options, .diagnostics = diagnostics},
        .is_json = format == format_named("json"),
        .arena = &invocation->arena};
    if (!format || !option_number(invocation, "count", 1, MOST_PROGRAMS, &search.count) ||
        !option_number(invocation, "seed", 0, UINT32_MAX, &search.seed))
        return STATUS_UNUSABLE;
    if (!option_value(invocation, "max-steps"))
        search.limits.steps = DEFAULT_STEPS;
    search.language = load_rules(invocation, reference, LOAD_WITH_EVALUATION);
    if (!search.language || !language_can_run(search.language, diagnostics))
        return STATUS_UNUSABLE;
    Status status = STATUS_UNUSABLE;
    if (search_soundness(&search.findings, search.language, &search.limits, search.count,
                         search.seed, diagnostics)) {
        status = add_report(&search);
        status = write_output(invocation, &search.document.out, false, status);
    }
    document_free(&search.document);
    findings_free(&search.findings);
    return status;
}
