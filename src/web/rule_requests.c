/* Requests about the rule set itself. */
#include "web/requests.h"

#include "base/text.h"
#include "formats/html/html.h"
#include "language/lint/lint.h"

static void add_literal(Json *json, NameTable *seen, const char *text) {
    size_t count = seen->count;
    name_intern(seen, text, strlen(text));
    if (seen->count > count)
        json_string(json, NULL, text);
}

static void add_literals(Json *json, const Grammar *grammar) {
    NameTable seen = {0};
    json_array(json, "literals");
    for (size_t i = 0; i < grammar->forms.count; i++) {
        const Form *form = grammar->forms.items[i];
        bool is_shown =
            form->role != FORM_CONDITION && !form->removed && form->sort->stage == STAGE_TYPING;
        for (size_t j = 0; is_shown && j < form->items.count; j++)
            if (form->items.items[j].kind == ITEM_LITERAL)
                add_literal(json, &seen, form->items.items[j].text);
    }
    for (size_t i = 0; i < grammar->spellings.count; i++)
        add_literal(json, &seen, grammar->spellings.items[i].also);
    json_end_array(json);
    name_table_free(&seen);
}

static void add_examples(Json *json, const Language *language) {
    json_array(json, "examples");
    for (size_t inherited = 0; inherited < 2; inherited++) {
        for (size_t i = 0; i < language->examples.count; i++) {
            const Example *example = &language->examples.items[i];
            if (example->inherited != inherited)
                continue;
            json_object(json, NULL);
            json_string(json, "program", example->input->text);
            json_optional(json, "environment",
                          example->environment ? example->environment->text : NULL);
            json_bool(json, "fails", example->fails != NULL);
            json_bool(json, "isInherited", example->inherited);
            json_end_object(json);
        }
    }
    json_end_array(json);
}

static void add_rules(Request *request) {
    Json *json = &request->json;
    const Language *language = request->language;
    Styler styler;
    styler_init(&styler, language, &request->limits);
    Buffer card = {0};
    json_array(json, "rules");
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        RuleText text = rule_text(&styler, rule, NULL);
        buffer_truncate(&card, 0);
        html_rule(&card, &text);
        json_object(json, NULL);
        json_string(json, "name", rule->name);
        json_count(json, "judgment", rule->judgment->form->id);
        json_string(json, "card", card.data);
        json_end_object(json);
    }
    json_end_array(json);
    buffer_free(&card);
    styler_free(&styler);
}

void answer_describe(Request *request) {
    Json *json = &request->json;
    const Language *language = request->language;
    bool can_run = false;
    bool can_trace = false;
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        can_run |= judgment->stage == STAGE_EVALUATION;
        can_trace |= judgment->role == JUDGMENT_STEP;
    }
    json_string(json, "title", language->title ? language->title : language->name);
    json_bool(json, "canRun", can_run);
    json_bool(json, "canTrace", can_trace);
    json_optional(json, "comment", language->grammar.comment);
    add_literals(json, &language->grammar);
    add_examples(json, language);
    add_rules(request);
}

/* With `action` run, the evaluation rules; else the whole rule set without them. */
void answer_sheet(Request *request) {
    const Language *language = request->language;
    const char *action = request_field(request, "action");
    Stage stage = action && strcmp(action, "run") == 0 ? STAGE_EVALUATION : STAGE_TYPING;
    RuleSelection selection = {language, .with_grammar = stage == STAGE_TYPING};
    selection_add(&selection, &request->arena, stage, NULL);
    Styler styler;
    styler_init(&styler, language, &request->limits);
    Article article = {.arena = &request->arena, .language = language};
    article_add_rules(&article, &styler, &selection);
    Buffer sheet = {0};
    html_article(&sheet, &article);
    json_string(&request->json, "sheet", buffer_text(&sheet));
    buffer_free(&sheet);
    styler_free(&styler);
}

void answer_source(Request *request) {
    json_string(&request->json, "text", request->rule_file->text);
}

void answer_lint(Request *request) {
    language_free(lint_rule_file(request->location, request->rule_file, true, &request->limits,
                                 &request->diagnostics));
}
