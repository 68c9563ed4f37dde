
#include "base/memory.h"
#include "base/text.h"
#include "classroom/running/run.h"
#include "derive/reduction.h"
#include "formats/answer.h"

typedef struct {
    const Language *language;
    const Limits *limits;
    Diagnostics *diagnostics;
    bool *used; /* by rule */
} Examiner;

/* What an example's last phrase, or its first failing one, came to. */
typedef struct {
    Answer answer;
    const Sort *type_sort, *value_sort; /* the second only where a value can be written */
    bool fails;
    const Rule *blamed;
    Buffer reason;
    Place place;
} Finding;

static void note_use(void *context, const Event *event, Store *store) {
    (void)store;
    if (event->kind == EVENT_HOLDS && event->attempt)
        ((bool *)context)[event->attempt->rule->id] = true;
}

static void note_failure(const Examiner *examiner, const Outcome *outcome, Finding *finding) {
    finding->fails = true;
    finding->blamed = outcome->failure->rule;
    finding->place = outcome->failure->place;
    if (finding->blamed)
        examiner->used[finding->blamed->id] = true;
    View *view = view_of_failure(outcome, examiner->limits);
    if (view->explanation)
        buffer_add(&finding->reason, view->explanation->headline);
    view_free(view);
}

static void reduce(const Examiner *examiner, Reduction *reduction, Outcome *outcome,
                   Report *report) {
    DeriveOptions options = {.observer = note_use, .context = examiner->used};
    while (reduction_step(reduction, &options, examiner->diagnostics)) {
    }
    *outcome = reduction->outcome;
    report->value = outcome->result;
    outcome->result = NULL;
}

/* False after reporting that a limit was met. */
static bool try_phrase(const Examiner *examiner, Session *session, const Phrase *phrase,
                       const Example *example, Finding *finding) {
    DeriveOptions options = {.observer = note_use, .context = examiner->used};
    const Rule *blamed =
        example->fails ? language_rule_named(examiner->language, example->fails->text) : NULL;
    bool by_steps = run_takes_steps(examiner->language);
    bool checks = session_checks(session, phrase);
    bool evaluates =
        example->evaluates || !checks || (blamed && blamed->judgment->role == JUDGMENT_STEP);
    Reduction reduction;
    bool reduces = by_steps && evaluates && reduction_start(&reduction, session, phrase);
    Outcome outcome = checks || !reduces
                          ? session_derive(session, phrase, &options, examiner->diagnostics)
                          : (Outcome){.verdict = VERDICT_HOLDS};
    Report report = {.outcome = &outcome, .type = outcome.result};
    if (outcome.verdict == VERDICT_HOLDS && outcome.result) {
        const Judgment *judgment = outcome.derivation->judgment;
        finding->type_sort = form_argument(judgment->form, (size_t)judgment->result)->sort;
    }
    options.evaluate = true;
    if (outcome.verdict == VERDICT_HOLDS && reduces)
        reduce(examiner, &reduction, &outcome, &report);
    else if (outcome.verdict == VERDICT_HOLDS && example->evaluates && !by_steps)
        outcome = session_derive(session, phrase, &options, examiner->diagnostics);
    if (report.value)
        finding->value_sort = judgment_subject_sort(reduction.judgment);
    answer_free(&finding->answer);
    if (outcome.verdict == VERDICT_FAILS)
        note_failure(examiner, &outcome, finding);
    return outcome.verdict == VERDICT_FAILS ||
           (outcome.verdict == VERDICT_HOLDS &&
            answer_of(&finding->answer, &report, examiner->limits, examiner->diagnostics));
}

/* False after reporting that the input cannot be read or derived. */
static bool try_input(const Examiner *examiner, const Example *example, Finding *finding) {
    Session *session = session_new(examiner->language, examiner->limits);
    bool usable = !example->environment ||
                  session_assume(session, example->environment, examiner->diagnostics);
    session_open(session, example->input);
    for (size_t count = 0; usable && !finding->fails; count++) {
        Phrase phrase;
        ReadStatus status = session_read(session, &phrase, examiner->diagnostics);
        if (status == READ_END && count == 0)
            diagnostics_error(examiner->diagnostics, place_whole(example->input),
                              "this example holds no phrase");
        if (status != READ_PHRASE) {
            usable = status == READ_END && count > 0;
            break;
        }
        usable = try_phrase(examiner, session, &phrase, example, finding);
        session_finish(session, usable && !finding->fails);
    }
    session_free(session);
    return usable;
}

static bool reads_as(const Source *expected, const Buffer *found) {
    Place text = place_trim(place_whole(expected));
    return place_length(text) == found->length &&
           memcmp(place_text(text), buffer_text(found), found->length) == 0;
}

static bool report_difference(const Examiner *examiner, const Source *expected, const char *what,
                              const Buffer *found) {
    if (found->length)
        diagnostics_error(examiner->diagnostics, place_whole(expected),
                          "this example has the %s `%s`", what, found->data);
    else
        diagnostics_error(examiner->diagnostics, place_whole(expected), "this example has no %s",
                          what);
    return false;
}

/* With its sort, what is expected is read and printed again, so its spelling does not matter. */
static bool check_result(const Examiner *examiner, const Source *expected, const char *what,
                         const Sort *sort, const Buffer *found) {
    if (reads_as(expected, found))
        return true;
    if (!found->length || !sort)
        return report_difference(examiner, expected, what, found);
    Arena arena = {0};
    Reading reading = {.grammar = &examiner->language->grammar,
                       .arena = &arena,
                       .limits = examiner->limits,
                       .diagnostics = examiner->diagnostics};
    const Term *term = parse_term(&reading, place_whole(expected), sort);
    Buffer text = {0};
    if (term)
        term_print(&text, term, &(PrintStyle){.as_result = true}, examiner->limits->type_size);
    bool same = term && (strcmp(buffer_text(&text), found->data) == 0 ||
                         report_difference(examiner, expected, what, found));
    buffer_free(&text);
    arena_free(&arena);
    return same;
}

static bool check_failure(const Examiner *examiner, const Example *example,
                          const Finding *finding) {
    const Source *expected = example->fails;
    if (finding->blamed && strcmp(finding->blamed->name, expected->text) == 0)
        return true;
    Place place = place_whole(expected);
    const Rule *named = language_rule_named(examiner->language, expected->text);
    if (!named) {
        language_report_no_rule(examiner->language, expected->text,
                                example->evaluates ? STAGE_EVALUATION : STAGE_TYPING, place,
                                examiner->diagnostics);
    } else if (finding->fails) {
        diagnostics_error(examiner->diagnostics, place, "this example fails, but not in rule %s",
                          named->name);
        diagnostics_help(examiner->diagnostics, "%s", buffer_text(&finding->reason));
    } else {
        Buffer answer = {0};
        answer_print(&answer, &finding->answer);
        diagnostics_error(examiner->diagnostics, place,
                          "this example should fail in rule %s, but it holds: `%s`", named->name,
                          answer.data);
        buffer_free(&answer);
    }
    return false;
}

static bool check_finding(const Examiner *examiner, const Example *example,
                          const Finding *finding) {
    if (example->fails)
        return check_failure(examiner, example, finding);
    if (finding->fails) {
        diagnostics_error(examiner->diagnostics, finding->place, "this example should hold, but %s",
                          buffer_text(&finding->reason));
        return false;
    }
    const Answer *answer = &finding->answer;
    return (!example->type ||
            check_result(examiner, example->type, "type", finding->type_sort, &answer->type)) &&
           (!example->value ||
            check_result(examiner, example->value, "value", finding->value_sort, &answer->value));
}

ExampleResults examples_run(const Language *language, const Limits *limits,
                            Diagnostics *diagnostics) {
    Examiner examiner = {language, limits, diagnostics,
                         memory_zeroed(language->rules.count + 1, sizeof(bool))};
    ExampleResults results = {0};
    for (size_t i = 0; i < language->examples.count; i++) {
        const Example *example = &language->examples.items[i];
        if (example->inherited)
            continue;
        Finding finding = {0};
        if (try_input(&examiner, example, &finding) && check_finding(&examiner, example, &finding))
            results.passed++;
        else
            results.failed++;
        answer_free(&finding.answer);
        buffer_free(&finding.reason);
    }
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        /* Only the search for unsound rules asks whether a value has a type. */
        if (!examiner.used[i] && !rule->inherited && rule->judgment->role != JUDGMENT_VALUE_CHECK)
            VECTOR_PUSH(results.unused, rule);
    }
    free(examiner.used);
    return results;
}
