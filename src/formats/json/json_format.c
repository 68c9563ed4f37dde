/* One JSON object a line for each phrase. */
#include "formats/answer.h"
#include "formats/json/json.h"

static bool add_answer(Json *json, Document *document, const Report *report) {
    Answer answer;
    bool fits = answer_of(&answer, report, &document->options.limits, document->diagnostics);
    json_optional(json, "type", answer.type.data);
    json_optional(json, "value", answer.value.data);
    json_optional(json, "environment", answer.environment.data);
    if (answer.assumptions.count) {
        json_array(json, "assumptions");
        for (size_t i = 0; i < answer.assumptions.count; i++)
            json_string(json, NULL, answer.assumptions.items[i].data);
        json_end_array(json);
    }
    if (report->output_length)
        json_bytes(json, "output", report->output, report->output_length);
    answer_free(&answer);
    return fits;
}

static View *view_for(const FormatOptions *options, const Outcome *outcome) {
    if (options->brief)
        return view_of_failure(outcome, &options->limits);
    return view_of_outcome(
        outcome, &(ViewOptions){.limits = &options->limits, .plain = true, .all_conditions = true});
}

static bool add_view(Json *json, Document *document, const Outcome *outcome) {
    View *view = view_for(&document->options, outcome);
    bool fits = view_check(view, outcome->phrase.place, document->diagnostics);
    if (fits && outcome->failure)
        json_add_failure(json, outcome->failure, view->explanation);
    if (fits)
        json_add_derivation(json, view);
    view_free(view);
    return fits;
}

static bool write_phrase(Document *document, const Report *report) {
    const Outcome *outcome = report->outcome;
    Json json = {.out = &document->out};
    json_object(&json, NULL);
    json_bool(&json, "ok", !outcome->failure);
    bool fits = add_answer(&json, document, report);
    if (fits && (outcome->failure || !document->options.brief))
        fits = add_view(&json, document, outcome);
    json_end_line(&json);
    return fits;
}

const Format json_format = {
    .name = "json",
    .summary = "one JSON object a line",
    .suffixes = (const char *const[]){"json", "jsonl", NULL},
    .needs_tree = true,
    .can_be_brief = true,
    .phrase = write_phrase,
};
