/* Requests about the derivation that a student is building, whose text is an outline. */
#include "web/requests.h"

#include "base/text.h"
#include "web/scene.h"

bool written_read(Written *written, Request *request, bool lists_needs) {
    const Source *source = request_source(request, "outline");
    written->session = source ? request_session(request) : NULL;
    if (written->session)
        written_derive_prelude(request, written->session);
    VerifyOptions options = {.lists_needs = lists_needs};
    if (!written->session ||
        !outline_verify_with(&written->outline, written->session, place_whole(source), &options,
                             &request->diagnostics))
        return false;
    size_t count = written->outline.steps.count;
    size_t index = request_number(request, "step", 0);
    written->step = count ? written->outline.steps.items[index < count ? index : count - 1] : NULL;
    if (!count)
        diagnostics_move(&request->diagnostics, &written->outline.syntax_errors);
    return true;
}

void written_free(Written *written) {
    outline_free(&written->outline);
    session_free(written->session);
}

const char *written_statement(Request *request, const Term *statement, Naming *naming) {
    Buffer text = {0};
    term_print(&text, statement, &(PrintStyle){.naming = naming}, request->limits.type_size);
    return arena_adopt(&request->arena, &text);
}

static const char *text_at(Request *request, Place place) {
    return place.source ? place_copy(&request->arena, place) : "";
}

static const char *statement_as_written(Request *request, const WrittenStep *step) {
    bool has_parts = step->statement_place.source && place_length(step->statement_place);
    return text_at(request, has_parts ? step->statement_place : step->place);
}

/* The tree that holds the step in question */

static Styled styled_statement(Request *request, View *view, const WrittenStep *step) {
    if (step->statement && !step->negated)
        return styler_statement(&view->styler, step->statement, NULL);
    const char *text = statement_as_written(request, step);
    Styled words = {0};
    styled_add_words(&view->styler.arena, &words, visible_copy(&request->arena, text, strlen(text)),
                     (Style){ROLE_TOKEN, 0});
    return words;
}

static const char *label_of(Request *request, const WrittenStep *step) {
    if (step->rule)
        return step->rule->name;
    const char *written = text_at(request, step->rule_place);
    const char *label = visible_copy(&request->arena, written, strlen(written));
    return *label ? label : step->kind == WRITTEN_JUDGMENT ? "?" : NULL;
}

/* `nodes` maps each step that is drawn to its node. */
static void add_scene(Request *request, const Written *written, Map *nodes) {
    const WrittenStep *root = written->step;
    while (root->parent)
        root = root->parent;
    size_t widths[] = {request_columns(request), 0};
    View *view = view_new(
        request->language,
        &(ViewOptions){.limits = &request->limits, .phrase_width = widths[0], .writes_out = true});
    for (size_t i = 0; i < written->outline.steps.count; i++) {
        const WrittenStep *step = written->outline.steps.items[i];
        ViewNode *below = step->parent ? map_get(nodes, step->parent) : NULL;
        if (step == root || below)
            map_put(nodes, step,
                    view_add(view, below, styled_statement(request, view, step),
                             label_of(request, step)));
    }
    view_complete_legend(view);
    for (size_t i = 0; i < written->outline.steps.count; i++) {
        const WrittenStep *step = written->outline.steps.items[i];
        const ViewNode *node = map_get(nodes, step);
        if (node)
            map_put(nodes, step, arena_copy(&request->arena, &node->index, sizeof node->index));
    }
    if (view_check(view, root->place, &request->diagnostics)) {
        Scene scene = {.json = &request->json, .view = view};
        json_object(scene.json, "scene");
        scene_add_drawings(&scene, widths);
        scene_finish(&scene);
        json_end_object(scene.json);
    }
    view_free(view);
}

static void add_step(Request *request, const WrittenStep *step, const char *printed) {
    Json *json = &request->json;
    const char *statement = statement_as_written(request, step);
    scene_add_extent(json, NULL, step->place.span);
    json_string(json, "kind", written_kind_name(step->kind));
    json_string(json, "statement", statement);
    json_string(json, "rule", text_at(request, step->rule_place));
    json_string(json, "ruling", ruling_name(step->ruling));
    json_optional(json, "reason", step->reason);
    if (step->judgment)
        json_count(json, "judgment", step->judgment->form->id);
    json_string(json, "printed", printed ? printed : statement);
    const char *settled =
        printed && step->has_hole ? written_statement(request, step->statement, NULL) : printed;
    if (settled && strcmp(settled, printed) != 0)
        json_string(json, "settled", settled);
}

static void add_steps(Request *request, const Written *written, const Map *nodes) {
    Json *json = &request->json;
    const Outline *outline = &written->outline;
    size_t count = outline->steps.count;
    const char **printed = ARENA_ARRAY(&request->arena, const char *, count);
    Map indexes = {0};
    for (size_t i = 0; i < count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        map_put(&indexes, step, arena_copy(&request->arena, &i, sizeof i));
        if (step->kind == WRITTEN_JUDGMENT)
            printed[i] = written_statement(request, step->statement, NULL);
    }
    for (size_t i = 0; i < count; i++)
        growth_settle(session_engine(written->session), outline->steps.items[i]);
    json_array(json, "steps");
    for (size_t i = 0; i < count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        json_object(json, NULL);
        if (step->parent && map_get(&indexes, step->parent))
            json_count(json, "parent", *(const size_t *)map_get(&indexes, step->parent));
        if (map_get(nodes, step))
            json_count(json, "node", *(const size_t *)map_get(nodes, step));
        add_step(request, step, printed[i]);
        json_end_object(json);
    }
    json_end_array(json);
    map_free(&indexes);
}

void answer_check(Request *request) {
    Written written = {0};
    Map nodes = {0};
    if (written_read(&written, request, false) && written.step) {
        add_scene(request, &written, &nodes);
        add_steps(request, &written, &nodes);
    }
    map_free(&nodes);
    written_free(&written);
}

static bool is_writable(void *context, const Term *part) {
    const Sort *sort = ((const Grammar *)context)->sorts.items[part->sort];
    return part->kind != TERM_UNKNOWN || !sort->token || sort->forms.count || sort->parts.count;
}

static bool splits_context(const Rule *rule) {
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        const Sort *sort = premise->implied && premise_is(premise, CONDITION_CHOOSES)
                               ? premise->pattern->children[premise->pattern->count - 1]->sort
                               : NULL;
        if (sort && sort->binding)
            return true;
    }
    return false;
}

/* How a context is split is for the student to say. And no blank can stand for a mere name, so an
 * argument with such a gap is left blank as a whole. */
static const char *written_premise(Request *request, const Rule *rule, Term *statement) {
    if (!statement)
        return "?";
    for (size_t i = 0; i < statement->count; i++)
        if (!statement->args[i] ||
            (form_argument(statement->form, i)->sort->binding && splits_context(rule)) ||
            !term_visit(statement->args[i], TERM_HAS_UNKNOWN, is_writable,
                        (void *)&request->language->grammar))
            statement->args[i] = NULL;
    return written_statement(request, statement, NULL);
}

/* The premises that the step's rule asks for. */
void answer_premises(Request *request) {
    Written written = {0};
    if (written_read(&written, request, true) && written.step) {
        TermVector needs = written.step->needs;
        json_array(&request->json, "premises");
        for (size_t i = 0; i < needs.count; i++)
            json_string(&request->json, NULL,
                        written_premise(request, written.step->rule, needs.items[i]));
        json_end_array(&request->json);
    }
    written_free(&written);
}
