/* What a search for unsoundness found, in words or as JSON, with its counterexample derived. */
#include "classroom/running/soundness.h"

#include "base/text.h"
#include "classroom/running/run.h"
#include "classroom/running/trace.h"
#include "formats/json/json.h"
#include "formats/text/grid.h"

enum { INDENT = 2 };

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
    const SoundnessSearch *search;
    Findings findings;
    Document *document;
    bool is_json;
    Arena arena;
} Account;

typedef VECTOR(const char *) Names;

/* Rules that share a name count as one, and side conditions not at all. */
static Names unexercised_rules(Account *account) {
    Names names = {0};
    Rule *const *rules = account->search->language->rules.items;
    size_t count = account->search->language->rules.count;
    for (size_t i = 0; i < count; i++) {
        bool skip = judgment_is_side(rules[i]->judgment);
        for (size_t j = 0; !skip && j < count; j++)
            skip = !judgment_is_side(rules[j]->judgment) &&
                   (j < i || account->findings.exercised[j]) &&
                   rules[j]->judgment->stage == rules[i]->judgment->stage &&
                   strcmp(rules[j]->name, rules[i]->name) == 0;
        if (!skip)
            ARENA_PUSH(&account->arena, names, rules[i]->name);
    }
    return names;
}

static void add_json_summary(Account *account) {
    const Findings *findings = &account->findings;
    Json json = {.out = &account->document->out};
    json_object(&json, NULL);
    json_bool(&json, "ok", findings->fate == FATE_VALUE);
    json_string(&json, "rules", account->search->language->name);
    json_count(&json, "seed", account->search->seed);
    json_count(&json, "tried", findings->tried);
    json_bool(&json, "compares_values", findings->compares_values);
    json_object(&json, "counts");
    for (Fate fate = FATE_VALUE; fate < FATE_COUNT; fate++)
        json_count(&json, FATES[fate].key, findings->counts[fate]);
    json_end_object(&json);
    json_array(&json, "unexercised");
    Names names = unexercised_rules(account);
    for (size_t i = 0; i < names.count; i++)
        json_string(&json, NULL, names.items[i]);
    json_end_array(&json);
    json_optional(&json, "kind", findings->fate == FATE_VALUE ? NULL : FATES[findings->fate].key);
    json_optional(&json, "program", findings->shrunk.data);
    json_optional(&json, "original", findings->original.data);
    json_end_line(&json);
}

/* Adds wrapped text, which JSON leaves out. An empty text is an empty line. */
static void say(Account *account, size_t indent, const char *text) {
    Document *document = account->document;
    if (account->is_json)
        return;
    TextGrid grid = {.width = document->options.width, .ascii = document->options.ascii};
    Styled words = styled_prose(&grid.arena, text, 0);
    if (words.count)
        grid_add_wrapped(&grid, indent, words);
    else
        buffer_add_char(&document->out, '\n');
    grid_print(&document->out, &grid, false);
    grid_free(&grid);
}

static void say_tally(Account *account) {
    const Findings *findings = &account->findings;
    Arena *arena = &account->arena;
    say(account, 0,
        arena_format(arena, "%s: tried %zu well-typed program%s (seed %zu, up to %zu steps each)",
                     account->search->language->name, findings->tried, text_plural(findings->tried),
                     account->search->seed, account->search->limits.steps));
    for (Fate fate = FATE_VALUE; fate < FATE_COUNT; fate++)
        if (findings->counts[fate])
            say(account, INDENT,
                arena_format(arena, "%zu %s", findings->counts[fate], FATES[fate].tally));
}

static void say_what_was_missed(Account *account) {
    Names names = unexercised_rules(account);
    Buffer text = {0};
    for (size_t i = 0; i < names.count; i++)
        buffer_format(&text, "%s%s", i ? ", " : "Rules never exercised: ", names.items[i]);
    say(account, 0, names.count ? text.data : "Every rule was exercised.");
    buffer_free(&text);
    if (account->findings.compares_steps) {
        say(account, 0,
            "None got stuck or took a step that lost its type. This is a search, not a proof.");
        return;
    }
    if (!account->findings.compares_values && !run_takes_steps(account->search->language))
        say(account, 0, "No judgment `checks_values`, so values were not compared with types.");
    say(account, 0,
        account->findings.compares_values
            ? "None got stuck or gave a value of the wrong type. This is a search, not a proof."
            : "None got stuck. This is a search, not a proof.");
}

static bool add_derivation(Account *account, const char *heading, const Report *report) {
    say(account, 0, "");
    say(account, 0, heading);
    say(account, 0, "");
    account->document->phrases = 0; /* the heading takes the place of a divider */
    return report->outcome->verdict != VERDICT_STOPPED &&
           document_add_phrase(account->document, report);
}

static bool add_typing(Account *account, Session *session, const Phrase *phrase) {
    Diagnostics *diagnostics = account->document->diagnostics;
    Outcome check =
        session_derive(session, phrase, &(DeriveOptions){.keep_tree = true}, diagnostics);
    bool added = add_derivation(account, "Its typing derivation:", &(Report){.outcome = &check});
    session_finish(session, false);
    return added;
}

static bool add_trace(Account *account, Session *session, const Phrase *phrase) {
    Document *document = account->document;
    say(account, 0, "");
    say(account, 0, "Its steps:");
    say(account, 0, "");
    Trace trace;
    trace_phrase(&trace, session, phrase, &(TraceOptions){.types = true}, document->diagnostics);
    document->phrases = 0;
    if (!account->is_json)
        document->format = format_named("tree");
    bool added = trace_write(document, &trace);
    trace_finish(&trace, session);
    return added;
}

static bool add_evaluation(Account *account, Session *session, const Phrase *phrase) {
    if (account->findings.by_steps)
        return add_trace(account, session, phrase);
    PhraseRun run;
    run_phrase(&run, session, phrase, &(RunOptions){.keep_tree = true},
               account->document->diagnostics);
    bool added = add_derivation(account, "Its evaluation:", &run.report);
    if (account->findings.fate == FATE_WRONG_TYPE)
        say(account, 0, "That value does not have that type.");
    if (account->findings.fate == FATE_UNCHECKED)
        say(account, 0, "The evaluation file needs a rule that gives such a value its type.");
    run_finish(&run, session);
    return added;
}

static bool read_counterexample(Account *account, Session *session, Phrase *phrase) {
    const Buffer *program = &account->findings.shrunk;
    session_open(session,
                 source_new(&account->arena, "<counterexample>", program->data, program->length));
    return session_read(session, phrase, account->document->diagnostics) == READ_PHRASE;
}

static bool add_counterexample(Account *account) {
    const Findings *findings = &account->findings;
    say(account, 0, "");
    say(account, 0,
        arena_format(&account->arena, "This well-typed program %s (shrunk from program %zu):",
                     FATES[findings->fate].verb, findings->found_at));
    say(account, 0, "");
    say(account, INDENT, findings->shrunk.data);
    Session *session = session_new(account->search->language, &account->document->options.limits);
    Phrase phrase;
    bool added =
        read_counterexample(account, session, &phrase) && add_typing(account, session, &phrase) &&
        read_counterexample(account, session, &phrase) && add_evaluation(account, session, &phrase);
    session_free(session);
    return added;
}

static VdashStatus add_report(Account *account) {
    if (account->is_json)
        add_json_summary(account);
    say_tally(account);
    if (account->findings.fate != FATE_VALUE)
        return add_counterexample(account) ? VDASH_FAILS : VDASH_UNUSABLE;
    say_what_was_missed(account);
    return VDASH_OK;
}

VdashStatus soundness_report(Document *document, const SoundnessSearch *search) {
    const Format *format = document->format;
    Account account = {search, .document = document, .is_json = format == format_named("json")};
    VdashStatus status = search_soundness(&account.findings, search, document->diagnostics)
                             ? add_report(&account)
                             : VDASH_UNUSABLE;
    document->format = format;
    findings_free(&account.findings);
    arena_free(&account.arena);
    return status;
}
