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
static void add_judgments(Json *json, const char *key, const ViewNode *node,
                          bool (*belongs)(const ViewNode *)) {
    size_t count = 0;
    for (const ViewNode *premise = node->first_premise; premise; premise = premise->next_premise) {
        if (!belongs(premise))
            continue;
        if (count++ == 0)
            json_array(json, key);
        json_styled(json, NULL, premise->judgment);
    }
    if (count)
        json_end_array(json);
}

static void open_node(Json *json, const ViewNode *node) {
    json_object(json, node->parent ? NULL : "derivation");
    json_string(json, "rule", node->rule.count ? node->rule.items[0].text : NULL);
    json_styled(json, "judgment", node->judgment);
    if (node->state != NODE_HOLDS)
        json_string(json, "state", node_state_name(node->state));
    add_judgments(json, "conditions", node, is_condition);
    add_judgments(json, "unreached", node, is_unreached);
    json_array(json, "premises");
}

static const ViewNode *first_derivation(const ViewNode *node) {
    while (node && !is_derivation(node))
        node = node->next_premise;
    return node;
}

static void add_tree(Json *json, const ViewNode *node) {
    while (node) {
        open_node(json, node);
        const ViewNode *next = first_derivation(node->first_premise);
        for (; !next && node; node = node->parent) {
            json_end_array(json);
            json_end_object(json);
            next = first_derivation(node->next_premise);
        }
        node = next;
    }
}

static void add_legend(Json *json, const View *view) {
    json_object(json, "environments");
    for (size_t i = 0; i < view->legend.count; i++) {
        Styled definition = view->legend.items[i];
        json_styled(json, definition.items[0].text, styled_slice(definition, 2, definition.count));
    }
    json_end_object(json);
}

void json_add_derivation(Json *json, const View *view) {
    add_tree(json, view->root);
    if (view->legend.count)
        add_legend(json, view);
    if (!view->renamings.count)
        return;
    json_object(json, "renamed");
    for (size_t i = 0; i < view->renamings.count; i++)
        json_string(json, view->renamings.items[i].items[0].text,
                    view->renamings.items[i].items[2].text);
    json_end_object(json);
}

static void add_position(Json *json, Place place) {
    if (!place.source)
        return;
    Position position = place_position(place);
    json_string(json, "file", place_in_file(place).source->name);
    json_count(json, "line", position.line);
    json_count(json, "column", position.column);
}

void json_add_failure(Json *json, const Failure *failure, const Explanation *explanation) {
    json_object(json, "failure");
    json_string(json, "rule", failure->rule ? failure->rule->name : NULL);
    if (failure->premise && failure->premise->number)
        json_count(json, "premise", failure->premise->number);
    else
        json_null(json, "premise");
    if (failure->premise && failure->step && failure->premise->range.slot != NO_SLOT)
        json_count(json, "i", failure->step->index);
    json_string(json, "expected", explanation->expected);
    json_string(json, "found", explanation->found);
    add_position(json, failure->place);
    json_optional(json, "message", explanation->message);
    json_optional(json, "kind", explanation->kind);
    json_optional(json, "nearest", failure->nearest);
    if (failure->others.count) {
        json_array(json, "also_tried");
        for (size_t i = 0; i < failure->others.count; i++)
            json_string(json, NULL, failure->others.items[i]->rule->name);
        json_end_array(json);
    }
    json_optional(json, "untried", failure->untried ? failure->untried->name : NULL);
    json_end_object(json);
}
