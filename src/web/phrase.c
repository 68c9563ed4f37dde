/* What the page shows of one phrase: its tree, the rule of each node, and how it ends. */
#include "web/scene.h"

#include "base/memory.h"
#include "formats/answer.h"
#include "formats/html/html.h"
#include "recording/narration.h"

#include <assert.h>

void scene_add_extent(Json *json, const char *key, Span span) {
    if (key)
        json_object(json, key);
    json_count(json, "start", span.start);
    json_count(json, "end", span.end);
    if (key)
        json_end_object(json);
}

/* `cards` maps each rule to the text of its card. */
static void add_card(Scene *scene, Map *cards, const Derivation *derivation) {
    const Attempt *attempt = derivation->attempt ? derivation->attempt : derivation->latest;
    if (!attempt)
        return;
    if (!map_get(cards, attempt->rule)) {
        RuleText text = rule_text(&scene->view->styler, attempt->rule, NULL);
        size_t card = scene_card(scene, &text, attempt->rule->about);
        map_put(cards, attempt->rule, scene->texts.items[card]);
    }
    json_count(scene->json, "card", ((const Name *)map_get(cards, attempt->rule))->id);
}

static void add_nodes(Scene *scene, Span phrase) {
    Json *json = scene->json;
    const View *view = scene->view;
    ViewNode **nodes = memory_zeroed(view->node_count, sizeof(ViewNode *));
    for (ViewNode *node = view->root; node; node = view_next(node, view->root)) {
        if (node->span.start == node->span.end || !span_contains(phrase, node->span))
            node->span = node->parent ? node->parent->span : phrase;
        nodes[node->index] = node;
    }
    Map cards = {0};
    json_array(json, "nodes");
    for (size_t i = 0; i < view->node_count && !scene_is_full(scene); i++) {
        const ViewNode *node = nodes[i] ? nodes[i] : view->root;
        assert(node);
        json_object(json, NULL);
        if (node->parent)
            json_count(json, "parent", node->parent->index);
        json_string(json, "state", node_state_name(node->state));
        json_bool(json, "hasBar", node->rule.count || node->first_premise);
        scene_add_extent(json, NULL, node->span);
        if (node->derivation)
            add_card(scene, &cards, node->derivation);
        json_end_object(json);
    }
    json_end_array(json);
    map_free(&cards);
    free(nodes);
}

bool summary_write(Buffer *out, const Report *report, const Explanation *explanation,
                   const Limits *limits, Diagnostics *diagnostics) {
    if (explanation) {
        html_prose(out, explanation->headline);
        return true;
    }
    Answer answer = {0};
    Buffer printed = {0};
    bool fits = answer_of(&answer, report, limits, diagnostics);
    if (fits && (answer.type.length || answer.value.length)) {
        answer_print(&printed, &answer);
        const char *noun = result_noun(report->outcome->derivation->judgment);
        buffer_add(out, "The ");
        html_text(out, noun ? noun : "result");
        buffer_add(out, " is <code class=\"output\">");
        html_text(out, buffer_text(&printed));
        buffer_add(out, "</code>");
    } else {
        buffer_add(out, "The derivation is complete.");
    }
    buffer_free(&printed);
    answer_free(&answer);
    return fits;
}

void ending_write(Buffer *out, const Report *report, const Explanation *explanation) {
    if (explanation) {
        Arena arena = {0};
        Article article = {.arena = &arena, .language = report->outcome->language};
        article_add_explanation(&article, explanation);
        html_article(out, &article);
        arena_free(&arena);
    }
    if (report->output_length) {
        Buffer written = {0};
        program_output_print(&written, report);
        buffer_add(out, "<pre class=\"run\">");
        html_bytes(out, buffer_text(&written), written.length);
        buffer_add(out, "</pre>");
        buffer_free(&written);
    }
}

bool scene_of_phrase(Json *json, const ShownPhrase *phrase, const Limits *limits,
                     Diagnostics *diagnostics) {
    const Outcome *outcome = phrase->report->outcome;
    const Explanation *explanation = phrase->view->explanation;
    size_t start = json->out->length;
    Scene scene = {.json = json,
                   .view = phrase->view,
                   .limit = limits->output < SIZE_MAX - start ? start + limits->output : SIZE_MAX};
    scene_add_extent(json, NULL, outcome->phrase.place.span);
    json_bool(json, "holds", !outcome->failure);
    if (outcome->failure && outcome->failure->place.source)
        scene_add_extent(json, "blamed", outcome->failure->place.span);
    bool fits = summary_write(&scene.markup, phrase->report, explanation, limits, diagnostics);
    json_count(json, "summary", scene_markup(&scene));
    ending_write(&scene.markup, phrase->report, explanation);
    json_count(json, "ending", scene_markup(&scene));
    add_nodes(&scene, outcome->phrase.place.span);
    if (phrase->recording)
        scene_add_steps(&scene, phrase->recording, phrase->widths);
    else
        scene_add_drawings(&scene, phrase->widths);
    Overflow overflow = scene_is_full(&scene) ? OVERFLOW_OUTPUT : OVERFLOW_NONE;
    scene_finish(&scene);
    return fits && overflow_check(overflow, limits, outcome->phrase.place, diagnostics);
}
