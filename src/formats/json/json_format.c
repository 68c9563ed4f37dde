/* One JSON object a line for each phrase. */
#include "formats/answer.h"
#include "formats/json/json.h"

static bool is_derivation(const ViewNode *node) {
    return !node->is_condition && node->state != NODE_UNREACHED;
}

static bool is_condition(const ViewNode *node) {
    return node->is_condition && node->state != NODE_UNREACHED;
}

static bool is_unreached(const ViewNode *node) {
    return node->state == NODE_UNREACHED;
}

/* A key with the judgments of some premises; nothing if there are none. */
static void add_judgments(Buffer *out, const char *key, const ViewNode *node,
                          bool (*belongs)(const ViewNode *)) {
    size_t count = 0;
    for (const ViewNode *premise = node->first_premise; premise; premise = premise->next_premise) {
        if (!belongs(premise))
            continue;
        if (count++ == 0) {
            json_add_key(out, key);
            buffer_add_char(out, '[');
        }
        json_add_comma(out);
        json_add_styled(out, premise->judgment);
    }
    if (count)
        buffer_add_char(out, ']');
}

static void open_node(Buffer *out, const ViewNode *node) {
    buffer_add(out, "{\"rule\": ");
    json_add_string(out, node->rule.count ? node->rule.items[0].text : NULL);
    json_add_key(out, "judgment");
    json_add_styled(out, node->judgment);
    if (node->state != NODE_HOLDS)
        json_add_field(out, "state", node_state_name(node->state));
    add_judgments(out, "conditions", node, is_condition);
    add_judgments(out, "unreached", node, is_unreached);
    buffer_add(out, ", \"premises\": [");
}

static const ViewNode *first_derivation(const ViewNode *node) {
    while (node && !is_derivation(node))
        node = node->next_premise;
    return node;
}

static void add_tree(Buffer *out, const ViewNode *node) {
    while (node) {
        open_node(out, node);
        const ViewNode *next = first_derivation(node->first_premise);
        for (; !next && node; node = node->parent) {
            buffer_add(out, "]}");
            next = first_derivation(node->next_premise);
        }
        if (next)
            json_add_comma(out);
        node = next;
    }
}

static void add_legend(Buffer *out, const View *view) {
    json_add_key(out, "environments");
    buffer_add_char(out, '{');
    for (size_t i = 0; i < view->legend.count; i++) {
        Styled definition = view->legend.items[i];
        json_add_key(out, definition.items[0].text);
        json_add_styled(out,
                        (Styled){.items = definition.items + 2, .count = definition.count - 2});
    }
    buffer_add_char(out, '}');
}

static void add_position(Buffer *out, Place place) {
    if (!place.source)
        return;
    Position position = place_position(place);
    json_add_field(out, "file", place_in_file(place).source->name);
    buffer_format(out, ", \"line\": %zu, \"column\": %zu", position.line, position.column);
}

static void add_failure(Buffer *out, const Failure *failure, const Explanation *explanation) {
    buffer_add(out, ", \"failure\": {\"rule\": ");
    json_add_string(out, failure->rule ? failure->rule->name : NULL);
    json_add_key(out, "premise");
    if (failure->premise)
        buffer_format(out, "%zu", failure->premise->number);
    else
        buffer_add(out, "null");
    if (failure->premise && failure->step && failure->premise->range.slot != NO_SLOT)
        buffer_format(out, ", \"i\": %zu", failure->step->index);
    json_add_key(out, "expected");
    json_add_string(out, explanation->expected);
    json_add_key(out, "found");
    json_add_string(out, explanation->found);
    add_position(out, failure->place);
    json_add_field(out, "message", explanation->message);
    json_add_field(out, "kind", explanation->kind);
    json_add_field(out, "nearest", failure->nearest);
    if (failure->others.count) {
        buffer_add(out, ", \"also_tried\": [");
        for (size_t i = 0; i < failure->others.count; i++) {
            json_add_comma(out);
            json_add_string(out, failure->others.items[i]->rule->name);
        }
        buffer_add_char(out, ']');
    }
    json_add_field(out, "untried", failure->untried ? failure->untried->name : NULL);
    buffer_add_char(out, '}');
}

static bool add_answer(Document *document, const Report *report) {
    Buffer *out = &document->out;
    Answer answer;
    bool fits = answer_of(&answer, report, &document->options.limits, document->diagnostics);
    json_add_field(out, "type", answer.type.data);
    json_add_field(out, "value", answer.value.data);
    if (report->output_length) {
        json_add_key(out, "output");
        json_add_bytes(out, report->output, report->output_length);
    }
    answer_free(&answer);
    return fits;
}

static View *view_for(const FormatOptions *options, const Outcome *outcome) {
    if (options->brief)
        return view_of_failure(outcome, &options->limits);
    return view_of_outcome(
        outcome, &(ViewOptions){.limits = &options->limits, .plain = true, .all_conditions = true});
}

static bool add_view(Document *document, const Outcome *outcome) {
    Buffer *out = &document->out;
    View *view = view_for(&document->options, outcome);
    bool fits = view_check(view, outcome->phrase.place, document->diagnostics);
    if (fits && outcome->failure)
        add_failure(out, outcome->failure, view->explanation);
    if (fits && view->root) {
        json_add_key(out, "derivation");
        add_tree(out, view->root);
    }
    if (fits && view->legend.count)
        add_legend(out, view);
    view_free(view);
    return fits;
}

static bool write_phrase(Document *document, const Report *report) {
    const Outcome *outcome = report->outcome;
    buffer_add(&document->out, outcome->failure ? "{\"ok\": false" : "{\"ok\": true");
    bool fits = add_answer(document, report);
    if (fits && (outcome->failure || !document->options.brief))
        fits = add_view(document, outcome);
    buffer_add(&document->out, "}\n");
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
